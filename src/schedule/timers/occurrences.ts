/** The times at which a timer comes round. */
import { DAY_MS, HOUR_MS, instantOf, instantsOf, parseWallTime, wallOf } from "../clock.ts";
import { overlaps, type Period } from "./period.ts";
import { isWithinADay, LONGEST_WAIT_MS, wallTimes } from "./repeat.ts";
import type { TimerSettings } from "./timer.ts";

/** More than any clock has been put forward or back for the summer. */
const LARGEST_SHIFT_MS = 3 * HOUR_MS;

function* repeats(timer: TimerSettings, rule: string, first: Period, span: Period): Generator<Period> {
  const { zone } = timer;
  const firstWallMs = parseWallTime(timer.start).wallMs;
  const onTheWallMs = parseWallTime(timer.end).wallMs - firstWallMs;
  const lengthMs = onTheWallMs > 0 ? onTheWallMs : first.endMs - first.startMs;
  const startMs = wallOf(span.startMs, zone) - lengthMs - LARGEST_SHIFT_MS;
  const within = { startMs, endMs: wallOf(span.endMs, zone) + LARGEST_SHIFT_MS };
  const isHourly = isWithinADay(rule);
  const seen = new Set<number>();
  for (const wall of wallTimes(rule, firstWallMs, zone, within)) {
    // What comes every hour comes in both of a doubled hour.
    for (const startMs of isHourly ? instantsOf(wall, zone) : [instantOf(wall, zone)]) {
      // One whose start was skipped has been moved, and keeps its length.
      const endsByTheWall = !isHourly && wallOf(startMs, zone) === wall;
      const endMs = endsByTheWall ? instantOf(wall + lengthMs, zone) : startMs + lengthMs;
      if (!seen.has(startMs)) yield { startMs, endMs };
      seen.add(startMs);
    }
  }
}

/** Those that reach into a span, the skipped ones too. */
export function* occurrences(timer: TimerSettings, span: Period): Generator<Period> {
  const first = { startMs: Date.parse(timer.start), endMs: Date.parse(timer.end) };
  for (const period of timer.repeat === undefined ? [first] : repeats(timer, timer.repeat, first, span)) {
    if (overlaps(period, span)) yield period;
  }
}

export function skippedStarts({ skipped = [] }: TimerSettings): Set<number> {
  return new Set(skipped.map(Date.parse));
}

/** The first that is not over, is not skipped, and passes a test. */
export function nextOccurrence(timer: TimerSettings, nowMs: number, passes = (_: Period) => true): Period | undefined {
  const skipped = skippedStarts(timer);
  const endMs = Math.max(nowMs, Date.parse(timer.start)) + LONGEST_WAIT_MS + DAY_MS;
  for (const period of occurrences(timer, { startMs: nowMs, endMs })) {
    if (!skipped.has(period.startMs) && passes(period)) return period;
  }
  return undefined;
}

/** The next, or else the very first. */
export function nearestOccurrence(timer: TimerSettings, nowMs: number): Period | undefined {
  return nextOccurrence(timer, nowMs) ?? nextOccurrence(timer, Date.parse(timer.start));
}
