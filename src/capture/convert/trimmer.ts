import { BiquadCascade } from "../../dsp/biquad.ts";
import { butterworthHighpass } from "../../dsp/biquad-design.ts";
import { type Block, copyBlock, type Format, frameCount } from "../../dsp/block.ts";
import { dbToGain } from "../../dsp/decibels.ts";
import { LiveSuppressor } from "../../dsp/noise/live.ts";
import type { Trim } from "../../schedule/channels/input.ts";

/** Every change is spread over this long, since a step in gain is a click. */
const GLIDE_SECONDS = 0.02;
const DC_CORNER_HZ = 3;

/** A value that moves to each new goal in a straight line. */
class Glide {
  readonly #frames: number;
  #goal: number;
  #step = 0;
  #left = 0;

  constructor(value: number, sampleRate: number) {
    this.#goal = value;
    this.#frames = Math.ceil(GLIDE_SECONDS * sampleRate);
  }

  rests(value: number): boolean {
    return this.#left === 0 && this.#goal === value;
  }

  moveTo(goal: number): void {
    if (goal === this.#goal) return;
    this.#step = (goal - (this.#goal - this.#left * this.#step)) / this.#frames;
    [this.#goal, this.#left] = [goal, this.#frames];
  }

  /** Adds the samples, each times the value of its moment, to `sum`. */
  addTo(sum: Float32Array, samples: Float32Array): void {
    if (this.rests(0)) return;
    const [goal, step, left] = [this.#goal, this.#step, this.#left];
    for (let i = 0; i < sum.length; i++) sum[i] += samples[i] * (goal - Math.max(0, left - i - 1) * step);
    this.#left = Math.max(0, left - sum.length);
  }
}

/** A process that is faded in and out, and costs nothing while it is out. */
class Insert {
  readonly #shares: { wet: Glide; dry: Glide }[];
  readonly #create: () => (block: Block) => Block;
  #process: ((block: Block) => Block) | undefined;

  constructor(isOn: boolean, { sampleRate, channels }: Format, create: () => (block: Block) => Block) {
    const share = (isWhole: boolean) => new Glide(Number(isWhole), sampleRate);
    this.#shares = Array.from({ length: channels }, () => ({ wet: share(isOn), dry: share(!isOn) }));
    this.#create = create;
  }

  get isOut(): boolean {
    return this.#shares[0].wet.rests(0);
  }

  turn(isOn: boolean): void {
    if (this.isOut) this.#process = undefined;
    for (const { wet, dry } of this.#shares) {
      wet.moveTo(Number(isOn));
      dry.moveTo(Number(!isOn));
    }
  }

  process(block: Block): Block {
    if (this.isOut) return block;
    this.#process ??= this.#create();
    return this.#process(block).map((processed, channel) => {
      const sum = new Float32Array(processed.length);
      this.#shares[channel].wet.addTo(sum, processed);
      this.#shares[channel].dry.addTo(sum, block[channel]);
      return sum;
    });
  }
}

/** For each channel, its share of itself and of its partner. Routing and balance are for the first two. */
function gainsOf({ gainDb = 0, balance = 0, routing = "stereo", muted }: Trim, channels: number): number[][] {
  const gain = muted ? 0 : dbToGain(gainDb);
  return Array.from({ length: channels }, (_, channel) => {
    if (channels === 1 || channel > 1) return [gain, 0];
    const level = gain * Math.min(1, channel === 0 ? 1 - balance : 1 + balance);
    return routing === ["right", "left"][channel] ? [0, level] : [level, 0];
  });
}

/** Applies a trim, which may change at any time, to a stream of blocks. */
export class Trimmer {
  readonly #gains: Glide[][];
  readonly #dcFilter: Insert;
  readonly #denoiser: Insert;

  constructor(trim: Trim, format: Format) {
    const { sampleRate, channels } = format;
    this.#gains = gainsOf(trim, channels).map((pair) => pair.map((gain) => new Glide(gain, sampleRate)));
    this.#dcFilter = new Insert(trim.removeDc === true, format, () => {
      const filter = new BiquadCascade(butterworthHighpass(2, DC_CORNER_HZ / sampleRate), channels);
      return (block) => filter.process(copyBlock(block));
    });
    this.#denoiser = new Insert(trim.denoise === true, format, () => {
      const suppressors = Array.from({ length: channels }, () => new LiveSuppressor(sampleRate));
      return (block) => block.map((samples, channel) => suppressors[channel].process(samples));
    });
  }

  /** Whether it would change nothing. */
  get isIdle(): boolean {
    const isUnity = this.#gains.every(([own, partner]) => own.rests(1) && partner.rests(0));
    return isUnity && this.#dcFilter.isOut && this.#denoiser.isOut;
  }

  change(trim: Trim): void {
    for (const [channel, pair] of gainsOf(trim, this.#gains.length).entries()) {
      for (const [side, gain] of pair.entries()) this.#gains[channel][side].moveTo(gain);
    }
    this.#dcFilter.turn(trim.removeDc === true);
    this.#denoiser.turn(trim.denoise === true);
  }

  process(input: Block): Block {
    // One sample that is no number would stay in the filters for ever.
    for (const samples of input)
      for (let i = 0; i < samples.length; i++) if (!Number.isFinite(samples[i])) samples[i] = 0;
    const block = this.#denoiser.process(this.#dcFilter.process(input));
    return this.#gains.map(([own, partner], channel) => {
      const sum = new Float32Array(frameCount(block));
      own.addTo(sum, block[channel]);
      partner.addTo(sum, block[channel ^ 1]);
      return sum;
    });
  }
}
