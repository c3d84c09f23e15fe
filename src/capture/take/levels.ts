import type { Block } from "../../dsp/block.ts";
import { powerToDb } from "../../dsp/decibels.ts";

const SLICE_SECONDS = 0.005;
const SLICES = 10;
export const STEP_SECONDS = SLICES * SLICE_SECONDS;
const RUMBLE_HZ = 80;
const LEAST_POWER = 1e-12;

/** The level of the loudest channel in each step. It is deaf to offset and rumble, and as a median of slices, to clicks. */
export class StepLevels {
  readonly stepFrames: number;
  /** Of the step that has begun. */
  pendingFrames = 0;
  readonly #sliceFrames: number;
  readonly #pull: number;
  readonly #lows: (number | undefined)[] = [];
  readonly #sums: number[] = [];
  #slices: number[] = [];

  constructor(sampleRate: number) {
    this.#sliceFrames = Math.round(SLICE_SECONDS * sampleRate);
    this.stepFrames = SLICES * this.#sliceFrames;
    this.#pull = 1 - Math.exp((-2 * Math.PI * RUMBLE_HZ) / sampleRate);
  }

  /** Gives each step that ends in the block: its level in dBFS, and the frame at which it ends. */
  push(block: Block): { levelDb: number; endFrame: number }[] {
    const steps = [];
    for (let from = 0; from < block[0].length; ) {
      const to = Math.min(block[0].length, from + this.#sliceFrames - (this.pendingFrames % this.#sliceFrames));
      for (const [channel, samples] of block.entries()) this.#add(channel, samples, from, to);
      this.pendingFrames += to - from;
      from = to;
      if (this.pendingFrames % this.#sliceFrames > 0) continue;
      this.#slices.push(Math.max(...this.#sums.splice(0)) / this.#sliceFrames);
      if (this.#slices.length < SLICES) continue;
      const power = this.#slices.sort((a, b) => a - b)[SLICES / 2];
      steps.push({ levelDb: powerToDb(Math.max(LEAST_POWER, power)), endFrame: to });
      [this.#slices, this.pendingFrames] = [[], 0];
    }
    return steps;
  }

  #add(channel: number, samples: Float32Array, from: number, to: number): void {
    let low = this.#lows[channel] ?? samples[from];
    let sum = this.#sums[channel] ?? 0;
    for (let i = from; i < to; i++) {
      const high = samples[i] - low;
      low += this.#pull * high;
      sum += high * high;
    }
    this.#lows[channel] = Number.isFinite(low) ? low : 0;
    this.#sums[channel] = Number.isFinite(sum) ? sum : 0;
  }
}
