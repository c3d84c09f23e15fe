/** MP3 and AAC files have no index, and ffmpeg would count their frames from the start for every seek. */
import { anySoundFrame, type SoundFrame } from "../../../broadcast/sound-frames.ts";
import { isLengthFrame } from "../../../capture/streams/frames/layer-three.ts";
import { readBytes } from "./file-bytes.ts";

const CHUNK_BYTES = 2 ** 19;
const TAIL_BYTES = 2 ** 15;
const FIRST_FRAME_BYTES = 48;
const STEP_SECONDS = 1;
/** The longest frame and the next one's header. */
const LOOKAHEAD_BYTES = 8200;

export interface Checkpoint {
  byte: number;
  seconds: number;
}

/** After anything else, a header counts only if another stands where it points. */
function* framesIn(bytes: Buffer, end: number, isInStep: boolean): Generator<[at: number, frame: SoundFrame]> {
  for (let at = 0; at < end; ) {
    const frame = anySoundFrame(bytes, at);
    isInStep = frame !== undefined && (isInStep || anySoundFrame(bytes, at + frame.length)?.codec === frame.codec);
    if (!frame || !isInStep) at++;
    else if (at + frame.length > bytes.length) return;
    else {
      yield [at, frame];
      at += frame.length;
    }
  }
}

/** Past a tag, and past the frame that only describes the file. */
async function firstFrameByte(path: string): Promise<number> {
  const tag = await readBytes(path, 0, 10);
  const isTagged = tag.toString("latin1", 0, 3) === "ID3";
  const byte = isTagged ? 10 + tag.subarray(6).reduce((size, part) => size * 128 + part, 0) : 0;
  const head = await readBytes(path, byte, FIRST_FRAME_BYTES);
  const frame = anySoundFrame(head, 0);
  return byte + (frame && head.length === FIRST_FRAME_BYTES && isLengthFrame(head, 0, frame) ? frame.length : 0);
}

/** It is built as far as it is needed, and goes on as the file grows. */
export class FrameIndex {
  readonly #path: string;
  readonly #checkpoints: Checkpoint[] = [];
  #reached: Checkpoint | undefined;
  #scanning: Promise<unknown> = Promise.resolve();

  constructor(path: string) {
    this.#path = path;
  }

  /** The start of a frame at or before a time, or else the first. */
  async before(seconds: number): Promise<Checkpoint> {
    const scan = this.#scanning.then(() => this.#scanTo(seconds));
    this.#scanning = scan.catch(() => {});
    await scan;
    return this.#checkpoints.findLast((checkpoint) => checkpoint.seconds <= seconds) ?? this.#checkpoints[0];
  }

  async #scanTo(wanted: number): Promise<void> {
    this.#reached ??= { byte: await firstFrameByte(this.#path), seconds: 0 };
    if (this.#checkpoints.length === 0) this.#checkpoints.push(this.#reached);
    for (let isLast = false; !isLast && this.#reached.seconds < wanted; ) {
      const from: number = this.#reached.byte;
      const bytes = await readBytes(this.#path, from, CHUNK_BYTES);
      isLast = bytes.length < CHUNK_BYTES;
      const end = isLast ? bytes.length : bytes.length - LOOKAHEAD_BYTES;
      let seconds: number = this.#reached.seconds;
      let done = 0;
      for (const [at, { length, samples, sampleRate }] of framesIn(bytes, end, true)) {
        const isDue = seconds >= (this.#checkpoints.at(-1)?.seconds ?? 0) + STEP_SECONDS;
        if (isDue) this.#checkpoints.push({ byte: from + at, seconds });
        seconds += samples / sampleRate;
        done = at + length;
      }
      this.#reached = { byte: from + (isLast ? done : Math.max(done, end)), seconds };
    }
  }
}

/** A file's last frames, which the first of the next file lean on. */
export async function lastFrames(path: string): Promise<{ bytes: Buffer; seconds: number }> {
  const tail = await readBytes(path, -TAIL_BYTES, TAIL_BYTES);
  const frames = [...framesIn(tail, tail.length, false)];
  return {
    bytes: Buffer.concat(frames.map(([at, { length }]) => tail.subarray(at, at + length))),
    seconds: frames.reduce((sum, [, { samples, sampleRate }]) => sum + samples / sampleRate, 0),
  };
}
