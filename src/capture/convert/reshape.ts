import type { Block } from "../../dsp/block.ts";
import { Dither } from "../../dsp/dither.ts";
import { mixChannels, stereoGains } from "../../dsp/downmix.ts";
import { Resampler } from "../../dsp/resampler.ts";
import { decodePcm, PcmEncoder } from "../../media/pcm.ts";
import type { SampleFormat } from "../../media/wav/sample-format.ts";
import type { LiveEncoding } from "../../schedule/channels/encoding.ts";

export type Shape = Pick<LiveEncoding, "rate" | "bits" | "mono">;

/** Turns a stream's blocks into fresh bytes. Samples that need no rounding, as in silence, get no dither. */
export function quantizer(format: SampleFormat): (block: Block) => Buffer {
  const { depth: bits } = format;
  const isDithered = typeof bits === "number" && bits <= 24;
  const dither = isDithered && new Dither({ bits, noise: "triangular", shaping: "none", blanking: true }, format);
  const encoder = new PcmEncoder(bits);
  return (block) => Buffer.from(encoder.encode(dither ? dither.process(block) : block));
}

/** Gives a stream of samples another depth, another rate or one channel. Those that have their shape pass untouched. */
export class Reshaper {
  readonly format: SampleFormat;
  readonly #from: SampleFormat;
  readonly #folding: number[] | undefined;
  readonly #resampler: Resampler | undefined;
  readonly #quantize: ((block: Block) => Buffer) | undefined;

  constructor(from: SampleFormat, { rate = from.sampleRate, bits, mono }: Shape) {
    const isFolded = mono === true && from.channels > 1;
    const [left, right] = stereoGains(from);
    this.#from = from;
    this.format = { ...(isFolded ? { channels: 1 } : from), sampleRate: rate, depth: bits ?? from.depth };
    if (isFolded) this.#folding = left.map((gain, channel) => (gain + right[channel]) / 2);
    if (rate !== from.sampleRate) this.#resampler = new Resampler(rate / from.sampleRate, this.format.channels);
    if (isFolded || this.#resampler || this.format.depth !== from.depth) this.#quantize = quantizer(this.format);
  }

  process(bytes: Buffer): Buffer {
    if (!this.#quantize || bytes.length === 0) return bytes;
    const block = decodePcm(bytes, this.#from.depth, this.#from.channels);
    const folded = this.#folding ? [mixChannels(block, this.#folding)] : block;
    return this.#quantize(this.#resampler?.process(folded) ?? folded);
  }

  flush(): Buffer {
    return (this.#resampler && this.#quantize?.(this.#resampler.flush())) ?? Buffer.alloc(0);
  }
}
