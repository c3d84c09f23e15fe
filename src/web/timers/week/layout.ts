/** Where recordings lie in a week. A day's column is its wall clock, so it has 24 hours even when the clocks change. */
import { clamp } from "../../../dsp/clamp.ts";
import { DAY_MS, midnightOf, wallOf, weekdayOf } from "../../../schedule/clock.ts";
import { chains, hull, overlaps, type Period } from "../../../schedule/timers/period.ts";
import type { Entry, Span } from "../../../schedule/timers/records.ts";

/** A shorter block would have no room for its title. */
const SHORTEST_MS = 25 * 60_000;

/** As a period, it is on the wall clock and within its day. */
export interface Block extends Period {
  entry: Entry;
  lane: number;
  lanes: number;
}

export function mondayOf(ms: number): number {
  const today = midnightOf(wallOf(ms));
  return today - (weekdayOf(today) - 1) * DAY_MS;
}

export function onTheWall({ start, end }: Span): Period {
  const startMs = wallOf(Date.parse(start));
  return { startMs, endMs: Math.max(wallOf(Date.parse(end)), startMs + 1) };
}

/** Its programmes, whether or not it gets them, and the padding that it gets. */
function wantedBy(entry: Entry): Period {
  return hull([entry, ...entry.members].map(onTheWall));
}

/** Those that overlap stand side by side. */
export function blocksOf(entries: Entry[], dayMs: number): Block[] {
  const day = { startMs: dayMs, endMs: dayMs + DAY_MS };
  const blocks = entries.flatMap((entry) => {
    const wanted = wantedBy(entry);
    const startMs = clamp(wanted.startMs, day.startMs, day.endMs - SHORTEST_MS);
    // Less a moment, so that one that only touches the next stands above it.
    const endMs = clamp(wanted.endMs, startMs + SHORTEST_MS, day.endMs) - 1;
    return overlaps(wanted, day) ? [{ entry, startMs, endMs }] : [];
  });
  return chains(blocks).flatMap((chain) => {
    const ends: number[] = [];
    const placed = chain.map((block) => {
      const free = ends.findIndex((endMs) => endMs < block.startMs);
      const lane = free < 0 ? ends.length : free;
      ends[lane] = block.endMs;
      return { ...block, lane };
    });
    return placed.map((block) => ({ ...block, lanes: ends.length }));
  });
}

/** The style that puts a period within a longer one. */
export function placeIn(whole: Period, { startMs, endMs }: Period): { top: string; height: string } {
  const share = (ms: number) => 100 * clamp((ms - whole.startMs) / (whole.endMs - whole.startMs), 0, 1);
  return { top: `${share(startMs)}%`, height: `${share(endMs) - share(startMs)}%` };
}
