/** When each piece of a source began, by the clock. It is pure: the time is passed in. */
import { clamp } from "../../dsp/clamp.ts";
import type { Pace } from "./source.ts";

/** The clock, and a count that goes on evenly whatever is done to the clock. */
export interface Now {
  wallMs: number;
  evenMs: number;
}

/** Longer than an HLS segment. Delays only ever make a piece late, so the least lag in this span is the true one. */
const WINDOW_MS = 15_000;
/** Far more than any crystal drifts, and too little to show in the length of a file. */
const SLEW = 0.01;
/** A source that stays this far behind has left something out. */
const MISSING_MS = 3000;
/** A pipe that gets this far ahead comes from a file. */
const UNPACED_MS = 60_000;
const STEP_MS = 1000;

export class SourceClock {
  /** Where the last piece ended. */
  #endMs?: number;
  #offsetMs = 0;
  #windowFromMs = 0;
  #leastLagMs = Number.POSITIVE_INFINITY;
  #owedMs = 0;

  /** Where the pieces so far end. */
  get endMs(): number | undefined {
    return this.#endMs;
  }

  /** Starts after a gap, or at first: not before `sinceMs`, when the source was opened, nor before the last piece ended. */
  begin(lengthMs: number, sinceMs: number, now: Now): void {
    this.#followStep(now);
    const startMs = clamp(sinceMs, now.wallMs - lengthMs, now.wallMs);
    this.#endMs = Math.max(startMs, this.#endMs ?? startMs);
    this.#owedMs = 0;
    this.#newWindow(now);
  }

  /** Gives the start of the next piece, which has arrived `now`. */
  place(lengthMs: number, pace: Pace, now: Now): number {
    if (pace !== "stored") this.#followStep(now);
    let startMs = this.#endMs ?? now.wallMs;
    if (pace !== "stored") startMs += this.#correction(now.wallMs - startMs - lengthMs, lengthMs, pace, now);
    this.#endMs = startMs + lengthMs;
    return startMs;
  }

  #correction(lagMs: number, lengthMs: number, pace: Pace, now: Now): number {
    this.#leastLagMs = Math.min(this.#leastLagMs, lagMs);
    if (now.evenMs - this.#windowFromMs >= WINDOW_MS) {
      const leastMs = this.#leastLagMs;
      this.#newWindow(now);
      this.#owedMs = leastMs > MISSING_MS || (pace === "piped" && leastMs < -UNPACED_MS) ? 0 : leastMs;
      if (leastMs > MISSING_MS) return leastMs;
    }
    const paidMs = clamp(this.#owedMs, -SLEW * lengthMs, SLEW * lengthMs);
    this.#owedMs -= paidMs;
    this.#leastLagMs -= paidMs;
    return paidMs;
  }

  #newWindow({ evenMs }: Now): void {
    this.#windowFromMs = evenMs;
    this.#leastLagMs = Number.POSITIVE_INFINITY;
  }

  /** Timers go by a clock as it is set, so the pieces do so at once too. */
  #followStep({ wallMs, evenMs }: Now): void {
    const stepMs = wallMs - evenMs - this.#offsetMs;
    this.#offsetMs = wallMs - evenMs;
    if (this.#endMs !== undefined && Math.abs(stepMs) > STEP_MS) this.#endMs += stepMs;
  }
}
