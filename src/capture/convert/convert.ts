/** Feeds made of other feeds. They keep the clock, titles and gaps in step, and closing one leaves its input open. */
import { TakeupError } from "../../errors.ts";
import { firstComplaint } from "../../media/ffmpeg/launch.ts";
import type { SampleFormat } from "../../media/wav/sample-format.ts";
import type { LiveEncoding } from "../../schedule/channels/encoding.ts";
import type { Feed } from "../feed.ts";
import type { Layout, Piece } from "../streams/layout.ts";
import { pcmLayout, pcmPiece } from "../streams/pcm.ts";
import { createReader } from "../streams/sniff.ts";
import { type Conversion, type Converter, deriveFeed } from "./derived-feed.ts";
import { askedFormat, pictureFormat } from "./formats.ts";
import { videoArguments } from "./picture-arguments.ts";
import { Pipe, pipeInput } from "./pipe.ts";
import { keepsPicture, keepsSound } from "./plan.ts";
import { Reshaper, type Shape } from "./reshape.ts";
import { depthOf, IN_STEP } from "./sound-arguments.ts";

type GiveOut = Parameters<Converter>[1];

async function throughFfmpeg(
  layout: Layout,
  output: string[],
  kind: Layout["kind"],
  giveOut: GiveOut,
): Promise<Conversion> {
  const reader = createReader(kind);
  const giveAll = async (pieces: Piece[]) => {
    for (const piece of pieces) await giveOut(piece);
  };
  // Damage in a broadcast is no reason to fail.
  const args = ["-max_error_rate", "1", ...pipeInput(layout), ...output, "-flush_packets", "1", "pipe:1"];
  const pipe = await Pipe.open(layout, args, (bytes) => giveAll(reader.push(bytes)));
  return {
    takes: (next) => pipe.takes(next),
    write: (arrival) => pipe.write(arrival),
    async finish() {
      const outcome = await pipe.finish();
      const failure = new TakeupError(`The source cannot be converted: ${firstComplaint(outcome)}.`, {
        cure: "Try other settings, or record it as it is with the format copy.",
      });
      if (!outcome.succeeded) return failure;
      await giveAll(reader.end());
      return undefined;
    },
  };
}

function reshaping(from: SampleFormat, shape: Shape, giveOut: GiveOut) {
  const reshaper = new Reshaper(from, shape);
  const layout = pcmLayout(reshaper.format);
  const give = async (bytes: Buffer) => void (bytes.length > 0 && (await giveOut(pcmPiece(layout, bytes))));
  return {
    write(piece: Piece) {
      const parts = piece.layout.samplesOf(piece);
      return give(reshaper.process(parts.length === 1 ? parts[0] : Buffer.concat(parts)));
    },
    finish: () => give(reshaper.flush()).then(() => undefined),
  };
}

function soundCodec(layout: Layout, bits?: Shape["bits"]): string {
  const depth = bits ?? depthOf(layout.signal);
  return depth === "float" ? "pcm_f32le" : `pcm_s${depth === 8 ? 16 : depth}le`;
}

async function decode(layout: Layout, shape: Shape, giveOut: GiveOut): Promise<Conversion> {
  const { pcm, signal, kind } = layout;
  if (!signal.sound)
    throw new TakeupError("The source has no sound.", { cure: "Record it in a format with a picture." });
  if (pcm) {
    const { write, finish } = reshaping(pcm, shape, giveOut);
    return { takes: (next) => next === layout || next.continues(layout), write: ({ piece }) => write(piece), finish };
  }
  // Sound that will be worked on is rounded only after that.
  const isWorkedOn = (shape.rate ?? signal.sound.sampleRate) !== signal.sound.sampleRate || shape.mono;
  const bits = shape.bits ?? (depthOf(signal) === 16 ? 16 : 24);
  const timing = kind === "ts" || kind === "matroska" ? ["-af", IN_STEP] : [];
  const output = ["-map", "0:a:0", ...timing, "-c:a", soundCodec(layout, isWorkedOn ? "float" : bits), "-f", "wav"];
  let after: ReturnType<typeof reshaping> | undefined;
  const decoding = await throughFfmpeg(layout, output, "pcm", async (piece) => {
    after ??= piece.layout.pcm && reshaping(piece.layout.pcm, { ...shape, bits }, giveOut);
    await after?.write(piece);
  });
  return { ...decoding, finish: () => decoding.finish().finally(() => after?.finish()) };
}

/** The feed's sound, uncompressed. Only sound that is compressed takes an ffmpeg. */
export function decodeFeed(feed: Feed, { rate, bits, mono }: Shape = {}): Feed {
  return deriveFeed(feed, (layout, giveOut) => decode(layout, { rate, bits, mono }, giveOut));
}

/** Matroska with the encoding's picture. Sound that cannot be kept is uncompressed, until its file is finished. */
export function transcodeFeed(feed: Feed, encoding: LiveEncoding): Feed {
  return deriveFeed(feed, (layout, giveOut) => {
    const { signal, pcm } = layout;
    const isPictureKept = keepsPicture(signal, encoding, askedFormat(encoding));
    const picture = isPictureKept ? ["-c:v", "copy"] : videoArguments(encoding, signal);
    const isSoundKept = pcm || (layout.kind === "matroska" && keepsSound(signal, encoding, pictureFormat(encoding)));
    const sound = isSoundKept ? ["-c:a", "copy"] : ["-af", IN_STEP, "-c:a", soundCodec(layout, encoding.bits)];
    const streams = ["-map", "0:v:0", ...picture, ...(signal.sound ? ["-map", "0:a:0?", ...sound] : [])];
    const muxing = ["-max_interleave_delta", "500000", "-cluster_time_limit", "100", "-f", "matroska"];
    return throughFfmpeg(layout, [...streams, ...muxing], "matroska", giveOut);
  });
}
