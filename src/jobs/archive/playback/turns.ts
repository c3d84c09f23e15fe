import { availableParallelism } from "node:os";
import { Conflict } from "../../../store/refusals.ts";

const MOST_WAITING = 200;

/** Bounds the work that players cause. What somebody is waiting to hear goes before thumbnails. */
export class Turns {
  #free: number;
  readonly #waiting: { isUrgent: boolean; begin(): void }[] = [];

  constructor(width = Math.max(2, availableParallelism())) {
    this.#free = width;
  }

  async take<Result>(isUrgent: boolean, signal: AbortSignal, work: () => Promise<Result>): Promise<Result> {
    if (this.#waiting.length >= MOST_WAITING) {
      throw new Conflict("Too many players are asking at once.", { cure: "Try again in a moment." });
    }
    if (this.#free > 0) this.#free--;
    else await new Promise<void>((begin) => this.#waiting.push({ isUrgent, begin }));
    try {
      signal.throwIfAborted();
      return await work();
    } finally {
      const urgent = this.#waiting.findIndex((one) => one.isUrgent);
      const [next] = this.#waiting.splice(Math.max(0, urgent), 1);
      if (next) next.begin();
      else this.#free++;
    }
  }
}
