/** Streams that Takeup cannot read itself, which ffmpeg copies into a form that it can. */
import { READABLE_FORMATS } from "../../../media/ffmpeg/launch.ts";
import type { Piece } from "../../streams/layout.ts";
import { soundInputs } from "../drivers/read-device.ts";
import { piecesOfOutput } from "../pieces.ts";
import type { Attempt } from "../source.ts";
import type { Track } from "./log.ts";
import { copyingOutput, isRawPicture, USUAL_TRACKS } from "./output.ts";
import { nothingLeft, type RawInput, rawArguments } from "./raw.ts";
import { Replay } from "./replay.ts";
import { startFfmpeg } from "./run.ts";

/** None of them names other files. */
export const STREAM_FORMATS = [
  ...READABLE_FORMATS,
  "yuv4mpegpipe",
  "mpjpeg",
  "ivf",
  "h264",
  "hevc",
  "mpegvideo",
  "nsv",
];
const FROM_PIPE = ["-protocol_whitelist", "pipe", "-format_whitelist", STREAM_FORMATS.join(","), "-i", "pipe:0"];
/** ffmpeg holds back all that it reads while it measures a frame rate. */
const QUICKLY = ["-fpsprobesize", "3"];

/** A stream as ffmpeg is to open it: by `args`, up to and with `-i`, or else as `bytes` on its standard input. */
export interface Opened {
  args?: string[];
  bytes?: AsyncIterable<Buffer>;
  /** ffmpeg's name for the part of it that is wanted, such as one programme. */
  from?: string;
}

function plan(attempt: Attempt, { args = FROM_PIPE, from }: Opened, tracks: Track[], sounds: RawInput[]): string[] {
  const { input, name, pace } = attempt;
  const timing = input.timestamps === "clock" && pace === "live" ? ["-use_wallclock_as_timestamps", "1"] : [];
  const opening = [...timing, ...(pace === "stored" ? [] : QUICKLY), ...args];
  const picture = tracks.find(({ type }) => type === "picture");
  const isRaw = picture !== undefined && isRawPicture(picture);
  if (isRaw || sounds.length > 0) {
    const hasSound = input.sound === undefined && tracks.some(({ type }) => type === "sound");
    const stream = { name, args: opening, hasPicture: picture !== undefined, hasSound, isCopied: !isRaw };
    return rawArguments([stream, ...sounds], attempt);
  }
  const output = copyingOutput(tracks, input, from);
  if (!output) throw nothingLeft(attempt);
  return [...opening, ...output];
}

/** Guesses what the stream holds, and starts again if ffmpeg finds something that needs other arguments. */
export async function* remux(attempt: Attempt, opened: Opened): AsyncGenerator<Piece[]> {
  const { memory } = attempt;
  const sounds = await soundInputs(attempt);
  const replay = opened.bytes && new Replay(opened.bytes);
  const start = (args: string[]) =>
    startFfmpeg(attempt, { args, subjects: [attempt, ...sounds], stdin: replay?.read() });

  const guessed = plan(attempt, opened, memory.tracks ?? USUAL_TRACKS, sounds);
  let running = await start(guessed);
  try {
    const tracks = await running.log.tracks;
    const fitting = tracks.length > 0 ? plan(attempt, opened, tracks, sounds) : guessed;
    if (tracks.length > 0) memory.tracks = tracks;
    if (fitting.join() !== guessed.join()) {
      await running.stop();
      running = await start(fitting);
    }
    replay?.forget();
    yield* piecesOfOutput(running.output);
  } finally {
    await running.stop();
  }
}
