/** WAV as it comes through a pipe, where a writer cannot go back to put its sizes right. */
import { CHUNK_HEADER_BYTES, FILE_HEADER_BYTES, NO_SIZE } from "../../media/wav/chunk.ts";
import { bytesPerFrame, parseFormatFields, type SampleFormat, sampleFormatOf } from "../../media/wav/sample-format.ts";
import type { Layout, Piece, Reader } from "./layout.ts";
import { pcmLayout, pcmPiece } from "./pcm.ts";

export const WAV_SIGNATURE = /^(RIFF|RF64|BW64)....WAVE/s;
const LONGEST_HEAD_BYTES = 2 ** 24;
/** What may follow sound of a stated size. Anything else is more sound, and the size was wrong. */
const AFTER_SOUND = /^(LIST|bext|iXML|axml|cue |smpl|id3 |ID3|_PMX|JUNK|junk|PAD |levl|fact|PEAK|TAG|APET|RIFF|RF64)/;
/** What ends sound of no stated size: seven fixed bytes or more, which sound does not hit on by chance. */
const ENDINGS = ["RIFF????WAVE", "RF64????WAVE", "LIST????INFO", "LIST????adtl", "id3 ????ID3", "ID3 ????ID3"];
const ENDING_STARTS = [...new Set(ENDINGS.map((ending) => ending.slice(0, 4)))].map((start) => Buffer.from(start));
const LONGEST_ENDING_BYTES = 12;

export interface WavHead {
  format: SampleFormat;
  /** Where the sound begins. */
  start: number;
  /** Infinity where it is not stated. */
  soundBytes: number;
}

/** Nothing while the head is not whole, and "other" where it is not that of uncompressed sound. */
export function readWavHead(bytes: Buffer): WavHead | "other" | undefined {
  let format: SampleFormat | undefined;
  let wideSize = 0;
  for (let at = FILE_HEADER_BYTES; at + CHUNK_HEADER_BYTES <= bytes.length; ) {
    const id = bytes.toString("latin1", at, at + 4);
    const size = bytes.readUInt32LE(at + 4);
    const start = at + CHUNK_HEADER_BYTES;
    if (id === "data") {
      const stated = size === NO_SIZE || size === 0 ? wideSize : size;
      return format ? { format, start, soundBytes: stated || Number.POSITIVE_INFINITY } : "other";
    }
    at = start + size;
    if (!/^[ -~]{4}$/.test(id) || at > LONGEST_HEAD_BYTES) return "other";
    if (at >= bytes.length) return undefined;
    if (id === "ds64" && size >= 16) wideSize = Number(bytes.readBigUInt64LE(start + 8));
    if (id === "fmt ") {
      const fields = parseFormatFields(bytes.subarray(start, at));
      format = fields && sampleFormatOf(fields);
      if (!format || bytesPerFrame(format) > 0xffff || format.sampleRate * bytesPerFrame(format) > NO_SIZE)
        return "other";
    }
    // Some writers leave out the padding.
    if (size % 2 && bytes[at] === 0) at++;
  }
  return undefined;
}

/** Whether the bytes from `at` on are an ending, as far as they go. */
function mayEnd(bytes: Buffer, at: number): boolean {
  const text = bytes.toString("latin1", at, at + LONGEST_ENDING_BYTES);
  return ENDINGS.some((ending) => [...text].every((letter, i) => [letter, "?", undefined].includes(ending[i])));
}

/** Where the first ending lies, or the beginning of what may turn out to be one. */
function findEnding(bytes: Buffer, frameBytes: number): number {
  let first = bytes.length;
  for (const start of ENDING_STARTS) {
    let at = bytes.indexOf(start);
    while (at >= 0 && !(at % frameBytes <= frameBytes % 2 && mayEnd(bytes, at))) at = bytes.indexOf(start, at + 1);
    if (at >= 0) first = Math.min(first, at);
  }
  for (let at = Math.max(0, bytes.length - 3); at < first; at++) {
    if (at % frameBytes <= frameBytes % 2 && mayEnd(bytes, at)) return at;
  }
  return first;
}

/**
 * Gives every sample, and nothing else: tags after the sound are left out, and a second WAV goes on from the first.
 * A size is believed only if a known chunk follows it, since sox and arecord state 2 GB and then go on.
 */
export class WavReader implements Reader {
  #held: Buffer = Buffer.alloc(0);
  #layout?: Layout;
  /** Nothing outside the sound. */
  #frameBytes?: number;
  #bytesLeft = 0;
  #isPadded = false;

  push(bytes: Buffer): Piece[] {
    this.#held = this.#held.length ? Buffer.concat([this.#held, bytes]) : bytes;
    return this.#read(false);
  }

  end(): Piece[] {
    return this.#read(true);
  }

  #read(isLast: boolean): Piece[] {
    const pieces: Piece[] = [];
    while (this.#frameBytes ? this.#readSound(this.#frameBytes, isLast, pieces) : this.#readHead());
    return pieces;
  }

  #readHead(): boolean {
    const found = this.#held.toString("latin1").search(/(RIFF|RF64|BW64)....WAVE/s);
    this.#held = this.#held.subarray(found < 0 ? -FILE_HEADER_BYTES : found);
    const head = found < 0 ? undefined : readWavHead(this.#held);
    if (!head) return false;
    this.#held = this.#held.subarray(head === "other" ? 1 : head.start);
    if (head === "other") return true;
    const layout = pcmLayout(head.format);
    if (!this.#layout || !layout.continues(this.#layout)) this.#layout = layout;
    this.#frameBytes = bytesPerFrame(head.format);
    this.#bytesLeft = head.soundBytes;
    this.#isPadded = head.soundBytes % 2 === 1;
    return true;
  }

  /** Says whether there is more to do. */
  #readSound(frameBytes: number, isLast: boolean, pieces: Piece[]): boolean {
    const isOpen = this.#bytesLeft === Number.POSITIVE_INFINITY;
    let end = isOpen ? findEnding(this.#held, frameBytes) : Math.min(this.#held.length, this.#bytesLeft);
    const hasEnded = isOpen && this.#held.length - end >= LONGEST_ENDING_BYTES;
    if (isOpen && isLast && !hasEnded) end = this.#held.length;
    const whole = end - (end % frameBytes);
    if (whole > 0 && this.#layout) pieces.push(pcmPiece(this.#layout, this.#held.subarray(0, whole)));
    this.#held = this.#held.subarray(whole);
    this.#bytesLeft -= whole;
    if (hasEnded) this.#frameBytes = undefined;
    return hasEnded || (this.#bytesLeft < frameBytes && this.#passStatedEnd(isLast));
  }

  #passStatedEnd(isLast: boolean): boolean {
    const after = this.#held.subarray(this.#bytesLeft + (this.#isPadded && !this.#held[this.#bytesLeft] ? 1 : 0));
    if (after.length < FILE_HEADER_BYTES && !isLast) return false;
    const text = after.toString("latin1", 0, 4);
    const isSmallChunk = after.length >= 8 && /^\w[\w ]{3}$/.test(text) && after.readUInt32LE(4) < 2 ** 20;
    if (after.length === 0 || isSmallChunk || AFTER_SOUND.test(text)) this.#frameBytes = undefined;
    else this.#bytesLeft = Number.POSITIVE_INFINITY;
    return true;
  }
}
