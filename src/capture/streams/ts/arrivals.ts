import { TICKS_PER_SECOND } from "../../../broadcast/pes.ts";

/** An encoder may send its tables for a while before its first frame. A source that gives nothing for 10 s is dead. */
const PATIENCE_MS = 5000;

interface Portion {
  /** Where it ends in the stream. */
  end: number;
  ticks: number;
}

/** Times a stream that states no time itself: each portion lasts from the arrival of the one before to its own. */
export class Arrivals {
  readonly #portions: Portion[] = [];
  #firstMs?: number;
  #last: Portion = { end: 0, ticks: 0 };

  /** Whether frames are no longer to be expected. */
  get isOverdue(): boolean {
    return this.#last.ticks > (PATIENCE_MS * TICKS_PER_SECOND) / 1000;
  }

  add(end: number, atMs: number): void {
    this.#firstMs ??= atMs;
    if (end === this.#last.end) return;
    const ticks = Math.round(((atMs - this.#firstMs) * TICKS_PER_SECOND) / 1000);
    this.#portions.push({ end, ticks: ticks - this.#last.ticks });
    this.#last = { end, ticks };
  }

  take(): Portion[] {
    return this.#portions.splice(0);
  }
}
