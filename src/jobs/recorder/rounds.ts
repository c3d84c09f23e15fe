import { formatTime } from "../../dsp/time.ts";
import { HOUR_MS } from "../../schedule/clock.ts";
import type { Library } from "../../store/library.ts";
import { failureOf } from "../../store/refusals.ts";
import { cleanUp } from "../archive/clean-up.ts";
import type { Aftermath } from "./aftermath.ts";
import { clockOffsetMs } from "./clock-offset.ts";
import type { Logbook } from "./logbook.ts";

/** A machine that has just started may not know the date yet. */
const FIRST_CLEAN_UP_MS = 10 * 60_000;
const TOLERATED_OFFSET_MS = 1000;

/** What is done each hour. The hours are counted from the start, so a clock that is set adds no clean-up. */
export class Rounds {
  /** About the clock. */
  warning: string | undefined;
  readonly #library: Library;
  readonly #logbook: Logbook;
  readonly #aftermath: Aftermath;
  #cleanUpMs = performance.now() + FIRST_CLEAN_UP_MS;
  #cleaning: Promise<unknown> | undefined;
  #clock: { server?: string; dueMs: number } = { dueMs: 0 };
  #isClosed = false;

  constructor(library: Library, logbook: Logbook, aftermath: Aftermath) {
    this.#aftermath = aftermath;
    this.#library = library;
    this.#logbook = logbook;
  }

  look(timeServer: string | undefined, evenMs = performance.now()): void {
    if (evenMs >= this.#cleanUpMs && !this.#cleaning) {
      this.#cleanUpMs = evenMs + HOUR_MS;
      // A `takeup record` may have been killed meanwhile.
      this.#aftermath.recover();
      this.#cleaning = cleanUp(this.#library, Date.now(), this.#logbook.ledger.log)
        .catch(this.#logbook.report)
        .finally(() => (this.#cleaning = undefined));
    }
    if (timeServer === this.#clock.server && evenMs < this.#clock.dueMs) return;
    this.#clock = { server: timeServer, dueMs: evenMs + HOUR_MS };
    if (timeServer) this.#checkClock(timeServer);
    else this.warning = undefined;
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#cleaning;
  }

  async #checkClock(server: string): Promise<void> {
    const describe = (offsetMs: number) =>
      Math.abs(offsetMs) <= TOLERATED_OFFSET_MS
        ? undefined
        : `This machine's clock is ${formatTime(Math.abs(offsetMs) / 1000, 1)} ${offsetMs > 0 ? "ahead of" : "behind"} ${server}.`;
    const warning = await clockOffsetMs(server).then(describe, (error) => failureOf(error).message);
    if (this.#isClosed || server !== this.#clock.server) return;
    if (warning && !this.warning) this.#logbook.say("clock", warning);
    this.warning = warning;
  }
}
