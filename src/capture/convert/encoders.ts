/** What the installed ffmpeg says of its encoders, and which of their options a user may set. */
import { askNow, capture } from "../../media/ffmpeg/launch.ts";
import type { CodecDetails, CodecOption } from "../../schedule/channels/encoding.ts";
import { wrongEncoding } from "./formats.ts";

export type Kind = "picture" | "sound";

/** All encoders share these, so none lists them. */
const SHARED: Record<Kind, Record<string, string>> = {
  picture: {
    q: "A fixed quantiser: lower is better",
    qmin: "The lowest quantiser, and so the best quality, that the rate control may choose",
    qmax: "The highest quantiser, and so the worst quality, that the rate control may choose",
    maxrate: "The highest rate in bit/s, such as 6M",
    minrate: "The lowest rate in bit/s",
    bufsize: "The bits over which the rate is evened out",
    bf: "The most B-frames in a row",
    refs: "How many frames one may refer to",
    slices: "Slices in a frame",
    threads: "Threads to encode with",
    profile: "The codec's profile",
    level: "The codec's level",
  },
  sound: {
    compression_level: "How hard to try",
    cutoff: "The highest frequency to keep, in Hz",
    profile: "The codec's profile",
  },
};

/** These are harmless in every encoder that has them, though some take text. */
const WELL_KNOWN = ["preset", "tune", "crf", "crf_max", "qp", "deblock", "psy-rd", "partitions"];
/** Other text may be a file's name or a list of further options, and so is never passed on. */
const PLAIN_TYPES = /^(int|int64|float|double|boolean|flags|rational)$/;
/** ffmpeg would take these for its own, or they would undo the keyframes that splits rely on. */
const RESERVED = /pass|stats|file|forced|refresh/;
const PLAIN_VALUE = /^[\w.,:+-]+$/;

const described = new Map<string, CodecDetails>();
let installed: Set<string> | undefined;

async function ask(...question: string[]): Promise<string> {
  const { output } = await capture("ffmpeg", ["-hide_banner", ...question], { path: "The recording" });
  return output.toString();
}

export function parseEncoderHelp(text: string, kind: Kind): CodecDetails | undefined {
  if (!text.startsWith("Encoder ")) return undefined;
  const options = new Map<string, CodecOption>();
  for (const [name, about] of Object.entries(SHARED[kind])) options.set(name, { name, about, choices: [] });
  let latest: CodecOption | undefined;
  for (const line of text.split(/\r?\n/)) {
    const [, name, type, about] = /^ {2}-(\S+) +<(\w+)> +\S+ ?(.*)/.exec(line) ?? [];
    const choice = /^ {5}(\S+) /.exec(line)?.[1];
    if (choice) latest?.choices.push(choice);
    if (!name) continue;
    latest = { name, about: about.trim(), choices: [] };
    const isPlain = PLAIN_TYPES.test(type) && !RESERVED.test(name);
    if (isPlain || WELL_KNOWN.includes(name) || options.has(name)) options.set(name, latest);
  }
  const pixelFormats = /Supported pixel formats: (.*)/.exec(text)?.[1].trim().split(" ") ?? [];
  return { pixelFormats, options: [...options.values()] };
}

function remember(encoder: string, kind: Kind, help: string): CodecDetails | undefined {
  const details = parseEncoderHelp(help, kind);
  if (details) described.set(encoder, details);
  return details;
}

/** Nothing if this ffmpeg lacks it. */
export async function describeEncoder(encoder: string, kind: Kind): Promise<CodecDetails | undefined> {
  return described.get(encoder) ?? remember(encoder, kind, await ask("-h", `encoder=${encoder}`));
}

/** Waits for ffmpeg, once, where a rare option is used that was checked by another process. */
function optionNames(encoder: string, kind: Kind, wanted: string[]): string[] {
  const usual = [...Object.keys(SHARED[kind]), ...WELL_KNOWN];
  if (!described.has(encoder) && !wanted.every((name) => usual.includes(name))) {
    remember(encoder, kind, askNow(["-hide_banner", "-h", `encoder=${encoder}`]));
  }
  return described.get(encoder)?.options.map(({ name }) => name) ?? usual;
}

export async function installedEncoders(): Promise<Set<string>> {
  const names = (text: string) => new Set(Array.from(text.matchAll(/^ [VA]\S{5} (\w\S*)/gm), ([, name]) => name));
  installed ??= names(await ask("-encoders"));
  return installed;
}

/** The options that are set, if all are allowed. On ffmpeg's command line an unknown name could do anything. */
export function allowedOptions(
  encoder: string,
  kind: Kind,
  options: Record<string, string> = {},
): Record<string, string> {
  const set = Object.entries(options).filter(([, value]) => value !== "");
  const known = optionNames(
    encoder,
    kind,
    set.map(([name]) => name),
  );
  for (const [name, value] of set) {
    if (!known.includes(name)) {
      throw wrongEncoding(
        `${encoder} has no option "${name}" that can be set`,
        `It has ${known.toSorted().join(", ")}.`,
      );
    }
    if (!PLAIN_VALUE.test(value)) {
      throw wrongEncoding(`The option ${name} cannot be "${value}"`, "It takes one number or word.");
    }
  }
  return Object.fromEntries(set);
}

export function optionArguments(options: Record<string, string>, stream: "v:0" | "a:0"): string[] {
  return Object.entries(options).flatMap(([name, value]) => [`-${name}:${stream}`, value]);
}
