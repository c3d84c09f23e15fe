import type { Piece, Reader } from "./layout.ts";

/** A reader of a stream whose parts state their length. It gathers bytes until the part that it stopped at is whole. */
export abstract class GatheringReader implements Reader {
  /** Where the last whole part ends, in the stream. */
  wholeBytes = 0;
  #portions: Buffer[] = [];
  /** Where the portions begin and end in the stream. They may begin ahead of what has come. */
  #start = 0;
  #end = 0;
  #wanted = 0;

  /**
   * Reads what it can of bytes that lie at `position` in the stream, and says where to go on and how many bytes it needs
   * from there. It may go on beyond their end, to pass over something.
   */
  protected abstract read(bytes: Buffer, position: number, isLast: boolean): { at: number; wanted?: number };
  /** The pieces that are ready. */
  protected abstract take(isLast: boolean): Piece[];

  push(bytes: Buffer): Piece[] {
    const passed = Math.max(0, this.#start - this.#end);
    this.#end += bytes.length;
    if (passed < bytes.length) this.#portions.push(bytes.subarray(passed));
    return this.#end - this.#start > 0 && this.#end - this.#start >= this.#wanted ? this.#read(false) : [];
  }

  end(): Piece[] {
    return this.#read(true);
  }

  #read(isLast: boolean): Piece[] {
    const bytes = this.#portions.length === 1 ? this.#portions[0] : Buffer.concat(this.#portions);
    const { at, wanted = 0 } = this.read(bytes, this.#start, isLast);
    this.#portions = at < bytes.length ? [bytes.subarray(at)] : [];
    this.#start += at;
    this.#wanted = wanted;
    return this.take(isLast);
  }
}
