import { BEAT_MS, onBeat } from "../beat.ts";
import { type Attempt, failure } from "./source.ts";

const TICK_SECONDS = BEAT_MS / 1000;

/**
 * Notices a live source that has gone quiet. It counts its own ticks and not the time, so that a process that was
 * held up, and has not read what came meanwhile, does not blame the source.
 */
export class Watchdog {
  readonly stop: () => void;
  #quietSeconds = 0;
  #isOpen = false;

  constructor(attempt: Attempt) {
    const { stallSeconds: chosen } = attempt.input;
    const tickSeconds = Math.min(TICK_SECONDS, (chosen ?? TICK_SECONDS * 4) / 4);
    const tick = () => {
      this.#quietSeconds = attempt.pace === "live" ? this.#quietSeconds + tickSeconds : 0;
      const seconds = this.#isOpen ? (chosen ?? attempt.stallSeconds) : Math.max(chosen ?? 0, attempt.openSeconds);
      if (this.#quietSeconds <= seconds) return;
      const cause = this.#isOpen ? "it stalled: nothing came for" : "no sound or picture came within";
      attempt.giveUp(failure(attempt, `${cause} ${seconds} s`, "Check the address, and that the source is sending."));
    };
    const timer = tickSeconds < TICK_SECONDS ? setInterval(tick, 1000 * tickSeconds) : undefined;
    this.stop = timer ? () => clearInterval(timer) : onBeat("write", tick);
  }

  feed(): void {
    this.#isOpen = true;
    this.#quietSeconds = 0;
  }
}
