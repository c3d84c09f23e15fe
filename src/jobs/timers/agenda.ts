/** The ways to look at the timers. */
import { TakeupError } from "../../errors.ts";
import { DAY_MS } from "../../schedule/clock.ts";
import { compareText, isPlanned } from "../../schedule/timers/bookings.ts";
import { nearestOccurrence, nextOccurrence, occurrences, skippedStarts } from "../../schedule/timers/occurrences.ts";
import { lengthMs, type Period, periodOf, spanOf, union, widened } from "../../schedule/timers/period.ts";
import { plan } from "../../schedule/timers/plan.ts";
import type { Entry, State, TimerInfo } from "../../schedule/timers/records.ts";
import type { Timer } from "../../schedule/timers/timer.ts";
import type { Library } from "../../store/library.ts";
import { Entries } from "./entries.ts";
import { scheduleOf } from "./schedule.ts";

const ALL_TIME = { startMs: Number.MIN_SAFE_INTEGER, endMs: Number.MAX_SAFE_INTEGER };
/** How far ahead the later times of a repeating timer are searched for conflicts. */
export const OUTLOOK_MS = 28 * DAY_MS;
const MOST_TIMES = 500_000;

const keyOf = (timer: string, startMs: number) => `${timer} ${startMs}`;
const keysOf = ({ members }: Entry) => members.map(({ timer, start }) => keyOf(timer, Date.parse(start)));

function byTime(a: Entry, b: Entry): number {
  return compareText(a.start, b.start) || compareText(a.channel, b.channel);
}

function unplannedState({ deleted, enabled, trigger }: Timer): State {
  if (deleted) return "deleted";
  if (!enabled) return "disabled";
  return trigger ? "listening" : "skipped";
}

function checkSpan(timers: Timer[], span: Period): void {
  if (lengthMs(span) <= 0) throw new TakeupError("The span must end after it starts.", { wrongCall: true });
  let count = 0;
  for (const timer of timers) {
    for (const _ of occurrences(timer, span)) {
      if (++count <= MOST_TIMES) continue;
      throw new TakeupError(`That span holds over ${MOST_TIMES} recordings.`, {
        cure: "Ask for a shorter one.",
        wrongCall: true,
      });
    }
  }
}

export function describeTimers(library: Library, nowMs: number, timers = library.timers.list()): TimerInfo[] {
  const lasts = new Map(
    library.timers.reports(ALL_TIME).flatMap((report) => (report.outcome ? [[report.timer, report]] : [])),
  );
  const described = timers.map((timer) => {
    const [next, last] = [nextOccurrence(timer, nowMs), lasts.get(timer.id)];
    const outcome = last?.outcome && { ...spanOf(last), outcome: last.outcome, note: last.note };
    return { ...timer, next: next && spanOf(next), last: outcome };
  });
  return described.sort((a, b) => Date.parse((a.next ?? a).start) - Date.parse((b.next ?? b).start));
}

/** What would be recorded in a span. */
export function plannedIn(library: Library, span: Period, nowMs: number): Entry[] {
  const schedule = scheduleOf(library);
  checkSpan(schedule.timers.filter(isPlanned), span);
  const entries = new Entries(library, nowMs);
  return plan(schedule, span)
    .map((booking) => entries.ofBooking(booking))
    .sort(byTime);
}

/** The same, with the times that are switched off, skipped or left to a trigger, and those of timers since changed. */
export function agendaOf(library: Library, span: Period, nowMs: number): Entry[] {
  const timers = scheduleOf(library).timers.filter(({ deleted }) => !deleted);
  checkSpan(timers, span);
  const entries = new Entries(library, nowMs);
  const found = plannedIn(library, span, nowMs);
  for (const timer of timers) {
    const skipped = skippedStarts(timer);
    if (isPlanned(timer) && skipped.size === 0) continue;
    const unplanned = [...occurrences(timer, span)].filter(({ startMs }) => !isPlanned(timer) || skipped.has(startMs));
    found.push(...unplanned.map((programme) => entries.ofUnplanned(timer, programme, unplannedState(timer))));
  }
  const shown = new Set(found.flatMap(keysOf));
  const byId = new Map(timers.map((timer) => [timer.id, timer]));
  for (const { timer: id, startMs, endMs, outcome } of library.timers.reports(span)) {
    const timer = byId.get(id);
    if (timer && outcome && !shown.has(keyOf(id, startMs)))
      found.push(entries.ofUnplanned(timer, { startMs, endMs }, outcome));
  }
  return found.sort(byTime);
}

/** The agenda around some times, however far apart they lie. */
function agendaAround(library: Library, times: Period[], nowMs: number): Entry[] {
  const spans = union(times.map((time) => widened(time, 5 * DAY_MS)));
  const found = spans.flatMap((span) => agendaOf(library, widened(span, -5 * DAY_MS), nowMs));
  return [...new Map(found.map((entry) => [keysOf(entry)[0], entry])).values()];
}

/** The next time of each timer, and any later one that is skipped or will lose something in a conflict. */
export function comingEntries(library: Library, nowMs: number): Entry[] {
  const timers = library.timers.list().filter(({ deleted }) => !deleted);
  const nexts = timers.flatMap((timer) => {
    const next = nextOccurrence(timer, nowMs);
    return next ? [{ ...next, key: keyOf(timer.id, next.startMs) }] : [];
  });
  const keys = new Set(nexts.map(({ key }) => key));
  const isNotable = ({ state, conflicts }: Entry) =>
    state === "recording" || state === "skipped" || (conflicts.length > 0 && state !== "waiting");
  const soon = { startMs: nowMs, endMs: nowMs + OUTLOOK_MS };
  const entries = agendaAround(library, [soon, ...nexts], nowMs).filter(({ end }) => Date.parse(end) > nowMs);
  return entries.filter((entry) => isNotable(entry) || keysOf(entry).some((key) => keys.has(key)));
}

/** The latest first: all that was recorded or missed, and the timers that have no time left. */
export function pastEntries(library: Library, nowMs: number): Entry[] {
  const timers = library.timers.list().filter((timer) => !timer.deleted && !nextOccurrence(timer, nowMs));
  const spent = timers.flatMap((timer) =>
    [nearestOccurrence(timer, nowMs) ?? []].flat().map((time) => ({ ...time, timer: timer.id })),
  );
  const times = [...spent, ...library.timers.reports(ALL_TIME).filter(({ endMs }) => endMs <= nowMs)];
  const keys = new Set(times.map(({ timer, startMs }) => keyOf(timer, startMs)));
  const isPast = (entry: Entry) => entry.state !== "recording" && keysOf(entry).some((key) => keys.has(key));
  return agendaAround(library, times, nowMs).filter(isPast).reverse();
}

export function deletedEntries(library: Library, nowMs: number): Entry[] {
  const entries = new Entries(library, nowMs);
  const deleted = library.timers.list().filter(({ deleted }) => deleted);
  const timeOf = (timer: Timer) => nearestOccurrence(timer, nowMs) ?? periodOf(timer);
  return deleted.map((timer) => entries.ofUnplanned(timer, timeOf(timer), "deleted")).sort(byTime);
}
