/** Which part of a day the timeline shows. */

import { clamp } from "../../../dsp/clamp.ts";
import { wallOf } from "../../../schedule/clock.ts";
import type { Period } from "../../../schedule/timers/period.ts";

const SHORTEST_MS = 5000;
const STEPS_SECONDS = [1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, 3600, 7200, 10_800, 21_600];
const LABEL_PIXELS = 70;
const MARGIN = 0.05;

export function within(day: Period, startMs: number, wantedMs: number): Period {
  const lengthMs = clamp(wantedMs, SHORTEST_MS, day.endMs - day.startMs);
  const start = clamp(startMs, day.startMs, day.endMs - lengthMs);
  return { startMs: start, endMs: start + lengthMs };
}

export function shareOf({ startMs, endMs }: Period, ms: number): number {
  return (ms - startMs) / (endMs - startMs);
}

/** `aboutMs` stays where it is. */
export function zoomed(view: Period, factor: number, aboutMs: number, day: Period): Period {
  const lengthMs = clamp((view.endMs - view.startMs) * factor, SHORTEST_MS, day.endMs - day.startMs);
  return within(day, aboutMs - clamp(shareOf(view, aboutMs), 0, 1) * lengthMs, lengthMs);
}

/** All that was recorded on a day, and the place of the player. */
export function fitted(line: Period[], atMs: number, day: Period): Period {
  if (line.length === 0) return day;
  const [startMs, endMs] = [Math.min(line[0].startMs, atMs), Math.max(line[line.length - 1].endMs, atMs)];
  return within(day, startMs - MARGIN * (endMs - startMs), (1 + 2 * MARGIN) * (endMs - startMs));
}

/** Round times of the channel's clock, with room for their labels. */
export function ticksOf({ startMs, endMs }: Period, pixels: number, zone: string): { ticks: number[]; stepMs: number } {
  const leastSeconds = ((endMs - startMs) / 1000) * (LABEL_PIXELS / Math.max(pixels, 1));
  const stepMs = 1000 * (STEPS_SECONDS.find((seconds) => seconds >= leastSeconds) ?? 21_600);
  // A day may gain or lose an hour, or half of one, so longer steps are picked from among half hours.
  const strideMs = Math.min(stepMs, 1_800_000);
  const ticks: number[] = [];
  for (let ms = startMs + strideMs - (wallOf(startMs - 1, zone) % strideMs) - 1; ms < endMs; ms += strideMs) {
    if (wallOf(Math.round(ms), zone) % stepMs === 0) ticks.push(Math.round(ms));
  }
  return { ticks, stepMs };
}
