import type { Ledger } from "../../../capture/take-order.ts";
import { formatTime } from "../../../dsp/time.ts";
import type { Levels } from "../../../schedule/channels/status.ts";
import { isoOf } from "../../../schedule/clock.ts";

export interface AlarmSettings {
  channel: string;
  seconds: number;
  thresholdDb: number;
}

/** Readings that lie further apart have a gap between them, which is no silence. */
const LONGEST_STEP_MS = 2000;

/** Logs a silence once it has lasted long enough, from its beginning, and again when it is over. */
export class SilenceAlarm {
  readonly #settings: AlarmSettings;
  readonly #log: Ledger["log"];
  #quietSinceMs: number | undefined;
  #lastMs = 0;
  #end: ReturnType<Ledger["log"]> | undefined;

  constructor(settings: AlarmSettings, log: Ledger["log"]) {
    this.#settings = settings;
    this.#log = log;
  }

  /** While the alarm is raised. */
  get since(): string | undefined {
    return this.#end && isoOf(this.#quietSinceMs ?? 0);
  }

  hear({ peakDb }: Levels, atMs: number): void {
    const { channel, seconds, thresholdDb } = this.#settings;
    if (atMs - this.#lastMs > LONGEST_STEP_MS) this.clear();
    this.#lastMs = atMs;
    if (Math.max(...peakDb) > thresholdDb) {
      this.clear();
      return;
    }
    this.#quietSinceMs ??= atMs;
    if (this.#end || atMs - this.#quietSinceMs < 1000 * seconds) return;
    const at = isoOf(this.#quietSinceMs);
    this.#end = this.#log({ kind: "silence", at, channel, message: `The sound is below ${thresholdDb} dB.` });
  }

  clear(): void {
    const length = formatTime((this.#lastMs - (this.#quietSinceMs ?? 0)) / 1000, 1);
    this.#end?.(isoOf(this.#lastMs), `The sound was below ${this.#settings.thresholdDb} dB for ${length}.`);
    this.#end = undefined;
    this.#quietSinceMs = undefined;
  }
}
