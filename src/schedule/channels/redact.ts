const HIDDEN = "***";

/** People paste passwords with any sign in them, so one runs to the last `@`. A port is told from it by what follows. */
const PASSWORD = /(:\/\/[^\s/:]*:)(?!\d+(?:[/?\s]|:\s|$))(?!\d*[:\]][\da-f:]*\]?[/:])(?:\S*|[^/\n]*)@/gi;
/** A lone name before the host is a token. In `udp://sender@group` it is none. */
const LONE_TOKEN = /\b((?:https?|rtsps?|rtmp\w*):\/\/)[^\s/:@]+@(?![^\s/]*@)/gi;
const SECRET_NAME = /pass|pwd|token|key|secret|auth|sig|credential|session|streamid|hdn[te]|hmac|policy|^p$/i;
const PARAMETER =
  /([?&;/_])([a-z][\w.-]{0,60})=((?:[^&\s"']|["'](?=[^\s.,:]))*?)(?=[:.,]?(?:\s|$)|&|["'](?:[\s.,:]|$))/gi;
/** The stream key is all that follows the application's name. */
const STREAM_KEY = /\b(rtmp\w*:\/\/[^\s/]+\/[^\s/]+\/)\S+?(?=[:.,"']*(?:\s|$))/gi;
/** IPTV services give out `/live/USER/PASSWORD/123.ts`. */
const PATH_PASSWORD = /(:\/\/[^\s/]+\/(?:live|movie|series)\/[^\s/]+\/)[^\s/]+(?=\/\d+\.\w+)/gi;
/** librtmp's settings follow an address after spaces. */
const RTMP_SETTING = /(\s(?:pubPasswd|playpath)=)\S+/gi;

function hideParameter(whole: string, mark: string, name: string, value: string): string {
  if (SECRET_NAME.test(name) && value) return `${mark}${name}=${HIDDEN}`;
  // Some cameras join their parameters with underscores.
  return value.includes("=") ? `${mark}${name}=${value.replace(PARAMETER, hideParameter)}` : whole;
}

/** Hides passwords, stream keys and tokens, in an address or in any message that may quote one. */
export function redact(text: string): string {
  if (!text.includes("://")) return text;
  return text
    .replace(PASSWORD, `$1${HIDDEN}@`)
    .replace(LONE_TOKEN, `$1${HIDDEN}@`)
    .replace(STREAM_KEY, `$1${HIDDEN}`)
    .replace(PATH_PASSWORD, `$1${HIDDEN}`)
    .replace(RTMP_SETTING, `$1${HIDDEN}`)
    .replace(PARAMETER, hideParameter);
}
