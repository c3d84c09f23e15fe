/** An export's picture as bare frames, at one size and an even rate. */
import { TakeupError } from "../../../errors.ts";
import { capture, firstComplaint } from "../../../media/ffmpeg/launch.ts";
import { pictureFrom } from "../reading/filters.ts";
import { openClip } from "../reading/open-clip.ts";
import { decode, type Reading, type Work } from "./decoding.ts";
import { type Cut, type PictureShape, secondsOf } from "./plan.ts";

function rawOutput({ pixelFormat }: PictureShape, frames: number): string[] {
  return ["-frames:v", `${frames}`, "-vsync", "passthrough", "-pix_fmt", pixelFormat, "-f", "rawvideo"];
}

async function blackFrame(shape: PictureShape): Promise<Buffer> {
  const args = ["-f", "lavfi", "-i", `color=black:s=${shape.width}x${shape.height}`, ...rawOutput(shape, 1), "pipe:1"];
  const outcome = await capture("ffmpeg", args, { path: "The export" });
  if (!outcome.succeeded) throw new TakeupError(`ffmpeg could not make a black frame: ${firstComplaint(outcome)}.`);
  return outcome.output;
}

/** A picture of another shape gets bars. */
function fitting({ width, height, aspect }: PictureShape): string[] {
  const even = (side: string) => `'2*max(1,round(${side}/2))'`;
  const [wide, tall] = [`min(${width},${height}*dar/${aspect})`, `min(${height},${width}*${aspect}/dar)`];
  return [`scale=w=${even(wide)}:h=${even(tall)}:interl=-1`, `pad=${width}:${height}:-1:-1`];
}

function pictureReading({ library }: Work, shape: PictureShape, from: number, frames: number): Reading {
  return async (file, clip) => {
    const opening = await openClip(library, clip, file, { from, hasPicture: true, hasSound: false });
    const chain = [...pictureFrom(opening, from, shape.like.rate), "tpad=stop=-1:stop_mode=clone", ...fitting(shape)];
    return { opening, args: ["-map", `0:${file.picture?.index}`, "-vf", chain.join(), ...rawOutput(shape, frames)] };
  };
}

export async function* framesOf(work: Work, cuts: Cut[], shape: PictureShape): AsyncGenerator<Buffer> {
  const { frameBytes, like } = shape;
  const total = Math.round(secondsOf(cuts) * like.fps) * frameBytes;
  let black: Buffer | undefined;
  let written = 0;
  let end = 0;

  function counted(bytes: Buffer): Buffer {
    written += bytes.length;
    work.signal?.throwIfAborted();
    work.onProgress("encoding the picture", written / total);
    return bytes;
  }

  for (const { source, from, to } of cuts) {
    end += to - from;
    const limit = Math.round(end * like.fps) * frameBytes;
    if (source?.file.picture && written < limit) {
      const reading = pictureReading(work, shape, from, (limit - written) / frameBytes);
      for await (const bytes of decode(work, source.clip.id, reading)) yield counted(bytes);
      if (written < limit) work.warn(`${source.file.path}: its picture cannot be decoded. Black stands in for it.`);
    }
    while (written < limit) {
      black ??= await blackFrame(shape);
      yield counted(black.subarray(written % frameBytes));
    }
  }
}

/** ffmpeg's arguments for reading those frames, and the filters that give them back what bare frames cannot say. */
export function frameInput({ like, width, height, pixelFormat, aspect }: PictureShape) {
  const field = { tt: "tff", bt: "tff", bb: "bff", tb: "bff" }[like.field_order ?? ""];
  const colours = Object.entries({
    "-color_range": like.color_range,
    "-colorspace": like.color_space,
    "-color_trc": like.color_transfer,
    "-color_primaries": like.color_primaries,
  }).filter(
    ([, value]) => value !== undefined && /^(tv|pc|bt709|smpte\w+|bt2020\w*|bt470bg|arib-std-b67)$/.test(value),
  );
  return {
    input: [
      "-f",
      "rawvideo",
      "-pix_fmt",
      pixelFormat,
      "-s",
      `${width}x${height}`,
      "-framerate",
      like.rate,
      "-i",
      "pipe:0",
    ],
    filters: [`setsar=${aspect}:max=1000`, ...(field ? [`setfield=${field}`] : [])],
    labels: colours.flatMap(([option, value = ""]) =>
      option === "-color_trc" && value === "bt470bg" ? [] : [option, value],
    ),
  };
}
