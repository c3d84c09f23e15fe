/** Uncompressed sound, which can be cut at any sample. */
import { RAW_FORMATS } from "../../media/ffmpeg/raw.ts";
import { bytesPerSample } from "../../media/pcm.ts";
import { chunkHeader, NO_SIZE, renderChunks } from "../../media/wav/chunk.ts";
import { bytesPerFrame, renderSampleFormat, type SampleFormat } from "../../media/wav/sample-format.ts";
import type { Signal } from "../../schedule/channels/status.ts";
import type { Joiner, Layout, Piece } from "./layout.ts";

export function pcmSignal({ sampleRate, channels, depth }: SampleFormat): NonNullable<Signal["sound"]> {
  return { codec: `pcm_${RAW_FORMATS[depth]}`, sampleRate, channels, bits: 8 * bytesPerSample(depth) };
}

/** The head of a WAV whose length is not known. */
export function openWavHead(format: SampleFormat): Buffer {
  return Buffer.concat([
    chunkHeader("RIFF", NO_SIZE),
    Buffer.from("WAVE"),
    renderChunks([{ id: "fmt ", body: renderSampleFormat(format) }]),
    chunkHeader("data", NO_SIZE),
  ]);
}

function wavJoiner(format: SampleFormat): Joiner {
  let hasBegun = false;
  return {
    write({ bytes }) {
      if (hasBegun) return [bytes];
      hasBegun = true;
      return [openWavHead(format), bytes];
    },
    drain: () => undefined,
  };
}

export function pcmLayout(format: SampleFormat): Layout {
  const frameBytes = bytesPerFrame(format);
  return {
    kind: "pcm",
    extension: "wav",
    demuxer: "wav",
    signal: { sound: pcmSignal(format) },
    ticksPerSecond: format.sampleRate,
    pcm: format,
    samplesOf: ({ bytes }) => [bytes],
    cut(piece, ticks) {
      const frames = Math.max(1, Math.ceil(ticks));
      if (frames >= piece.ticks) return undefined;
      const place = frames * frameBytes;
      return [
        { ...piece, bytes: piece.bytes.subarray(0, place), ticks: frames },
        pcmPiece(piece.layout, piece.bytes.subarray(place)),
      ];
    },
    continues: ({ kind, pcm }) =>
      kind === "pcm" &&
      pcm?.sampleRate === format.sampleRate &&
      pcm.channels === format.channels &&
      pcm.depth === format.depth,
    joiner: () => wavJoiner(format),
  };
}

/** `bytes` are whole frames in the layout's format. */
export function pcmPiece(layout: Layout, bytes: Buffer): Piece {
  if (!layout.pcm) throw new Error("Only uncompressed sound makes a piece of samples.");
  return { layout, bytes, ticks: Math.floor(bytes.length / bytesPerFrame(layout.pcm)), canBegin: true };
}
