/** From the address that a stream is sent to, to ffmpeg's arguments. */
import type { LiveEncoding } from "../../schedule/channels/encoding.ts";
import { redact } from "../../schedule/channels/redact.ts";
import type { Layout } from "../streams/layout.ts";
import { askedFormat, FORMATS, formatNamed, type LiveFormat, soundName, takesSound, wrongEncoding } from "./formats.ts";
import { videoArguments } from "./picture-arguments.ts";
import { keepsPicture, keepsSound, STREAMABLE } from "./plan.ts";
import { planSound, soundArguments } from "./sound-arguments.ts";

export interface Destination {
  protocol: string;
  url: string;
  options: string[];
  /** What must not be shown. */
  secrets: string[];
}

const PROTOCOLS = ["rtmp", "rtmps", "srt", "udp", "rtp", "tcp", "icecast", "http", "https"];
/** Seven packets of a transport stream fill a datagram. */
const DATAGRAM = ["-pkt_size", "1316"];
const CONTENT_TYPES: Record<string, string | undefined> = {
  mp3: "audio/mpeg",
  adts: "audio/aac",
  ogg: "application/ogg",
  webm: "video/webm",
  mpegts: "video/mp2t",
};

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** librtmp's settings, which follow the address after spaces, and write any byte as a backslash and two digits. */
function rtmpSettings(words: string[]): Record<string, string | undefined> {
  const unescaped = (text: string) =>
    text.replace(/\\([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  const pairs = words.map((word) => word.split("="));
  return Object.fromEntries(pairs.map(([name, ...value]) => [name.toLowerCase(), unescaped(value.join("="))]));
}

export function parseDestination(address: string): Destination {
  const [first, ...words] = address.trim().split(/\s+/);
  const [, scheme = "", login, host, path] = /^(\w+):\/\/(?:([^/]*)@)?([^/?#@]+)(.*)$/.exec(first) ?? [];
  const protocol = scheme.toLowerCase();
  const isRtmp = protocol.startsWith("rtmp");
  const refusal = (cause: string, cure: string) => wrongEncoding(`${redact(first)}: ${cause}`, cure);
  if (!PROTOCOLS.includes(protocol) || (words.length > 0 && !isRtmp)) {
    throw refusal("is no address that Takeup can send to", `Give one that begins with ${PROTOCOLS.join("://, ")}://.`);
  }
  if (!/^(\[[\w:.%]+\]|[^:]*)(:\d+)?$/.test(host)) {
    throw refusal("has no host and port that can be made out", "Write a / in a password as %2F.");
  }
  if (["srt", "udp", "rtp", "tcp"].includes(protocol) && !/:\d+$/.test(host)) {
    throw refusal("names no port", `Write it as ${protocol}://HOST:PORT.`);
  }
  const { flashver, playpath, pubuser, pubpasswd } = rtmpSettings(words);
  const [name = "", ...rest] = login?.split(":").map(decoded) ?? [];
  const [user, password] = [pubuser ?? name, pubpasswd ?? rest.join(":")];
  const secrets = [password, encodeURIComponent(password), playpath ?? ""].filter(Boolean);
  const at = (credentials: string) => `${protocol}://${credentials && `${credentials}@`}${host}${path}`;

  // ffmpeg pastes these into an address of its own making, where a bare / would turn a part of them into the host.
  const [safeUser, safePassword] = [user, password].map(encodeURIComponent);
  if (protocol === "icecast")
    return { protocol, url: at(safeUser), options: password ? ["-password", safePassword] : [], secrets };
  if (isRtmp) {
    // ffmpeg takes RTMP's credentials from the address alone, and as they stand.
    if (/[/?#]/.test(user + password))
      throw refusal("ffmpeg cannot send a password with /, ? or # over RTMP", "Choose another.");
    const stream = playpath ? ["-rtmp_app", path.replace(/^\/|\/$/g, ""), "-rtmp_playpath", playpath] : [];
    const options = [...stream, ...(flashver ? ["-rtmp_flashver", flashver] : [])];
    return { protocol, url: at(user && `${user}:${password}`), options, secrets };
  }
  const options = {
    udp: [...DATAGRAM, ...(/\.255:\d+$/.test(host) ? ["-broadcast", "1"] : [])],
    srt: DATAGRAM,
    http: ["-method", "PUT", ...(login ? ["-auth_type", "basic"] : [])],
  }[protocol.replace("https", "http")];
  return { protocol, url: at(login ? `${safeUser}:${safePassword}` : ""), options: options ?? [], secrets };
}

/** RTMP and the bare transports have a format of their own. Icecast and HTTP take any that needs no index. */
function formatFor({ protocol, url }: Destination, { signal, extension }: Layout, encoding: LiveEncoding): LiveFormat {
  if (!/^(icecast|http)/.test(protocol)) return formatNamed(protocol.startsWith("rtmp") ? "flv" : "ts");
  const own = signal.picture ? undefined : extension;
  const wishes = [askedFormat(encoding)?.extension, /\.(\w+)(\?.*)?$/.exec(url)?.[1].toLowerCase(), own];
  const formats = wishes.map((wish) => FORMATS.find(({ extension }) => extension === wish));
  const usual = protocol === "icecast" || !signal.picture ? "mp3" : "ts";
  return formats.find((format) => format && CONTENT_TYPES[format.muxer]) ?? formatNamed(usual);
}

/** All that follows ffmpeg's input. What the destination takes as it is, is copied. */
export function sendingArguments(destination: Destination, layout: Layout, given: LiveEncoding): string[] {
  const { signal } = layout;
  const [format, asked] = [formatFor(destination, layout, given), askedFormat(given)];
  // A format of sound alone says which codec is wanted, though the stream has another container.
  const wished = asked?.pictures.length === 0 ? soundName(planSound(given, signal, asked).codec) : undefined;
  const audioCodec = given.audioCodec ?? (wished && takesSound(format, wished) ? wished : undefined);
  const encoding = { ...given, bits: undefined, format: format.extension, audioCodec };

  const hasPicture = signal.picture && format.pictures.length > 0 && !wished;
  if (!hasPicture && !signal.sound)
    throw wrongEncoding("The source has no sound to send", "Choose a format with a picture.");
  const picture = () => (keepsPicture(signal, encoding, format) ? ["-c:v", "copy"] : videoArguments(encoding, signal));
  const sound = () =>
    keepsSound(signal, encoding, format) ? ["-c:a", "copy"] : soundArguments(encoding, signal, format);
  const { protocol, options, url } = destination;
  const contentType = /^(icecast|http)/.test(protocol) ? CONTENT_TYPES[format.muxer] : undefined;
  return [
    ...(hasPicture ? ["-map", "0:v:0", ...picture()] : []),
    ...(signal.sound ? ["-map", "0:a:0?", ...sound()] : []),
    ...(STREAMABLE[format.muxer] ?? []),
    ...(format.muxer === "mp3" ? ["-id3v2_version", "0"] : []),
    ...(format.muxer === "flv" ? ["-flvflags", "no_duration_filesize"] : []),
    ...(contentType ? ["-content_type", contentType] : []),
    ...[...options, "-max_interleave_delta", "1000000", "-f", protocol === "rtp" ? "rtp_mpegts" : format.muxer, url],
  ];
}
