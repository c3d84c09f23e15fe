/** Timers that wait for a contact to open or close. */
import type { Take } from "../../capture/take-order.ts";
import type { NewLogEntry } from "../../schedule/archive/clip.ts";
import { isoOf } from "../../schedule/clock.ts";
import { nextOccurrence } from "../../schedule/timers/occurrences.ts";
import type { Period } from "../../schedule/timers/period.ts";
import type { Schedule } from "../../schedule/timers/plan.ts";
import type { Answer } from "../../schedule/timers/records.ts";
import type { Timer, Trigger } from "../../schedule/timers/timer.ts";
import { newId } from "../../store/database.ts";
import { failureOf } from "../../store/refusals.ts";
import type { Timers } from "../../store/timers.ts";
import type { RecorderControls } from "../recorder/controls.ts";

export class Triggers {
  readonly closed = new Set<number>();
  readonly #timers: Timers;
  readonly #controls: RecorderControls;
  readonly #log: (entry: NewLogEntry) => void;
  /** The latest of each timer. */
  readonly #takes = new Map<string, Take>();

  constructor(timers: Timers, controls: RecorderControls, log: (entry: NewLogEntry) => void) {
    this.#timers = timers;
    this.#controls = controls;
    this.#log = log;
  }

  /** Stops come before starts, so that one event can end a recording and begin the next. */
  fire(
    number: number,
    event: Trigger["event"],
    { timers, rules }: Schedule,
    nowMs: number,
    isByTheClock: (booking: string) => boolean,
  ): Answer[] {
    if (event === "close") this.closed.add(number);
    else this.closed.delete(number);
    const listening = timers.flatMap((timer) => {
      const { trigger, enabled, deleted } = timer;
      if (!rules.armed || !enabled || deleted || trigger?.number !== number || trigger.event !== event) return [];
      const window = nextOccurrence(timer, nowMs);
      return window && window.startMs <= nowMs ? [{ timer, window, action: trigger.action }] : [];
    });
    listening.sort((a, b) => Number(a.action === "start") - Number(b.action === "start"));
    return listening.map(({ timer, window, action }) => {
      const { id, channel, title } = timer;
      try {
        if (action === "start") this.#start(timer, window);
        else this.#stop(channel, isByTheClock);
        return { timer: id, channel, title, action };
      } catch (error) {
        const failure = failureOf(error).message;
        this.#log({ kind: "failure", at: isoOf(nowMs), channel, message: `"${title}": ${failure}` });
        return { timer: id, channel, title, action, failure };
      }
    });
  }

  #start({ id, channel, title, record }: Timer, window: Period): void {
    if ((this.#takes.get(id)?.status().state ?? "ended") !== "ended") return;
    const booking = newId();
    this.#takes.set(id, this.#controls.start(channel, { title, booking, settings: record }));
    const bookings = [...(this.#timers.report(id, window.startMs)?.bookings ?? []), booking];
    this.#timers.amendReport(id, window, { bookings, outcome: "done" });
  }

  #stop(channel: string, isByTheClock: (booking: string) => boolean): void {
    const takes = this.#controls.takes(channel).filter((take) => !isByTheClock(take.status().booking ?? ""));
    for (const take of takes) void take.stop();
    for (const [id, take] of this.#takes) if (takes.includes(take)) this.#takes.delete(id);
  }
}
