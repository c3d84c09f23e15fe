/** MPEG audio and ADTS: frames one after another, with nothing around them but tags. */
import {
  adtsFrame,
  type FrameParser,
  mpegAudioFrame,
  SOUND_HEADER_BYTES,
  type SoundFrame,
} from "../../../broadcast/sound-frames.ts";
import { id3Length } from "../../../media/tags/id3-place.ts";
import { GatheringReader } from "../gathering.ts";
import type { Layout, Piece } from "../layout.ts";
import { isLengthFrame } from "./layer-three.ts";
import { type FrameKind, frameLayout } from "./layout.ts";

export const PARSERS: Record<FrameKind, FrameParser> = { "mpeg-audio": mpegAudioFrame, adts: adtsFrame };
/** One header in some thousands of random bytes looks right. Four in a row do not. */
const FRAMES_TO_LOCK = 4;
const ID3_HEADER_BYTES = 10;

function isAlike(one: SoundFrame, other: SoundFrame | undefined): boolean {
  return one.codec === other?.codec && one.sampleRate === other.sampleRate && one.channels === other.channels;
}

/** Whether a row of frames begins at `at`. Nothing while the bytes are too few to tell. */
export function isRow(parse: FrameParser, bytes: Buffer, at: number, isLast: boolean): boolean | undefined {
  const first = parse(bytes, at);
  for (let count = 0, next = at; count < FRAMES_TO_LOCK; count++) {
    if (next + SOUND_HEADER_BYTES > bytes.length)
      return isLast ? count > 1 || (count === 1 && next === bytes.length) : undefined;
    const frame = parse(bytes, next);
    if (!frame || !isAlike(frame, first)) return false;
    next += frame.length;
  }
  return true;
}

/** The length of the ID3v2 tag at `at`, or 0. */
export function tagLength(bytes: Buffer, at: number): number {
  if (bytes[at] !== 0x49) return 0;
  const header = bytes.subarray(at, at + ID3_HEADER_BYTES);
  const isPlausible =
    header[3] >= 2 && header[3] <= 4 && header[4] === 0 && header.subarray(6).every((digit) => digit < 128);
  return isPlausible ? id3Length(header) : 0;
}

/** Gives every whole frame as it is. Tags are left out, and so is a frame that only states the length of its file. */
export class FrameReader extends GatheringReader {
  readonly #kind: FrameKind;
  readonly #parse: FrameParser;
  readonly #pieces: Piece[] = [];
  #format?: { frame: SoundFrame; layout: Layout };
  #isLocked = false;

  constructor(kind: FrameKind) {
    super();
    this.#kind = kind;
    this.#parse = PARSERS[kind];
  }

  protected take(): Piece[] {
    return this.#pieces.splice(0);
  }

  protected read(bytes: Buffer, position: number, isLast: boolean): { at: number } {
    let at = 0;
    while (at + (isLast ? SOUND_HEADER_BYTES : ID3_HEADER_BYTES) <= bytes.length) {
      const frame = this.#parse(bytes, at);
      this.#isLocked &&= frame !== undefined && isAlike(frame, this.#format?.frame);
      const isFrame = frame !== undefined && (this.#isLocked || isRow(this.#parse, bytes, at, isLast));
      if (!frame || isFrame === false) at += tagLength(bytes, at) || 1;
      else if (!isFrame || at + frame.length > bytes.length) break;
      else {
        at = this.#readRun(bytes, at, frame);
        this.wholeBytes = position + at;
      }
    }
    return { at };
  }

  /** Makes a piece of the frames from `start` on, and says where they end. */
  #readRun(bytes: Buffer, start: number, first: SoundFrame): number {
    this.#isLocked = true;
    if (isLengthFrame(bytes, start, first)) return start + first.length;
    if (!this.#format || !isAlike(first, this.#format.frame))
      this.#format = { frame: first, layout: frameLayout(this.#kind, this.#parse, first) };
    let [at, ticks] = [start, 0];
    while (at + SOUND_HEADER_BYTES <= bytes.length) {
      const frame = this.#parse(bytes, at);
      if (!frame || !isAlike(frame, first) || at + frame.length > bytes.length || isLengthFrame(bytes, at, frame))
        break;
      at += frame.length;
      ticks += frame.samples;
    }
    this.#pieces.push({ layout: this.#format.layout, bytes: bytes.subarray(start, at), ticks, canBegin: true });
    return at;
  }
}
