/** Cuts into one file. */
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { soundArguments, videoArguments } from "../../../capture/convert/arguments.ts";
import type { LiveFormat } from "../../../capture/convert/formats.ts";
import { TakeupError } from "../../../errors.ts";
import { wroteAll } from "../../../media/ffmpeg/disk-fault.ts";
import { fileUrl, firstComplaint, launch } from "../../../media/ffmpeg/launch.ts";
import { rawInput } from "../../../media/ffmpeg/raw.ts";
import { onFile } from "../../../media/file-error.ts";
import type { Reserved } from "../../../media/outputs.ts";
import type { LiveEncoding } from "../../../schedule/channels/encoding.ts";
import { giveWay } from "../reading/opening.ts";
import { type Copying, packetsOf } from "./copying.ts";
import type { Work } from "./decoding.ts";
import { frameInput, framesOf } from "./frames.ts";
import type { Cut, PictureShape, SoundShape } from "./plan.ts";
import { samplesOf } from "./samples.ts";

const BROKEN_PIPE = ["EPIPE", "EOF", "ECONNRESET", "ERR_STREAM_PREMATURE_CLOSE", "ERR_STREAM_DESTROYED"];
const MUXING: Record<string, string[] | undefined> = {
  wav: ["-rf64", "auto"],
  mp4: ["-movflags", "+faststart"],
  ipod: ["-movflags", "+faststart"],
};

export interface Writing {
  cuts: Cut[];
  format: LiveFormat;
  encoding: LiveEncoding;
  /** What is decoded and encoded. */
  sound?: SoundShape;
  picture?: PictureShape;
  copying?: Copying;
}

interface Feeding {
  input: string[];
  bytes: AsyncIterable<Buffer>;
  output: string[];
}

function sampleInput(shape: SoundShape, url: string): string[] {
  return [...rawInput(shape.coding, shape), "-i", url];
}

function pictureFeeding(work: Work, { cuts, encoding }: Writing, shape: PictureShape): Feeding {
  const { input, filters, labels } = frameInput(shape);
  const picture = { codec: "rawvideo", width: shape.width, height: shape.height, fps: shape.like.fps };
  const exact = { ...encoding, video: { ...encoding.video, fixedFps: true } };
  return {
    input,
    bytes: framesOf(work, cuts, shape),
    output: [...videoArguments(exact, { picture }, filters), ...labels],
  };
}

function copyFeeding(work: Work, { cuts }: Writing, copying: Copying): Feeding {
  const output = [...(copying.picture ? ["-c:v", "copy"] : []), ...(copying.sound ? ["-c:a", "copy"] : [])];
  return { input: ["-f", copying.carrier, "-i", "pipe:0"], bytes: packetsOf(work, cuts, copying), output };
}

async function encode({ signal }: Work, { input, bytes, output }: Feeding, { muxer }: LiveFormat, target: Reserved) {
  const { path, partPath } = target;
  const muxing = ["-map_metadata", "-1", ...(MUXING[muxer] ?? []), "-f", muxer, "-y", fileUrl(partPath)];
  const run = giveWay(await launch("ffmpeg", [...input, ...output, ...muxing], { path, signal }));
  try {
    const isFed = await pipeline(bytes, run.stdin).then(
      () => true,
      // If it stops taking bytes, its own complaint says why.
      (error) => (BROKEN_PIPE.includes(error?.code) ? false : Promise.reject(error)),
    );
    const outcome = await run.outcome();
    if (isFed && wroteAll(outcome)) return;
    throw new TakeupError(`${path}: cannot be written: ${firstComplaint(outcome)}.`);
  } finally {
    await run.stop();
  }
}

export async function writeCuts(work: Work, writing: Writing, target: Reserved): Promise<void> {
  const { cuts, format, encoding, sound, picture, copying } = writing;
  const main = copying ? copyFeeding(work, writing, copying) : picture && pictureFeeding(work, writing, picture);
  if (!sound) return main && encode(work, main, format, target);
  const coding = soundArguments(encoding, { sound: sound.signal }, format);
  const samples = samplesOf(work, cuts, sound);
  if (!main)
    return encode(work, { input: sampleInput(sound, "pipe:0"), bytes: samples, output: coding }, format, target);
  // ffmpeg has one standard input, so the sound waits in a file.
  return work.library.home.withDraft(async (draft) => {
    const path = join(draft, "sound");
    await onFile(path, "write", writeFile(path, samples));
    const input = [...main.input, ...sampleInput(sound, fileUrl(path))];
    await encode(work, { ...main, input, output: [...main.output, ...coding] }, format, target);
  });
}
