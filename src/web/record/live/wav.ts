/** Endless WAV, which the page sends and is sent. */
import { clamp } from "../../../dsp/clamp.ts";

const FLOAT = 3;
const EXTENSIBLE = 0xfffe;
const HEADER_BYTES = 44;
const NO_SIZE = 2 ** 32 - 1;
const FULL_SCALE_24 = 2 ** 23;

export interface WavFormat {
  sampleRate: number;
  channels: number;
}

/** Of 24-bit sound of no stated length. */
export function wavHeader({ sampleRate, channels }: WavFormat): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(HEADER_BYTES);
  const view = new DataView(bytes.buffer);
  for (const [at, text] of [
    [0, "RIFF"],
    [8, "WAVEfmt "],
    [36, "data"],
  ] as const)
    bytes.set(new TextEncoder().encode(text), at);
  for (const [at, value] of [
    [4, NO_SIZE],
    [16, 16],
    [24, sampleRate],
    [28, 3 * channels * sampleRate],
    [40, NO_SIZE],
  ])
    view.setUint32(at, value, true);
  for (const [at, value] of [
    [20, 1],
    [22, channels],
    [32, 3 * channels],
    [34, 24],
  ])
    view.setUint16(at, value, true);
  return bytes;
}

/** What a 16-bit or 24-bit converter gave comes out exactly. */
export function to24Bits(interleaved: Float32Array): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(3 * interleaved.length);
  for (let i = 0; i < interleaved.length; i++) {
    const value = clamp(Math.round(interleaved[i] * FULL_SCALE_24), -FULL_SCALE_24, FULL_SCALE_24 - 1);
    bytes[3 * i] = value;
    bytes[3 * i + 1] = value >> 8;
    bytes[3 * i + 2] = value >> 16;
  }
  return bytes;
}

function sampleReader(isFloat: boolean, width: number): (view: DataView, at: number) => number {
  if (isFloat) return (view, at) => (width === 8 ? view.getFloat64(at, true) : view.getFloat32(at, true));
  // The top 16 bits are enough to listen to.
  return width === 1
    ? (view, at) => view.getUint8(at) / 128 - 1
    : (view, at) => view.getInt16(at + width - 2, true) / 2 ** 15;
}

/** Takes the stream in any portions, and gives the samples of each channel that are whole. */
export class WavDecoder {
  #held = new Uint8Array(0);
  #format?: WavFormat & { width: number; isFloat: boolean };
  #isInSound = false;

  push(bytes: Uint8Array): { sampleRate: number; planes: Float32Array<ArrayBuffer>[] } | undefined {
    const all = new Uint8Array(this.#held.length + bytes.length);
    all.set(this.#held);
    all.set(bytes, this.#held.length);
    const view = new DataView(all.buffer);
    const start = this.#isInSound ? 0 : this.#readHeader(view);
    this.#held = all;
    if (start === undefined || !this.#format) return undefined;
    this.#isInSound = true;
    const { sampleRate, channels, width, isFloat } = this.#format;
    const frames = Math.floor((all.length - start) / (width * channels));
    this.#held = all.subarray(start + frames * width * channels);
    const read = sampleReader(isFloat, width);
    const planes = Array.from({ length: channels }, (_, channel) =>
      new Float32Array(frames).map((_, frame) => read(view, start + (frame * channels + channel) * width)),
    );
    return frames > 0 ? { sampleRate, planes } : undefined;
  }

  /** Where the sound begins, once that is known. */
  #readHeader(view: DataView): number | undefined {
    for (let at = 12; at + 8 <= view.byteLength; ) {
      const id = new TextDecoder().decode(new Uint8Array(view.buffer, at, 4));
      if (id === "data") return at + 8;
      const size = view.getUint32(at + 4, true);
      if (at + 8 + size > view.byteLength) break;
      const short = (offset: number) => view.getUint16(at + 8 + offset, true);
      if (id === "fmt ") {
        const isFloat = (short(0) === EXTENSIBLE ? short(24) : short(0)) === FLOAT;
        this.#format = { channels: short(2), sampleRate: view.getUint32(at + 12, true), width: short(14) / 8, isFloat };
      }
      at += 8 + size + (size % 2);
    }
    return undefined;
  }
}
