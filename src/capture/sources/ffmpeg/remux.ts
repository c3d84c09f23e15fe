/** Streams that Takeup cannot read itself, which ffmpeg copies into a form that it can. */
import { READABLE_FORMATS } from "../../../media/ffmpeg/launch.ts";
import type { Piece } from "../../streams/layout.ts";
import { FLAC_MARK, flacInOgg } from "../../streams/ogg/flac-pager.ts";
import { soundInputs } from "../drivers/read-device.ts";
import { piecesOfOutput } from "../pieces.ts";
import type { Attempt } from "../source.ts";
import type { Track } from "./log.ts";
import { copyingOutput, decodedCodec, INTERLEAVING, isRawPicture, USUAL_TRACKS } from "./output.ts";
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
const FORMATS = ["-format_whitelist", STREAM_FORMATS.join(",")];
const FROM_PIPE = ["-protocol_whitelist", "pipe", ...FORMATS, "-i", "pipe:0"];
/** ffmpeg holds back all that it reads while it measures a frame rate. */
const QUICKLY = ["-fpsprobesize", "3"];

/** A stream as ffmpeg is to open it: by `args`, up to and with `-i`, or else as `bytes` on its standard input. */
export interface Opened {
  args?: string[];
  bytes?: AsyncIterable<Buffer>;
  /** ffmpeg's name for the part of it that is wanted, such as one programme. */
  from?: string;
  canWait?: boolean;
  /** What it is likely to hold. */
  likely?: Track[];
}

function hasIndexAtEnd(head: Buffer): boolean {
  if (head.toString("latin1", 4, 8) !== "ftyp") return false;
  for (let at = 0; at + 8 <= head.length; at += Math.max(8, head.readUInt32BE(at))) {
    const box = head.toString("latin1", at + 4, at + 8);
    if (box === "moov" || box === "mdat") return box === "mdat";
  }
  return false;
}

/** How to read `bytes` that begin with `head`, and cannot be sought in. */
export function piped({ pace }: Attempt, head: Buffer, bytes: AsyncIterable<Buffer>): Opened {
  if (hasIndexAtEnd(head)) {
    // ffmpeg keeps such an MP4 in a temporary file until it has come whole.
    return {
      bytes,
      args: ["-protocol_whitelist", "cache,pipe", ...FORMATS, "-read_ahead_limit", "-1", "-i", "cache:pipe:0"],
    };
  }
  if (head.toString("latin1", 0, FLAC_MARK.length) === FLAC_MARK) {
    const likely: Track[] = [{ type: "sound", codec: "flac", description: "" }];
    return { bytes: flacInOgg(bytes), args: ["-analyzeduration", "1", ...FROM_PIPE], likely };
  }
  // A web camera's JPEG pictures carry no times.
  const isUntimed = pace === "live" && /^\s*--.*content-type: *image\/jpeg/is.test(head.toString("latin1", 0, 512));
  if (!isUntimed) return { bytes };
  const args = ["-use_wallclock_as_timestamps", "1", "-analyzeduration", "1", "-f", "mpjpeg", ...FROM_PIPE];
  return { bytes, args, likely: [{ type: "picture", codec: "mjpeg", description: "" }] };
}

function plan(
  attempt: Attempt,
  { args = FROM_PIPE, from, bytes }: Opened,
  tracks: Track[],
  sounds: RawInput[],
): string[] {
  const { input, name, pace } = attempt;
  const timing = input.timestamps === "clock" && pace === "live" ? ["-use_wallclock_as_timestamps", "1"] : [];
  const opening = [...timing, ...(pace === "stored" ? [] : QUICKLY), ...args];
  const picture = tracks.find(({ type }) => type === "picture");
  const isRaw = picture !== undefined && isRawPicture(picture);
  if (isRaw || sounds.length > 0) {
    const sound = input.sound === undefined ? tracks.find(({ type }) => type === "sound") : undefined;
    const stream = { name, args: opening, hasPicture: picture !== undefined, hasSound: sound !== undefined };
    const soundCodec = isRaw && sound ? decodedCodec(sound) : undefined;
    return rawArguments([{ ...stream, isCopied: !isRaw, soundCodec }, ...sounds], attempt);
  }
  const output = copyingOutput(tracks, input, from);
  if (!output) throw nothingLeft(attempt);
  // In fragmented MP4, seconds of picture come before their sound, and must wait for it.
  return [...opening, ...(pace === "live" && !bytes ? INTERLEAVING : []), ...output];
}

/** Guesses what the stream holds, and starts again if ffmpeg finds something that needs other arguments. */
export async function* remux(attempt: Attempt, opened: Opened): AsyncGenerator<Piece[]> {
  const { memory } = attempt;
  const sounds = await soundInputs(attempt);
  const replay = opened.bytes && new Replay(opened.bytes);
  const start = (args: string[]) =>
    startFfmpeg(attempt, { args, subjects: [attempt, ...sounds], stdin: replay?.read(), canWait: opened.canWait });

  const guessed = plan(attempt, opened, memory.tracks ?? opened.likely ?? USUAL_TRACKS, sounds);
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
