/** Notes in the timers' reports how their takes go, and reads there what is still to be recorded. */
import { formatTime } from "../../dsp/time.ts";
import type { NewLogEntry } from "../../schedule/archive/clip.ts";
import { isoOf } from "../../schedule/clock.ts";
import type { Member } from "../../schedule/timers/bookings.ts";
import { overlaps, type Period } from "../../schedule/timers/period.ts";
import type { Planned } from "../../schedule/timers/plan.ts";
import { type Report, SLACK_MS } from "../../schedule/timers/report.ts";
import { failureOf } from "../../store/refusals.ts";
import type { Timers } from "../../store/timers.ts";

/** What one take is to record. */
export interface Due {
  booking: Planned;
  part: Period;
}

const RETRY_MS = 30_000;

/** It changes when any of the booking's timers does. */
function editionOf({ members }: Planned): string {
  return members.map(({ timer, startMs }) => `${timer.id} ${timer.changed} ${startMs}`).join();
}

function endingAfter({ members }: Planned, ms: number): Member[] {
  return members.filter(({ programme }) => programme.endMs > ms);
}

export class RunBook {
  readonly #timers: Timers;
  readonly #log: (entry: NewLogEntry) => void;
  readonly #failures = new Map<string, { atMs: number; message: string }>();

  constructor(timers: Timers, log: (entry: NewLogEntry) => void) {
    this.#timers = timers;
    this.#log = log;
  }

  /** From when a part is still wanted. It is not if only padding is left, or if it has just failed. */
  wantedFromMs({ booking, part }: Due, nowMs: number): number | undefined {
    const failure = this.#failures.get(editionOf(booking));
    if (failure && Math.abs(nowMs - failure.atMs) < RETRY_MS) return undefined;
    const starts = endingAfter(booking, Math.max(nowMs, part.startMs)).flatMap(({ timer, programme, startMs }) => {
      const { isStopped, untilMs = startMs } = this.#timers.report(timer.id, programme.startMs) ?? {};
      return isStopped || programme.endMs <= untilMs ? [] : [Math.max(startMs, untilMs)];
    });
    const fromMs = Math.max(part.startMs, Math.min(...starts));
    return fromMs < part.endMs ? fromMs : undefined;
  }

  /** Ties the programmes that a take will hold to the id that its clips carry. */
  enrol({ booking }: Due, id: string, fromMs: number): void {
    for (const { timer, programme } of endingAfter(booking, fromMs)) {
      const { bookings = [], endMs } = this.#timers.report(timer.id, programme.startMs) ?? {};
      if (bookings.includes(id) && endMs === programme.endMs) continue;
      this.#timers.amendReport(timer.id, programme, { bookings: [...new Set([...bookings, id])], outcome: undefined });
    }
  }

  /** `lost` runs from when the take should have begun to when it did. */
  ownUpToLateness(booking: Planned, lost: Period): void {
    const [{ timer, programme }] = endingAfter(booking, lost.endMs);
    const lostMs = lost.endMs - Math.max(lost.startMs, programme.startMs);
    if (lostMs <= SLACK_MS || this.#failures.has(editionOf(booking))) return;
    const wasSetLate = Date.parse(timer.changed) > Math.max(lost.startMs, programme.startMs);
    const hasBegunBefore = (this.#timers.report(timer.id, programme.startMs)?.bookings.length ?? 0) > 1;
    const cause = wasSetLate ? "it was set after its start" : "Takeup was not running";
    const note = hasBegunBefore
      ? "It was interrupted."
      : `Its first ${formatTime(lostMs / 1000, 0)} was missed, as ${cause}.`;
    this.note(booking, { startMs: lost.endMs - 1, endMs: lost.endMs }, note);
    const message = `"${booking.title}" is under way. ${note} The rest is being recorded.`;
    this.#log({ kind: "missed", at: isoOf(lost.endMs), channel: booking.channel, message });
  }

  finished({ booking, part }: Due): void {
    this.#amend(booking.members, { untilMs: part.endMs });
  }

  stopped({ booking }: Due, nowMs: number): void {
    this.#amend(endingAfter(booking, nowMs), { isStopped: true, note: "It was stopped." });
  }

  failed({ booking, part }: Due, error: unknown, nowMs: number): void {
    const { message } = failureOf(error);
    const isNews = this.#failures.get(editionOf(booking))?.message !== message;
    this.#failures.set(editionOf(booking), { atMs: nowMs, message });
    if (!isNews) return;
    this.note(booking, { startMs: nowMs, endMs: part.endMs }, message);
    this.#log({
      kind: "failure",
      at: isoOf(nowMs),
      channel: booking.channel,
      message: `"${booking.title}": ${message}`,
    });
  }

  forgetFailures(): void {
    this.#failures.clear();
  }

  /** For the programmes that reach into a period. */
  note({ members }: Planned, during: Period, note: string): void {
    this.#amend(
      members.filter(({ programme }) => overlaps(programme, during)),
      { note },
    );
  }

  #amend(members: Member[], change: Partial<Report>): void {
    for (const { timer, programme } of members) this.#timers.amendReport(timer.id, programme, change);
  }
}
