/** Keeps the takes in step with the plan. */
import type { Take, TakeResult } from "../../capture/take-order.ts";
import { formatTime } from "../../dsp/time.ts";
import type { NewLogEntry } from "../../schedule/archive/clip.ts";
import { type Member, settingsKey } from "../../schedule/timers/bookings.ts";
import { isoOf, overlaps, type Period } from "../../schedule/timers/period.ts";
import type { Planned } from "../../schedule/timers/plan.ts";
import { type Report, SLACK_MS } from "../../schedule/timers/report.ts";
import { newId } from "../../store/database.ts";
import { failureOf } from "../../store/refusals.ts";
import type { Timers } from "../../store/timers.ts";
import type { RecorderControls } from "../recorder/controls.ts";

/** Time for a source to open, and for a picture's first keyframe. */
export const LEAD_MS = 10_000;
const RETRY_MS = 30_000;
/** A take ends itself when its source gets to the end. One whose source has stalled is stopped so much later. */
const GRACE_MS = 15_000;

interface Due {
  booking: Planned;
  part: Period;
}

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

/** It changes when any of the booking's timers does. */
function editionOf({ members }: Planned): string {
  return members.map(({ timer, startMs }) => `${timer.id} ${timer.changed} ${startMs}`).join();
}

export class Runs {
  readonly #timers: Timers;
  readonly #controls: RecorderControls;
  readonly #log: (entry: NewLogEntry) => void;
  readonly #whenEnded: (work: (nowMs: number) => void) => void;
  readonly #runs = new Set<Run>();
  readonly #failures = new Map<string, { atMs: number; message: string }>();

  constructor(
    timers: Timers,
    controls: RecorderControls,
    log: (entry: NewLogEntry) => void,
    whenEnded: (work: (nowMs: number) => void) => void,
  ) {
    this.#timers = timers;
    this.#controls = controls;
    this.#log = log;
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
    if (waiting.size === 0) this.#failures.clear();
  }

  #keep(run: Run, due: Due, nowMs: number): void {
    if (due.part.endMs !== run.part.endMs) run.take.endAt(due.part.endMs);
    const isReplanned = due.booking !== run.booking;
    Object.assign(run, due);
    if (isReplanned) this.#enrol(run);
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
      this.#note(run.booking, run.part, "It was changed or switched off while it recorded.");
    }
    this.#amend(run.booking.members, { untilMs: run.part.endMs });
  }

  /** From when the programmes of a part are still wanted, if any is. */
  #wantedFromMs({ booking, part }: Due, nowMs: number): number | undefined {
    const starts = booking.members.flatMap(({ timer, programme, startMs }) => {
      const { isStopped, untilMs = startMs } = this.#timers.report(timer.id, programme.startMs) ?? {};
      const isOver = isStopped || programme.endMs <= Math.max(nowMs, untilMs, part.startMs);
      return isOver ? [] : [Math.max(startMs, untilMs)];
    });
    const fromMs = Math.max(part.startMs, Math.min(...starts));
    return fromMs < part.endMs && fromMs - LEAD_MS <= nowMs ? fromMs : undefined;
  }

  #start(due: Due, nowMs: number): void {
    const { booking, part } = due;
    const failure = this.#failures.get(editionOf(booking));
    const wantedMs = this.#wantedFromMs(due, nowMs);
    if (wantedMs === undefined || (failure && Math.abs(nowMs - failure.atMs) < RETRY_MS)) return;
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
      this.#fail(due, error, nowMs);
      return;
    }
    const run = { ...due, id, take, fromMs, markedMs: fromMs - 1, isClosing: false };
    this.#runs.add(run);
    void take.ended.then((result) => this.#whenEnded((nowMs) => this.#end(run, result, nowMs)));
    this.#enrol(run);
    if (!failure) this.#ownUpToLateness(booking, { startMs: wantedMs, endMs: fromMs });
  }

  #ownUpToLateness(booking: Planned, lost: Period): void {
    const late = booking.members.filter(({ programme }) => programme.endMs > lost.endMs);
    const lostMs = lost.endMs - Math.max(lost.startMs, late[0].programme.startMs);
    if (lostMs <= SLACK_MS) return;
    const wasSetLate = Date.parse(late[0].timer.changed) > lost.startMs;
    const cause = wasSetLate ? "it was set after its start" : "Takeup was not ready to record";
    const note = `${formatTime(lostMs / 1000, 0)} of it was missed, as ${cause}.`;
    this.#note(booking, { startMs: lost.endMs - 1, endMs: lost.endMs }, note);
    const message = `"${booking.title}" has begun already. ${note} The rest is being recorded.`;
    this.#log({ kind: "missed", at: isoOf(lost.endMs), channel: booking.channel, message });
  }

  #end(run: Run, { error }: TakeResult, nowMs: number): void {
    this.#runs.delete(run);
    if (error !== undefined) this.#fail(run, error, nowMs);
    else if (run.isClosing) return;
    else if (nowMs >= run.part.endMs - SLACK_MS) this.#amend(run.booking.members, { untilMs: run.part.endMs });
    else
      this.#amend(
        run.booking.members.filter(({ programme }) => programme.endMs > nowMs),
        { isStopped: true, note: "It was stopped." },
      );
  }

  #fail({ booking, part }: Due, error: unknown, nowMs: number): void {
    const { message } = failureOf(error);
    const isNews = this.#failures.get(editionOf(booking))?.message !== message;
    this.#failures.set(editionOf(booking), { atMs: nowMs, message });
    if (!isNews) return;
    this.#note(booking, { startMs: nowMs, endMs: part.endMs }, message);
    this.#log({
      kind: "failure",
      at: isoOf(nowMs),
      channel: booking.channel,
      message: `"${booking.title}": ${message}`,
    });
  }

  /** Ties the programmes that a take will hold to its clips. */
  #enrol({ id, booking, fromMs }: Run): void {
    for (const { timer, programme } of booking.members.filter(({ programme }) => programme.endMs > fromMs)) {
      const { bookings = [], endMs } = this.#timers.report(timer.id, programme.startMs) ?? {};
      if (bookings.includes(id) && endMs === programme.endMs) continue;
      this.#timers.amendReport(timer.id, programme, { bookings: [...new Set([...bookings, id])], outcome: undefined });
    }
  }

  #note({ members }: Planned, during: Period, note: string): void {
    this.#amend(
      members.filter(({ programme }) => overlaps(programme, during)),
      { note },
    );
  }

  #amend(members: Member[], change: Partial<Report>): void {
    for (const { timer, programme } of members) this.#timers.amendReport(timer.id, programme, change);
  }
}
