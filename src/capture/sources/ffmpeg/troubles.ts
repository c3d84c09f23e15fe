/** ffmpeg's complaints, in words that name the cure. */
import type { TakeupError } from "../../../errors.ts";
import { firstComplaint, type Outcome } from "../../../media/ffmpeg/launch.ts";
import { networkFailure, statusFailure } from "../network-error.ts";
import { failure } from "../source.ts";

export interface Subject {
  name: string;
  /** ffmpeg's name for the kind of device, if it is one. */
  format?: string;
}

const LIST = "See that it is connected, or choose another from the list of sources.";
const MODES = "Choose one of the modes that it lists. With nothing set, it is taken as it is.";

const DEVICE_TROUBLES: [complaint: RegExp, cause: string, cure: string][] = [
  [
    /resource busy|already in use|Could not run graph|Cannot enable (video|audio) input/i,
    "the device is busy: another program is using it",
    "Close that program, or the other recording, and try again.",
  ],
  [
    /Permission denied|not authorized|Cannot use /i,
    "permission to use the device is denied",
    "On Linux, join the groups audio and video. On macOS and Windows, allow it in the privacy settings.",
  ],
  [/Cannot open display/i, "there is no screen to record", "On Linux it takes an X11 session, named by DISPLAY."],
  [
    /not supported by the device|Could not set \w+ (options|size)|cannot set (sample|channel)|proper format|No such input format|unsupported standard|VIDIOC_(S_|ENUMINPUT)/i,
    "the device cannot deliver what was asked for",
    MODES,
  ],
  [
    /No such (file|device|entity|process)|Unknown PCM|Could not (find|enumerate|open)|device not found|Invalid \w+ index|No AV\/C devices|IEEE1394/i,
    "there is no such device",
    LIST,
  ],
];

const NETWORK_CODES: Record<string, RegExp> = {
  ECONNREFUSED: /Connection refused/i,
  ENOTFOUND: /Failed to resolve hostname|getaddrinfo/i,
  EHOSTUNREACH: /No route to host/i,
  ENETUNREACH: /Network is unreachable/i,
  EADDRINUSE: /Address already in use/i,
  EADDRNOTAVAIL: /Cannot assign requested address/i,
  ETIMEDOUT: /timed out|Connection to srt:.* failed/i,
  ECONNRESET: /Connection reset|Broken pipe/i,
};

function deviceFailure(subject: Subject, said: string): TakeupError | undefined {
  const [, cause, cure] = DEVICE_TROUBLES.find(([complaint]) => complaint.test(said)) ?? [];
  if (cause) return failure(subject, cause, cure);
  // ffmpeg passes on none of PulseAudio's reasons.
  if (subject.format !== "pulse" || !/Input\/output error|Generic error in an external/.test(said)) return undefined;
  return failure(subject, "there is no such device, or no sound server is running", LIST);
}

function streamFailure(subject: Subject, said: string): TakeupError | undefined {
  const [, status] = /(?:failed:|Server returned|HTTP error) ([45]\d\d)/.exec(said) ?? [];
  if (status) return statusFailure(subject, Number(status));
  if (/Invalid data found|not on whitelist|moov atom|matches no streams|not contain any stream/i.test(said)) {
    return failure(subject, "it holds no sound or picture that can be read", "See whether it plays elsewhere.");
  }
  return networkFailure(subject, Object.keys(NETWORK_CODES).find((code) => NETWORK_CODES[code].test(said)) ?? "");
}

export function isOfDamage({ errors }: Outcome): boolean {
  return errors.some((line) => line.includes("Invalid data found"));
}

export function explainFailure(subject: Subject, outcome: Outcome): TakeupError {
  const said = outcome.errors.join("\n");
  if (/Unknown input format|Protocol not found|Unrecognized option/.test(said)) {
    const lacking = subject.format ? `${subject.format} devices` : "this protocol";
    return failure(
      subject,
      `this build of ffmpeg cannot read ${lacking}`,
      "Install one that can: see `takeup doctor`.",
    );
  }
  const known = subject.format ? deviceFailure(subject, said) : streamFailure(subject, said);
  return known ?? failure(subject, `ffmpeg could not read it: ${firstComplaint(outcome)}`);
}
