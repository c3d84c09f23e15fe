/** Keeps the takes in step with the plan. */
import type { Take, TakeResult } from "../../capture/take-order.ts";
import { type Member, settingsKey } from "../../schedule/timers/bookings.ts";
import type { Period } from "../../schedule/timers/period.ts";
import type { Planned } from "../../schedule/timers/plan.ts";
import { SLACK_MS } from "../../schedule/timers/report.ts";
import { newId } from "../../store/database.ts";
import type { RecorderControls } from "../recorder/controls.ts";
import type { Due, RunBook } from "./run-book.ts";

/** Time for a source to open, and for a picture's first keyframe. */
export const LEAD_MS = 10_000;
/** A take ends itself when its source gets to the end. One whose source has stalled is stopped so much later. */
const GRACE_MS = 15_000;

interface Run extends Due {
  id: string;
  take: Take;
  fromMs: number;
  /** The programmes that start up to here have their mark. */
  markedMs: number;
  /** It has been told where to end, and the plan no longer counts for it. */
  isClosing: boolean;
}

const isSameTime = (a: Member, b: Member) => a.timer.id === b.timer.id && a.programme.startMs === b.programme.startMs;
const isSameTimer = (a: Member, b: Member) => a.timer.id === b.timer.id;

function canServe(run: Run, { booking, part }: Due, nowMs: number, isSame: typeof isSameTime): boolean {
  const [was, is] = [run.booking, booking];
  const isOnTime =
    nowMs < run.fromMs ? part.startMs === run.part.startMs && was.title === is.title : part.startMs <= nowMs;
  const isAlike = was.channel === is.channel && settingsKey(was.members[0].timer) === settingsKey(is.members[0].timer);
  return isOnTime && isAlike && was.members.some((one) => is.members.some((other) => isSame(one, other)));
}

export class Runs {
  readonly #book: RunBook;
  readonly #controls: RecorderControls;
  readonly #whenEnded: (work: (nowMs: number) => void) => void;
  readonly #runs = new Set<Run>();

  constructor(book: RunBook, controls: RecorderControls, whenEnded: (work: (nowMs: number) => void) => void) {
    this.#book = book;
    this.#controls = controls;
    this.#whenEnded = whenEnded;
  }

  /** Whether a take is still writing the clips that carry this id. */
  isLive(booking: string): boolean {
    return [...this.#runs].some(({ id }) => id === booking);
  }

  follow(plan: Planned[], nowMs: number): void {
    const isDue = ({ startMs, endMs }: Period) => startMs - LEAD_MS <= nowMs && nowMs < endMs;
    const waiting = new Set(plan.flatMap((booking) => booking.parts.filter(isDue).map((part) => ({ booking, part }))));
    for (const run of this.#runs) {
      const served = (isSame: typeof isSameTime) => [...waiting].find((due) => canServe(run, due, nowMs, isSame));
      const due = run.isClosing || nowMs >= run.part.endMs ? undefined : (served(isSameTime) ?? served(isSameTimer));
      if (due) {
        waiting.delete(due);
        this.#keep(run, due, nowMs);
      } else this.#close(run, nowMs);
    }
    for (const due of waiting) this.#start(due, nowMs);
    if (waiting.size + this.#runs.size === 0) this.#book.forgetFailures();
  }

  #keep(run: Run, due: Due, nowMs: number): void {
    if (due.part.endMs !== run.part.endMs) run.take.endAt(due.part.endMs);
    const isReplanned = due.booking !== run.booking;
    Object.assign(run, due);
    if (isReplanned) this.#book.enrol(run, run.id, run.fromMs);
    const { members } = run.booking;
    for (const { timer, programme } of members.length > 1 ? members : []) {
      if (programme.startMs > run.markedMs && programme.startMs <= nowMs) run.take.mark(timer.title);
    }
    run.markedMs = Math.max(run.markedMs, nowMs);
  }

  #close(run: Run, nowMs: number): void {
    if (run.isClosing) {
      if (Math.abs(nowMs - run.part.endMs) > GRACE_MS) void run.take.stop();
      return;
    }
    run.isClosing = true;
    if (nowMs < run.fromMs) return void run.take.stop();
    if (nowMs < run.part.endMs) {
      run.part = { ...run.part, endMs: nowMs };
      run.take.endAt(nowMs);
      this.#book.note(
        run.booking,
        { startMs: nowMs - 1, endMs: nowMs },
        "It was changed or switched off while it recorded.",
      );
    }
    this.#book.finished(run);
  }

  #start(due: Due, nowMs: number): void {
    const { booking, part } = due;
    const wantedMs = this.#book.wantedFromMs(due, nowMs);
    if (wantedMs === undefined || wantedMs - LEAD_MS > nowMs) return;
    const holdsTheDevice = ({ booking: other }: Run) =>
      other.receiver === booking.receiver && other.multiplex !== booking.multiplex;
    if ([...this.#runs].some(holdsTheDevice)) return;

    const [id, fromMs] = [newId(), Math.max(wantedMs, nowMs)];
    const settings = booking.members[0].timer.record;
    let take: Take;
    try {
      take = this.#controls.start(booking.channel, {
        title: booking.title,
        booking: id,
        fromMs,
        untilMs: part.endMs,
        settings,
      });
    } catch (error) {
      this.#book.failed(due, error, nowMs);
      return;
    }
    const run = { ...due, id, take, fromMs, markedMs: fromMs - 1, isClosing: false };
    this.#runs.add(run);
    void take.ended.then((result) => this.#whenEnded((nowMs) => this.#end(run, result, nowMs)));
    this.#book.enrol(due, id, fromMs);
    this.#book.ownUpToLateness(booking, { startMs: wantedMs, endMs: fromMs });
  }

  #end(run: Run, { error, seconds }: TakeResult, nowMs: number): void {
    this.#runs.delete(run);
    // A source that sends ahead of the clock gets to the end early.
    const reachedMs = Math.max(nowMs, run.fromMs + seconds * 1000);
    if (error !== undefined) this.#book.failed(run, error, nowMs);
    else if (run.isClosing) return;
    else if (reachedMs >= run.part.endMs - SLACK_MS) this.#book.finished(run);
    else this.#book.stopped(run, nowMs);
  }
}
