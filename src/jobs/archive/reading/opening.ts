/** Ways into the middle of a recorded file. ffmpeg keeps the file's own timestamps, so that filters can cut by them. */
import { createReadStream } from "node:fs";
import { constants, getPriority, setPriority } from "node:os";
import { pipeline } from "node:stream/promises";
import { inputArguments, launch, type Purpose, type Run } from "../../../media/ffmpeg/launch.ts";
import { clusterBefore } from "./clusters.ts";
import { FrameIndex, lastFrames } from "./frame-index.ts";
import type { RecordedFile } from "./recorded-file.ts";

export interface Opening {
  /** The input's arguments, but for a seek. */
  input: string[];
  /** The timestamp for ffmpeg to seek to. */
  seekTo?: number;
  /** What is added to the timestamps of bytes that have none of their own. */
  shiftSeconds?: number;
  /** The timestamp that the clip's offset 0 then has. */
  originSeconds: number;
  /** For standard input: some bytes, and then the file from a place on. */
  piped?: { head: Buffer; byte: number };
}

/** Behind the recordings, and before the library's jobs, where the system has such a step. */
const PRIORITY = constants.priority.PRIORITY_BELOW_NORMAL / (process.platform === "win32" ? 1 : 2);

const indexes = new WeakMap<RecordedFile, FrameIndex>();

export function timeText(seconds: number): string {
  return seconds.toFixed(6);
}

function fromPipe(format: string): string[] {
  return ["-protocol_whitelist", "pipe", "-f", format, "-i", "pipe:0"];
}

/** A file that was encoded by itself begins with its encoder's delay, and leans on nothing. */
function isCutFromOneStream(a: RecordedFile, b: RecordedFile): boolean {
  const coding = ({ format, sound }: RecordedFile) => `${format} ${sound?.sample_rate} ${sound?.channels}`;
  return coding(a) === coding(b) && a.originSeconds === 0 && b.originSeconds === 0;
}

async function openFrames(file: RecordedFile, offsetSeconds: number, previous?: RecordedFile): Promise<Opening> {
  const { path, format, originSeconds } = file;
  const index = indexes.get(file) ?? new FrameIndex(path);
  indexes.set(file, index);
  const { byte, seconds } = await index.before(originSeconds + offsetSeconds);
  const leans = offsetSeconds < 0 && previous && isCutFromOneStream(previous, file);
  const lead = leans ? await lastFrames(previous.path).catch(() => undefined) : undefined;
  return {
    input: fromPipe(format),
    shiftSeconds: seconds,
    originSeconds: originSeconds + (lead?.seconds ?? 0),
    piped: { head: lead?.bytes ?? Buffer.alloc(0), byte },
  };
}

/** Reading begins at or before an offset. One below 0 reaches into the `previous` file, where that is of use. */
export async function openAt(file: RecordedFile, offsetSeconds: number, previous?: RecordedFile): Promise<Opening> {
  const { path, format, hasLength, originSeconds } = file;
  if (format === "mp3" || format === "aac") return openFrames(file, offsetSeconds, previous);
  if (offsetSeconds <= 0) return { input: inputArguments(path), originSeconds };
  const seekTo = originSeconds + offsetSeconds;
  const piped = format === "matroska" && !hasLength ? await clusterBefore(path, seekTo) : undefined;
  return piped
    ? { input: fromPipe(format), originSeconds, piped }
    : { input: inputArguments(path), originSeconds, seekTo };
}

export function ffmpegInput({ input, seekTo, shiftSeconds }: Opening): string[] {
  return [
    "-copyts",
    ...(seekTo === undefined ? [] : ["-seek_timestamp", "1", "-noaccurate_seek", "-ss", timeText(seekTo)]),
    ...(shiftSeconds ? ["-itsoffset", timeText(shiftSeconds)] : []),
    ...input,
  ];
}

/** Work on the archive leaves the processor to the recordings that are under way. */
export function giveWay(run: Run): Run {
  try {
    if (run.pid) setPriority(run.pid, Math.max(getPriority(), PRIORITY));
  } catch {
    // It has ended already.
  }
  return run;
}

/** Starts a program whose arguments hold the opening's. */
export async function launchOn(
  { piped }: Opening,
  program: "ffmpeg" | "ffprobe",
  args: string[],
  purpose: Purpose,
): Promise<Run> {
  const run = giveWay(await launch(program, args, purpose));
  if (!piped) return run;
  run.stdin.write(piped.head);
  // It stops reading when it has enough, and says itself if it got too little.
  pipeline(createReadStream(purpose.path, { start: piped.byte }), run.stdin).catch(() => {});
  return run;
}
