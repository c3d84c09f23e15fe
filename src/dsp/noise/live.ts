import { dbToGain, dbToPower } from "../decibels.ts";
import { fft, inverseFft } from "../fft.ts";
import { frameSizeFor } from "../stft.ts";

const FRAME_SECONDS = 0.024;
const LEAST_GAIN = dbToGain(-15);
/** How far a wanted sound is taken to stand above the noise. */
const WANTED_RATIO = dbToPower(15);
/** The share of each estimate that is kept from one frame to the next. */
const KEPT = { noise: 0.95, presence: 0.98, ratio: 0.96 };
/** A bin that has seemed for long to hold a wanted sound holds a louder noise, and is let in slowly. */
const STAGNANT = 0.99;
const FIRST_FRAMES = 8;
const TINY = 1e-20;

/**
 * Lowers a steady noise in one channel as it comes, with no sample of the noise and no first pass. Each bin's noise is
 * followed by how likely it is to hold nothing else (Gerkmann and Hendriks, 2012), and gets a Wiener gain from a
 * decision-directed ratio (Ephraim and Malah, 1984). It is meant for speech: a note held for seconds is noise to it.
 */
export class LiveSuppressor {
  /** Samples by which the output lags. */
  readonly latency: number;
  readonly #window: Float32Array;
  readonly #input: Float32Array;
  readonly #output: Float32Array;
  readonly #noise: Float32Array;
  readonly #presence: Float32Array;
  readonly #wanted: Float32Array;
  #filled = 0;
  #frames = 0;

  constructor(sampleRate: number) {
    const size = frameSizeFor(FRAME_SECONDS, sampleRate);
    const bins = () => new Float32Array(size / 2 + 1);
    this.latency = size;
    this.#window = Float32Array.from({ length: size }, (_, i) => Math.sin((Math.PI * i) / size));
    [this.#input, this.#output] = [new Float32Array(size), new Float32Array(size)];
    [this.#noise, this.#presence, this.#wanted] = [bins(), bins(), bins()];
  }

  process(samples: Float32Array): Float32Array {
    const hop = this.latency / 2;
    const result = new Float32Array(samples.length);
    for (let done = 0; done < samples.length; ) {
      const count = Math.min(hop - this.#filled, samples.length - done);
      this.#input.set(samples.subarray(done, done + count), hop + this.#filled);
      result.set(this.#output.subarray(this.#filled, this.#filled + count), done);
      done += count;
      this.#filled = (this.#filled + count) % hop;
      if (this.#filled === 0) this.#step(hop);
    }
    return result;
  }

  #step(hop: number): void {
    const [window, output] = [this.#window, this.#output];
    const spectrum = fft(this.#input.map((sample, i) => sample * window[i]));
    // Digital silence says nothing of the noise.
    if (this.#input.some((sample) => sample !== 0)) this.#suppress(spectrum.re, spectrum.im);
    const frame = inverseFft(spectrum);
    output.copyWithin(0, hop).fill(0, hop);
    for (let i = 0; i < frame.length; i++) output[i] += frame[i] * window[i];
    this.#input.copyWithin(0, hop);
  }

  #suppress(re: Float32Array, im: Float32Array): void {
    const [noise, presence, wanted] = [this.#noise, this.#presence, this.#wanted];
    const isLearning = ++this.#frames <= FIRST_FRAMES;
    for (let bin = 0; bin < re.length; bin++) {
      const power = re[bin] ** 2 + im[bin] ** 2;
      if (isLearning) noise[bin] += (power - noise[bin]) / this.#frames;
      const excess = power / (noise[bin] + TINY);
      let likelihood = 1 / (1 + (1 + WANTED_RATIO) * Math.exp((-excess * WANTED_RATIO) / (1 + WANTED_RATIO)));
      presence[bin] += (1 - KEPT.presence) * (likelihood - presence[bin]);
      if (presence[bin] > STAGNANT) likelihood = Math.min(likelihood, STAGNANT);
      noise[bin] += (1 - KEPT.noise) * (1 - likelihood) * (power - noise[bin]);

      const ratio = (KEPT.ratio * wanted[bin]) / (noise[bin] + TINY) + (1 - KEPT.ratio) * Math.max(excess - 1, 0);
      const gain = Math.max(ratio / (1 + ratio), LEAST_GAIN);
      wanted[bin] = gain * gain * power;
      re[bin] *= gain;
      im[bin] *= gain;
    }
  }
}
