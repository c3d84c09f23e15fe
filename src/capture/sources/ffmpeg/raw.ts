/** One ffmpeg for several inputs: a picture, a sound, and a second sound to mix in. */
import type { Input } from "../../../schedule/channels/input.ts";
import { isCopy } from "../../convert/formats.ts";
import { exactRate, videoArguments } from "../../convert/picture-arguments.ts";
import { type Attempt, failure } from "../source.ts";
import { dropCounter } from "./log.ts";
import { INTERLEAVING, pcmCodec, TO_MATROSKA, TO_WAV } from "./output.ts";
import type { Subject } from "./troubles.ts";

/** So many packets may wait while another input is read, or the encoder is behind. */
const QUEUE = ["-thread_queue_size", "128"];

/** How far the timestamps are from the count of samples, averaged over five seconds. A hole is taken at once. */
const LEAD = "st(1,T-N/SR-ld(0));st(0,ld(0)+ld(1)*if(eq(N,0)+gt(abs(ld(1)),0.1),1,NB_SAMPLES/SR/5))";
/**
 * A sound card's 48,000 Hz is never quite the clock's. This stretches sound to its timestamps, by at most 0.5 %, once
 * they are rid of the jitter that would be heard as flutter. It fills a dropout, or a late start, with silence.
 * Without `flags=res` the resampler would be started by the first correction, and would then forget what it had written.
 */
const IN_STEP = [
  `asetpts='${LEAD};(N/SR+ld(0))/TB'`,
  "aresample=flags=res:min_comp=0.00001:max_soft_comp=0.005:comp_duration=10:min_hard_comp=0.09:async=1:first_pts=0",
].join(",");

export interface RawInput extends Subject {
  /** Up to and with `-i`. */
  args: string[];
  hasPicture: boolean;
  hasSound: boolean;
  /** Its picture is compressed well enough to stay as it is. */
  isCopied?: boolean;
  /** For sound that came with its picture: the uncompressed codec that holds all of it. */
  soundCodec?: string;
  /** For a device that does not tell ffmpeg its rate. */
  fps?: number;
  /** What its timestamps count by: "wall" for the clock. Without one it begins at 0, as the others do. */
  clock?: string;
}

type Settings = Pick<Attempt, "name" | "input" | "encoding">;

export function nothingLeft(settings: Settings): Error {
  return failure(settings, `it has no ${settings.input.picture === false ? "sound" : "picture"} to record`);
}

/** Inputs on different clocks are all timed as they arrive. */
function inputArguments(inputs: RawInput[], { timestamps }: Input): string[] {
  const [first] = inputs;
  const areApart = inputs.some(({ clock }) => first.clock && clock && clock !== first.clock);
  return inputs.flatMap(({ args, clock }, index) => {
    const byArrival = clock && (timestamps === "clock" || (areApart && clock !== "wall"));
    return [
      ...(inputs.length > 1 ? QUEUE : []),
      ...(byArrival ? ["-use_wallclock_as_timestamps", "1"] : []),
      // ffmpeg opens its inputs one after another, and would begin each at 0.
      ...(index > 0 && clock && first.clock ? ["-isync", "0"] : []),
      ...args,
    ];
  });
}

function soundArguments(sounds: number[], isStretched: boolean, input: Input, ownCodec?: string): string[] {
  if (sounds.length === 0) return [];
  const { bits, rate, channels } = input;
  // For a device that cannot be asked for a format. It leaves one that has given it as it is.
  const codec = [
    "-c:a",
    (bits === undefined && ownCodec) || pcmCodec(bits),
    ...(rate ? ["-ar", `${rate}`] : []),
    ...(channels ? ["-ac", `${channels}`] : []),
  ];
  // Sound alone has nothing to keep in step with, and stays as the device gave it, to the bit.
  if (sounds.length === 1) return ["-map", `${sounds[0]}:a:0`, ...(isStretched ? ["-af", IN_STEP] : []), ...codec];
  const stepped = sounds.map((index) => `[${index}:a:0]${IN_STEP}[s${index}];`).join("");
  const mix = `${sounds.map((index) => `[s${index}]`).join("")}amix=inputs=${sounds.length}:normalize=0[mix]`;
  return ["-filter_complex", stepped + mix, "-map", "[mix]", ...codec];
}

function adjustments({ brightness = 0, contrast = 1, saturation = 1, hue = 0 }: Input): string[] {
  const isFlat = brightness === 0 && contrast === 1 && saturation === 1;
  return [
    ...(isFlat ? [] : [`eq=brightness=${brightness}:contrast=${contrast}:saturation=${saturation}`]),
    ...(hue === 0 ? [] : [`hue=h=${hue}`]),
  ];
}

/** A frame that was dropped is counted, and the one before it stands in its place. */
function pictureArguments({ isCopied, fps }: RawInput, { input, encoding }: Settings): string[] {
  if (isCopied) return ["-c:v", "copy"];
  const filters = [dropCounter(fps), ...(fps ? [`fps=${exactRate(fps)}`] : []), ...adjustments(input)];
  return [...videoArguments(encoding, undefined, filters), "-fps_mode", "cfr"];
}

/** Only the first input's picture counts. */
export function rawArguments(inputs: RawInput[], settings: Settings): string[] {
  const { input } = settings;
  const hasPicture = inputs[0].hasPicture && input.picture !== false;
  const sounds = inputs.flatMap(({ hasSound }, index) => (hasSound ? [index] : []));
  if (!hasPicture && sounds.length === 0) throw nothingLeft(settings);
  const { soundCodec } = inputs[0];
  const isExact = soundCodec !== undefined && isCopy(settings.encoding);
  return [
    ...inputArguments(inputs, input),
    ...(hasPicture ? ["-map", "0:V:0", ...pictureArguments(inputs[0], settings)] : []),
    ...soundArguments(sounds, hasPicture && !isExact, input, soundCodec),
    ...(hasPicture ? [...INTERLEAVING, ...TO_MATROSKA] : TO_WAV),
  ];
}
