import type { NewLogEntry } from "../../schedule/archive/clip.ts";
import type { ChannelStatus } from "../../schedule/channels/status.ts";
import { HOUR_MS } from "../../schedule/clock.ts";
import { nextBooking } from "../../schedule/timers/next.ts";
import { type Period, spanOf } from "../../schedule/timers/period.ts";
import { type Planned, plan, type Schedule } from "../../schedule/timers/plan.ts";
import type { Answer } from "../../schedule/timers/records.ts";
import type { Trigger } from "../../schedule/timers/timer.ts";
import { Locked } from "../../store/database.ts";
import type { Library } from "../../store/library.ts";
import type { RecorderControls } from "../recorder/controls.ts";
import { Accounts } from "./accounts.ts";
import { RunBook } from "./run-book.ts";
import { LEAD_MS, Runs } from "./runs.ts";
import { scheduleOf } from "./schedule.ts";
import { Triggers } from "./triggers.ts";

export interface SchedulerOptions {
  log(entry: NewLogEntry): void;
  onError(error: unknown): void;
  now?: () => number;
}

interface Outlook {
  schedule: Schedule;
  span: Period;
  plan: Planned[];
  /** By channel, as they are asked for. */
  next: Map<string, (Period & { title: string }) | undefined>;
}

/** A long timeout would be wrong after sleep or a step of the clock, so the clock is looked at again and again. */
const LOOK_MS = 500;
/** Not at once, since a machine that has just started may not know the date yet. */
const LOOKS_TO_EXPIRY = 1200;

/** Fires the timers. Close it before stopping its takes, or they count as stopped by a user and are not taken up again. */
export class Scheduler {
  readonly #library: Library;
  readonly #now: () => number;
  readonly #onError: (error: unknown) => void;
  readonly #runs: Runs;
  readonly #accounts: Accounts;
  readonly #triggers: Triggers;
  readonly #interval: NodeJS.Timeout;
  #outlook: Outlook | undefined;
  #looks = 0;
  #lastFault = "";
  #isClosed = false;

  constructor(library: Library, controls: RecorderControls, { log, onError, now = Date.now }: SchedulerOptions) {
    this.#library = library;
    this.#now = now;
    this.#onError = onError;
    this.#runs = new Runs(new RunBook(library.timers, log), controls, (work) => this.#look(work));
    this.#accounts = new Accounts(library, log, now());
    this.#triggers = new Triggers(library.timers, controls, log);
    this.#interval = setInterval(() => this.#look(), LOOK_MS).unref();
  }

  get closedTriggers(): number[] {
    return [...this.#triggers.closed].sort();
  }

  /** To be called when timers, rules or channels have changed. */
  wake(): void {
    this.#outlook = undefined;
    this.#look();
  }

  /** The next recording of a channel that has not begun. */
  next(channel: string): ChannelStatus["next"] {
    const nowMs = this.#now();
    const { schedule, next } = this.#outlookAt(nowMs);
    if (!schedule.rules.armed) return undefined;
    if (!next.has(channel) || (next.get(channel)?.startMs ?? Number.NaN) <= nowMs) {
      next.set(channel, nextBooking(schedule, channel, nowMs));
    }
    const booking = next.get(channel);
    return booking && { title: booking.title, ...spanOf(booking) };
  }

  trigger(number: number, event: Trigger["event"]): Answer[] {
    return this.#triggers.fire(number, event, scheduleOf(this.#library), this.#now(), this.#isLive);
  }

  /** Leaves its takes running. */
  close(): void {
    this.#isClosed = true;
    clearInterval(this.#interval);
  }

  readonly #isLive = (booking: string): boolean => this.#runs.isLive(booking);

  #outlookAt(nowMs: number): Outlook {
    const known = this.#outlook;
    if (known && nowMs >= known.span.startMs && nowMs + LEAD_MS < known.span.endMs) return known;
    const schedule = scheduleOf(this.#library);
    const span = { startMs: Math.min(this.#accounts.markMs, nowMs - HOUR_MS), endMs: nowMs + HOUR_MS };
    this.#outlook = { schedule, span, plan: plan(schedule, span), next: new Map() };
    return this.#outlook;
  }

  #look(first?: (nowMs: number) => void): void {
    if (this.#isClosed) return;
    try {
      const nowMs = this.#now();
      first?.(nowMs);
      const { schedule, plan } = this.#outlookAt(nowMs);
      this.#runs.follow(schedule.rules.armed ? plan : [], nowMs);
      // A later look makes up for these, so they need not hold up the channels.
      this.#library.briefly(() => {
        this.#accounts.settle(schedule, plan, nowMs, this.#isLive);
        if (++this.#looks % LOOKS_TO_EXPIRY === 0) this.#accounts.expire(scheduleOf(this.#library), nowMs);
      });
      this.#lastFault = "";
    } catch (error) {
      if (String(error) !== this.#lastFault && !(error instanceof Locked)) this.#onError(error);
      this.#lastFault = String(error);
    }
  }
}
