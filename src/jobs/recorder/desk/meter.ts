import type { Ledger } from "../../../capture/take-order.ts";
import { watchLevels } from "../../../capture/watch/levels.ts";
import type { Channel } from "../../../schedule/channels/channel.ts";
import { THRESHOLD_DB } from "../../../schedule/channels/level-advice.ts";
import type { Levels } from "../../../schedule/channels/status.ts";
import { SilenceAlarm } from "./silence-alarm.ts";
import type { Source } from "./source.ts";

type Listener = (levels: Levels, atMs: number) => void;

/** A channel's levels, measured once for its alarm and for all who watch. */
export class Meter {
  readonly #source: Source;
  readonly #log: Ledger["log"];
  readonly #listeners = new Set<Listener>();
  #detach: (() => void) | undefined;
  #alarm: { key: string; alarm: SilenceAlarm; stop(): void } | undefined;

  constructor(source: Source, log: Ledger["log"]) {
    this.#source = source;
    this.#log = log;
  }

  get silentSince(): string | undefined {
    return this.#alarm?.alarm.since;
  }

  /** For as long as something else holds the source. Gives the way to stop. */
  listen(listener: Listener): () => void {
    this.#listeners.add(listener);
    this.#detach ??= this.#source.attach((feed) => {
      const stop = watchLevels(feed, (levels, atMs) => {
        for (const each of this.#listeners) each(levels, atMs);
      });
      return () => {
        stop();
        this.#alarm?.alarm.clear();
      };
    });
    return () => {
      this.#listeners.delete(listener);
      if (this.#listeners.size > 0) return;
      this.#detach?.();
      this.#detach = undefined;
    };
  }

  change({ name: channel, silenceAlarmSeconds: seconds, record }: Channel): void {
    const thresholdDb = record?.thresholdDb ?? THRESHOLD_DB;
    const key = JSON.stringify([channel, seconds, thresholdDb]);
    if (key === this.#alarm?.key) return;
    this.#alarm?.alarm.clear();
    this.#alarm?.stop();
    this.#alarm = undefined;
    if (seconds === undefined) return;
    const alarm = new SilenceAlarm({ channel, seconds, thresholdDb }, this.#log);
    this.#alarm = { key, alarm, stop: this.listen((levels, atMs) => alarm.hear(levels, atMs)) };
  }
}
