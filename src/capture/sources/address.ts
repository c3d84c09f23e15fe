/** What an address means. Nothing here opens anything. */
import { basename, extname } from "node:path";
import { fileURLToPath } from "node:url";
import { TakeupError } from "../../errors.ts";
import { redact } from "../../schedule/channels/redact.ts";

const DRIVERS = ["pulse", "alsa", "v4l2", "dv", "avfoundation", "dshow", "decklink"] as const;
/** These stand for whatever the platform has. */
const PLAIN_NAMES = ["default", "microphone", "camera", "system", "screen"] as const;
const TEST_SIGNALS = ["tone", "count", "picture"] as const;
const FFMPEG_SCHEMES = ["rtsp", "rtsps", "rtmp", "rtmps", "srt", "mmsh", "mmst"];

export interface DeviceAddress {
  kind: "device";
  driver: (typeof DRIVERS)[number] | (typeof PLAIN_NAMES)[number];
  name: string;
}

export interface SocketAddress {
  kind: "udp" | "rtp" | "tcp";
  /** Empty for all of this machine's. */
  host: string;
  port: number;
  listens: boolean;
  /** Of a multicast group: the only one to take packets from, and the interface to join on. */
  sender?: string;
  localAddress?: string;
}

export interface TestAddress {
  kind: "test";
  signal: (typeof TEST_SIGNALS)[number];
  seconds?: number;
}

export interface StreamAddress {
  kind: "stream";
  url: URL;
  listens: boolean;
}

export type Address =
  | { kind: "stdin" }
  | { kind: "file"; path: string }
  | { kind: "browser"; name: string }
  | { kind: "http"; url: URL }
  | StreamAddress
  | SocketAddress
  | TestAddress
  | DeviceAddress;

const SOCKET = /^\/\/(?:([^@/]*)@)?(\[[\da-f:.]+\]|[\w.-]*):(\d{1,5})\/?(?:\?(.*))?$/i;
const HOST_AND_PORT = /^[\w.-]+:\d{2,5}(\/.*)?$/;
const VIDEO_NODE = /^\/dev\/(video\d+|v4l\/by-(id|path)\/[\w:+-][\w.:+-]*)$/;
/** ALSA's `file` and `tee` take a path or a command in their name. */
const PLAIN_ALSA_NAME = /^(?!file|tee)[\w-]*(:[\w=,-]+)?$/;

function refusal(text: string, cause: string, cure: string): TakeupError {
  return new TakeupError(`${redact(text)}: ${cause}.`, { cure, wrongCall: true });
}

function parseUrl(text: string): URL {
  if (URL.canParse(text) && /^\w+:\/\/[^/]/.test(text)) return new URL(text);
  throw refusal(text, "this is no valid address", "Check its spelling. In a password, write / ? # as %2F %3F %23.");
}

function parseSocket(text: string, kind: SocketAddress["kind"], rest: string): SocketAddress {
  const [, sender, host = "", port, query] = SOCKET.exec(rest) ?? [];
  if (!(Number(port) > 0 && Number(port) < 2 ** 16)) {
    throw refusal(text, "this address needs a port from 1 to 65535", `Write it as ${kind}://HOST:PORT.`);
  }
  const options = new URLSearchParams(query);
  return {
    kind,
    host: host.replace(/^\[|\]$/g, ""),
    port: Number(port),
    listens: kind !== "tcp" || host === "" || (options.get("listen") ?? "0") !== "0",
    sender: sender || options.get("sources") || undefined,
    localAddress: options.get("localaddr") ?? undefined,
  };
}

function parseStream(text: string): StreamAddress {
  const url = parseUrl(text.replace(/^(\w+:\/\/)@?:(?=\d+([/?]|$))/, "$10.0.0.0:"));
  const listens = url.searchParams.get("mode") === "listener" || (url.searchParams.get("listen") ?? "0") !== "0";
  return { kind: "stream", url, listens: listens || url.hostname === "0.0.0.0" };
}

function parseTest(text: string, rest: string): TestAddress {
  const [isValid, name = "tone", seconds] = /^(\w+)?(?:\?seconds=(\d+(?:\.\d+)?))?$/.exec(rest) ?? [];
  const signal = TEST_SIGNALS.find((known) => known === name);
  if (isValid !== undefined && signal) return { kind: "test", signal, seconds: Number(seconds) || undefined };
  throw refusal(text, "there is no such test signal", "Use test:tone, test:count or test:picture.");
}

export function parseAddress(text: string): Address {
  if (text === "-") return { kind: "stdin" };
  if (text.trim() === "" || /\p{Cc}/u.test(text)) {
    throw refusal(JSON.stringify(text), "this is no address", "Give a URL, a device or a file on one line.");
  }
  if (VIDEO_NODE.test(text)) return { kind: "device", driver: "v4l2", name: text };
  const [, written = "", rest = ""] = /^([a-z][a-z\d+]+):(.*)$/i.exec(text.trim()) ?? [];
  const scheme = written.toLowerCase();
  if (scheme === "http" || scheme === "https") return { kind: "http", url: parseUrl(text.trim()) };
  if (scheme === "icy") return { kind: "http", url: parseUrl(`http:${rest}`) };
  if (scheme === "mms") return parseStream(`mmsh:${rest}`);
  if (FFMPEG_SCHEMES.includes(scheme)) return parseStream(`${scheme}:${rest}`);
  if (scheme === "udp" || scheme === "rtp" || scheme === "tcp") return parseSocket(text, scheme, rest);
  if (scheme === "test") return parseTest(text, rest);
  if (scheme === "browser") return { kind: "browser", name: rest };
  if (scheme === "file" && rest.startsWith("///")) return { kind: "file", path: fileURLToPath(text) };
  const driver = [...DRIVERS, ...PLAIN_NAMES].find((known) => known === scheme);
  if (driver && rest !== "" && PLAIN_NAMES.some((plain) => plain === driver)) {
    throw refusal(text, `nothing may follow ${driver}:`, "`takeup sources list` shows the address of each device.");
  }
  if (driver) return { kind: "device", driver, name: rest };
  if (rest.startsWith("//")) {
    throw refusal(
      text,
      `Takeup cannot record ${scheme}://`,
      "It reads http, https, rtsp, rtmp, srt, udp, rtp and tcp.",
    );
  }
  return HOST_AND_PORT.test(text) ? { kind: "http", url: parseUrl(`http://${text}`) } : { kind: "file", path: text };
}

function leadsToFiles(address: Address): boolean {
  if (address.kind !== "device") return address.kind === "file" || address.kind === "stdin";
  if (address.driver === "v4l2") return !/^\d*$/.test(address.name) && !VIDEO_NODE.test(address.name);
  return address.driver === "alsa" && !PLAIN_ALSA_NAME.test(address.name);
}

/** Throws if `text` is no address. One that came in a request `isRemote`, and may not name a file. */
export function checkAddress(text: string, { isRemote = false }: { isRemote?: boolean } = {}): void {
  if (!leadsToFiles(parseAddress(text)) || !isRemote) return;
  throw refusal(
    text,
    "this is neither a stream nor a device",
    "Begin a stream's address with its scheme, such as https://. A file can be added only from the command line.",
  );
}

/** A short name for a source that was given none. It holds no secret. */
export function nameOf(text: string): string {
  const address = parseAddress(text);
  if (address.kind === "stdin") return "stdin";
  if (address.kind === "file") return basename(address.path, extname(address.path)) || "file";
  if (address.kind === "test") return "test";
  if (address.kind === "browser") return address.name || "browser";
  if (address.kind === "device") return basename(address.name.replace(/^(audio|video)=/, "")) || address.driver;
  if ("url" in address) return address.url.hostname.replace(/^www\.|[[\]]/g, "");
  return `${address.host || address.kind} ${address.port}`;
}

/** `hw:1`, `hw:1,0` and `plughw:CARD=1,DEV=0` are one device. Other ALSA names lead to a mixer, and can be shared. */
function alsaKey(name: string): string | undefined {
  const [isHardware, card = "0", device = "0"] =
    /^(?:plug)?hw(?::(?:CARD=)?([^,]+)(?:,(?:DEV=)?(\d+))?|$)/.exec(name) ?? [];
  return isHardware && `alsa:${card},${device}`;
}

/** For a source that only one reader can have open: a key that is the same however its address is written. */
export function exclusiveKey(text: string): string | undefined {
  const address = parseAddress(text);
  if (address.kind === "stdin") return "stdin";
  if (address.kind === "browser") return `browser:${address.name}`;
  if (address.kind === "stream" && address.listens) {
    return `${address.url.protocol === "srt:" ? "udp" : "tcp"}:${address.url.port}`;
  }
  if ("port" in address && address.listens && !isMulticast(address.host)) {
    return `${address.kind === "tcp" ? "tcp" : "udp"}:${address.port}`;
  }
  if (address.kind !== "device") return undefined;
  const { driver, name } = address;
  if (driver === "alsa") return alsaKey(name);
  if (driver === "v4l2" || driver === "camera") return `v4l2:${videoNode(name)}`;
  if (driver === "dshow") return name.startsWith("audio=") ? undefined : `dshow:${name.replace(/^video=/, "")}`;
  return driver === "decklink" || driver === "dv" ? `${driver}:${name}` : undefined;
}

export function videoNode(name: string): string {
  return /^\d*$/.test(name) ? `/dev/video${Number(name)}` : name;
}

export function isMulticast(host: string): boolean {
  return /^(2(2[4-9]|3\d)\.[\d.]+$|ff[\da-f]{2}:)/i.test(host);
}
