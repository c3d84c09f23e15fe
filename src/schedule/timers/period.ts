import { isoOf } from "../clock.ts";

/** A stretch of the clock, which holds its start but not its end. */
export interface Period {
  startMs: number;
  endMs: number;
}

export function overlaps(a: Period, b: Period): boolean {
  return a.startMs < b.endMs && b.startMs < a.endMs;
}

export function lengthMs({ startMs, endMs }: Period): number {
  return endMs - startMs;
}

export function widened({ startMs, endMs }: Period, byMs: number): Period {
  return { startMs: startMs - byMs, endMs: endMs + byMs };
}

/** From the earliest start to the latest end. */
export function hull(periods: Period[]): Period {
  const all = { startMs: Number.POSITIVE_INFINITY, endMs: Number.NEGATIVE_INFINITY };
  for (const { startMs, endMs } of periods) {
    all.startMs = Math.min(all.startMs, startMs);
    all.endMs = Math.max(all.endMs, endMs);
  }
  return all;
}

/** The runs of periods that overlap or touch, in order of time. Those that start together keep their order. */
export function chains<Item extends Period>(items: Item[]): Item[][] {
  const found: Item[][] = [];
  let endMs = Number.NEGATIVE_INFINITY;
  for (const item of items.toSorted((a, b) => a.startMs - b.startMs)) {
    if (item.startMs > endMs) found.push([item]);
    else found[found.length - 1].push(item);
    endMs = Math.max(endMs, item.endMs);
  }
  return found;
}

export function union(periods: Period[]): Period[] {
  return chains(periods).map(hull);
}

/** How much of a period the others cover. */
export function coveredMs(period: Period, others: Period[]): number {
  const shared = ({ startMs, endMs }: Period) => Math.min(endMs, period.endMs) - Math.max(startMs, period.startMs);
  return union(others).reduce((sum, other) => sum + Math.max(0, shared(other)), 0);
}

export function spanOf({ startMs, endMs }: Period): { start: string; end: string } {
  return { start: isoOf(startMs), end: isoOf(endMs) };
}

export function periodOf({ start, end }: { start: string; end: string }): Period {
  return { startMs: Date.parse(start), endMs: Date.parse(end) };
}
