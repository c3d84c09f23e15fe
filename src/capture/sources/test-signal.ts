/** Sound that needs no device: a line-up tone, or samples that count themselves. */
import { setTimeout as sleep } from "node:timers/promises";
import { PcmEncoder } from "../../media/pcm.ts";
import type { SampleFormat } from "../../media/wav/sample-format.ts";
import type { Piece } from "../streams/layout.ts";
import { pcmLayout, pcmPiece } from "../streams/pcm.ts";
import type { TestAddress } from "./address.ts";
import type { Attempt } from "./source.ts";

const TONE_HZ = 1000;
/** EBU R 68's alignment level, -18 dBFS. */
export const TONE_PEAK = 10 ** (-18 / 20);
const PIECES_PER_SECOND = 20;

/** The low half of each frame's number is on the left, and the high half on the right. */
function count(from: number, frames: number): Buffer {
  return Buffer.from(Uint32Array.from({ length: frames }, (_, i) => from + i).buffer);
}

function tone(from: number, frames: number, { sampleRate, channels, depth }: SampleFormat): Buffer {
  const step = (2 * Math.PI * TONE_HZ) / sampleRate;
  const samples = new Float32Array(frames).map((_, i) => TONE_PEAK * Math.sin(step * ((from + i) % sampleRate)));
  return Buffer.from(new PcmEncoder(depth).encode(Array(channels).fill(samples)));
}

/** Without a length it is live, and keeps to the clock. */
export async function* readTestSound(attempt: Attempt, { signal, seconds }: TestAddress): AsyncGenerator<Piece[]> {
  const { rate: sampleRate = 48_000, channels = 2, bits: depth = 16 } = attempt.input;
  const format: SampleFormat =
    signal === "count" ? { sampleRate, channels: 2, depth: 16 } : { sampleRate, channels, depth };
  const layout = pcmLayout(format);
  const total = Math.round((seconds ?? Number.POSITIVE_INFINITY) * sampleRate);
  if (seconds) attempt.pace = "stored";
  const beganMs = performance.now();
  for (let from = 0; from < total; ) {
    const frames = Math.min(Math.ceil(sampleRate / PIECES_PER_SECOND), total - from);
    const waitMs = seconds ? 0 : beganMs + (1000 * (from + frames)) / sampleRate - performance.now();
    await (waitMs > 0 ? sleep(waitMs) : new Promise(setImmediate));
    if (attempt.hangUp.aborted) return;
    yield [pcmPiece(layout, signal === "count" ? count(from, frames) : tone(from, frames, format))];
    from += frames;
  }
}
