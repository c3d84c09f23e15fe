/** Instants as a channel's own clock shows them. */

import { DAY_MS, instantOf, isoOf, localText, midnightOf, parseClockTime, wallOf } from "../../schedule/clock.ts";
import type { Period } from "../../schedule/timers/period.ts";

export function dateText(ms: number, zone: string): string {
  return localText(ms, zone).slice(0, 10);
}

export function timeText(ms: number, zone: string, decimals = 0): string {
  return isoOf(wallOf(Math.round(ms), zone)).slice(11, decimals > 0 ? 20 + decimals : 19);
}

export function dayOf(ms: number, zone: string): Period {
  const midnight = midnightOf(wallOf(ms, zone));
  return { startMs: instantOf(midnight, zone), endMs: instantOf(midnight + DAY_MS, zone) };
}

/** The same time of day, so many days on. */
export function daysOn(ms: number, days: number, zone: string): number {
  return instantOf(wallOf(ms, zone) + days * DAY_MS, zone);
}

/** A date and time, or a time alone, which is then on the day of `nearMs`. */
export function readTime(text: string, nearMs: number, zone: string): number {
  const typed = text.trim().replace(/^(\d\d?)\.(\d\d)\.(\d\d)$/, "$1:$2:$3");
  return parseClockTime(/^\d{4}-/.test(typed) ? typed : `${dateText(nearMs, zone)}T${typed}`, zone);
}
