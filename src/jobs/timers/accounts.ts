/** What became of the timers whose time is over. */
import type { NewLogEntry } from "../../schedule/archive/clip.ts";
import { DAY_MS, isoOf } from "../../schedule/clock.ts";
import type { Member } from "../../schedule/timers/bookings.ts";
import { groupBy } from "../../schedule/timers/group-by.ts";
import { nextOccurrence } from "../../schedule/timers/occurrences.ts";
import type { Planned, Schedule } from "../../schedule/timers/plan.ts";
import { outcomeOf, type Report } from "../../schedule/timers/report.ts";
import type { Timer } from "../../schedule/timers/timer.ts";
import { conflictText, whenText } from "../../schedule/timers/words.ts";
import type { Library } from "../../store/library.ts";

const MARK_KEY = "timers-accounted";
const LONGEST_ABSENCE_MS = 366 * DAY_MS;

interface Miss extends Pick<Member, "timer" | "programme"> {
  kind: "missed" | "conflict";
  note: string;
}

function missOf({ timer, programme }: Member, booking: Planned, isArmed: boolean): Miss {
  const miss = (note: string, kind: Miss["kind"] = "missed") => ({ timer, programme, note, kind });
  if (!isArmed) return miss("The timers were disarmed.");
  if (booking.source === undefined) return miss(`The channel "${booking.channel}" had no source.`);
  if (booking.conflicts.length > 0) return miss(conflictText(booking), "conflict");
  return miss("Takeup was not running.");
}

export class Accounts {
  /** All that ended up to here has its report. */
  markMs: number;
  readonly #library: Library;
  readonly #log: (entry: NewLogEntry) => void;

  constructor(library: Library, log: (entry: NewLogEntry) => void, nowMs: number) {
    this.#library = library;
    this.#log = log;
    const firstMs = () => library.timers.list().reduce((ms, { changed }) => Math.min(ms, Date.parse(changed)), nowMs);
    this.markMs = Math.max(library.preferences.get<number>(MARK_KEY) ?? firstMs(), nowMs - LONGEST_ABSENCE_MS);
  }

  /** The plan must reach back to the mark. */
  settle(schedule: Schedule, plan: Planned[], nowMs: number, isLive: (booking: string) => boolean): void {
    const { timers, preferences } = this.#library;
    const isNewlyOver = ({ programme: { endMs } }: Member) => endMs > this.markMs && endMs <= nowMs;
    const over = plan.flatMap((booking) => booking.members.filter(isNewlyOver).map((member) => ({ booking, member })));
    const ripe = timers.openReports().filter(({ endMs, bookings }) => endMs <= nowMs && !bookings.some(isLive));
    const settleAll = () => {
      const unseen = over.filter(({ member: { timer, programme } }) => {
        return Date.parse(timer.changed) < programme.endMs && !timers.report(timer.id, programme.startMs);
      });
      const misses = unseen.map(({ booking, member }) => missOf(member, booking, schedule.rules.armed));
      misses.push(...ripe.flatMap((report) => this.#judge(report, schedule, plan)));
      for (const { timer, programme, note } of misses)
        timers.amendReport(timer.id, programme, { outcome: "missed", note });
      preferences.set(MARK_KEY, nowMs);
      return misses;
    };
    if (over.length + ripe.length > 0) this.#tell(this.#library.together(settleAll), nowMs);
    this.markMs = nowMs;
  }

  /** Drops what has been past or deleted for long enough. An imported timer stays until its time is past. */
  expire({ timers, rules: { keepDays } }: Schedule, nowMs: number): void {
    if (keepDays === 0) return;
    const beforeMs = nowMs - keepDays * DAY_MS;
    const isOld = (timer: Timer) =>
      Date.parse(timer.changed) < beforeMs && ((timer.deleted && !timer.provider) || !nextOccurrence(timer, beforeMs));
    this.#library.together(() => {
      for (const { id } of timers.filter(isOld)) this.#library.timers.forget(id);
      this.#library.timers.forgetReportsBefore(beforeMs);
    });
  }

  #judge(report: Report, schedule: Schedule, plan: Planned[]): Miss[] {
    const { timers, clips, channels } = this.#library;
    const timer = schedule.timers.find(({ id }) => id === report.timer);
    const recorded = report.bookings.flatMap((booking) => clips.list({ booking }));
    const outcome = outcomeOf(report, recorded);
    const isStillWanted =
      timer?.enabled && !timer.deleted && nextOccurrence(timer, report.endMs - 1)?.startMs === report.startMs;
    const wasMoved = timer?.repeat === undefined && Date.parse(timer?.start ?? "") !== report.startMs;
    if (!timer || wasMoved || (outcome === "missed" && !isStillWanted)) {
      timers.forgetReport(report.timer, report.startMs);
      return [];
    }
    const { durationSeconds, stopAfterSilenceSeconds, startOnSignal } = {
      ...channels.find(timer.channel)?.record,
      ...timer.record,
    };
    const isMeantToBeShort = recorded.length > 0 && (durationSeconds || stopAfterSilenceSeconds || startOnSignal);
    const isOwn = (member: Member) => member.timer === timer && member.programme.startMs === report.startMs;
    const booking = plan.find(({ members, conflicts }) => conflicts.length > 0 && members.some(isOwn));
    const cause = booking ? conflictText(booking) : undefined;
    if (outcome === "done" || isMeantToBeShort)
      timers.amendReport(timer.id, report, { outcome: "done", note: undefined });
    else if (outcome === "partial") {
      timers.amendReport(timer.id, report, {
        outcome,
        note: report.note ?? cause ?? "Some of it did not come from the source, or Takeup was stopped.",
      });
    } else
      return [
        { timer, programme: report, kind: "missed", note: report.note ?? cause ?? "Nothing came from the source." },
      ];
    return [];
  }

  /** One entry for each timer, however often it was missed. */
  #tell(misses: Miss[], nowMs: number): void {
    for (const own of groupBy(misses, ({ timer }) => timer.id).values()) {
      const { timer, programme, kind, note } = own[own.length - 1];
      const when = whenText(programme.startMs, timer.zone);
      const times = own.length > 1 ? `${own.length} times, last ` : "";
      const message = `"${timer.title}" was missed ${times}on ${when}. ${note}`;
      this.#log({ kind, at: isoOf(nowMs), channel: timer.channel, message });
    }
  }
}
