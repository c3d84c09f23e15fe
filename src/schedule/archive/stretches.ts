/** A channel's clips as one line of time: from the clock to a place in a file, and back. */
import type { Period } from "../timers/period.ts";
import type { Clip } from "./clip.ts";

/** Instants are stored to the millisecond, so two that are meant to be one may differ by this. */
const ROUNDING_MS = 2;
/** A take begins a new run before its source strays this far from the clock. */
const MOST_DRIFT_SECONDS = 2;

/**
 * A part of a file that follows the clock. A source's own clock drifts, so the two lengths need not be the same: the
 * difference lies at the end, and whatever reaches `endMs` has all of the file up to `toSeconds`.
 */
export interface Stretch extends Period {
  clip: Clip;
  fromSeconds: number;
  toSeconds: number;
  /** Whether its file goes on from that of the stretch before, with nothing between. */
  joins: boolean;
}

export interface Gap extends Period {
  clip?: undefined;
}

export interface Place {
  clip: Clip;
  offsetSeconds: number;
}

/** Seconds of the file for each of the clock. It is 1 unless the file was slowed down, after a high-speed dub. */
function paceOf({ runs, end, seconds }: Clip): number {
  const last = runs[runs.length - 1];
  const [fileSeconds, clockSeconds] = [seconds - last.offsetSeconds, (Date.parse(end) - Date.parse(last.at)) / 1000];
  const isDrift = Math.abs(fileSeconds - clockSeconds) <= Math.max(MOST_DRIFT_SECONDS, 0.01 * fileSeconds);
  return isDrift || clockSeconds <= 0 ? 1 : fileSeconds / clockSeconds;
}

export function offsetAt({ clip, startMs, endMs, fromSeconds, toSeconds }: Stretch, ms: number): number {
  return ms >= endMs ? toSeconds : Math.min(toSeconds, fromSeconds + (paceOf(clip) * Math.max(0, ms - startMs)) / 1000);
}

export function instantAt({ clip, startMs, endMs, fromSeconds }: Stretch, offsetSeconds: number): number {
  return Math.min(endMs, startMs + ((offsetSeconds - fromSeconds) * 1000) / paceOf(clip));
}

/** When a place in a file, such as a mark, was recorded. */
export function instantIn(clip: Clip, offsetSeconds: number): number {
  const run = clip.runs.findLast((one) => one.offsetSeconds <= offsetSeconds) ?? clip.runs[0];
  return Date.parse(run.at) + ((offsetSeconds - run.offsetSeconds) * 1000) / paceOf(clip);
}

function runsOf(clip: Clip): Stretch[] {
  const runs = clip.runs.filter(({ offsetSeconds }) => offsetSeconds < clip.seconds);
  const stretches = runs.map(({ at, offsetSeconds: fromSeconds }, index) => {
    const toSeconds = runs[index + 1]?.offsetSeconds ?? clip.seconds;
    const startMs = Date.parse(at);
    const endsClip = index === clip.runs.length - 1 && Date.parse(clip.end) > startMs;
    const endMs = endsClip ? Date.parse(clip.end) : startMs + ((toSeconds - fromSeconds) * 1000) / paceOf(clip);
    return { clip, fromSeconds, toSeconds, startMs, endMs, joins: false };
  });
  return stretches.filter(({ fromSeconds, toSeconds }) => toSeconds > fromSeconds);
}

function goesOn(before: Stretch, { clip, fromSeconds }: Stretch): boolean {
  const isNextFile = clip.take === before.clip.take && clip.part === before.clip.part + 1;
  return isNextFile && clip.follows && fromSeconds === 0;
}

function isSteered({ clip, fromSeconds }: Stretch): boolean {
  return clip.runs.some(({ offsetSeconds, follows }) => follows && offsetSeconds === fromSeconds);
}

/** Gives each stretch's successor in its take. A take holds nothing twice, so where they overlap the clock yields. */
function linkTakes(stretches: Stretch[]): Map<Stretch, Stretch> {
  const successors = new Map<Stretch, Stretch>();
  for (const [index, next] of stretches.entries()) {
    const before = stretches[index - 1];
    if (before?.clip.take !== next.clip.take || next.startMs <= before.startMs) continue;
    if (!goesOn(before, next) && !isSteered(next) && next.startMs > before.endMs) continue;
    before.endMs = next.startMs;
    successors.set(before, next);
  }
  return successors;
}

function cut(stretch: Stretch, fromMs: number, toMs: number): Stretch {
  const [startMs, endMs] = [Math.max(stretch.startMs, fromMs), Math.min(stretch.endMs, toMs)];
  const [fromSeconds, toSeconds] = [offsetAt(stretch, startMs), offsetAt(stretch, endMs)];
  return { ...stretch, startMs, endMs, fromSeconds, toSeconds, joins: stretch.joins && startMs === stretch.startMs };
}

/** All that one channel's clips hold, once, in order. Where takes overlap, the one that began first goes on. */
export function layOut(clips: Clip[]): Stretch[] {
  const byTake = [...clips].sort((a, b) => a.take.localeCompare(b.take) || a.part - b.part).flatMap(runsOf);
  const successors = linkTakes(byTake);
  const waiting = byTake.sort((a, b) => a.startMs - b.startMs || b.endMs - a.endMs);
  const line: Stretch[] = [];
  let reachedMs = -Infinity;
  for (const first of waiting) {
    if (first.endMs <= reachedMs) continue;
    const isFlush = Math.abs(first.startMs - reachedMs) <= ROUNDING_MS;
    line.push(isFlush ? { ...first, startMs: reachedMs } : cut(first, reachedMs, Infinity));
    let last = first;
    for (let next = successors.get(last); next; last = next, next = successors.get(last)) {
      line.push({ ...next, joins: goesOn(last, next) });
    }
    reachedMs = last.endMs;
  }
  return line;
}

export function placeOf(line: Stretch[], ms: number): Place | undefined {
  const stretch = line.find(({ startMs, endMs }) => startMs <= ms && ms < endMs);
  return stretch && { clip: stretch.clip, offsetSeconds: offsetAt(stretch, ms) };
}

/** A span as stretches and gaps, which cover it. Spans that meet share no sample, and leave none out. */
export function spanOf(line: Stretch[], fromMs: number, toMs: number): (Stretch | Gap)[] {
  const parts: (Stretch | Gap)[] = [];
  let reachedMs = fromMs;
  for (const stretch of line) {
    if (stretch.endMs <= fromMs || stretch.startMs >= toMs) continue;
    if (stretch.startMs > reachedMs) parts.push({ startMs: reachedMs, endMs: stretch.startMs });
    parts.push({ ...cut(stretch, fromMs, toMs), ...(parts.length === 0 && { joins: false }) });
    reachedMs = stretch.endMs;
  }
  return reachedMs < toMs ? [...parts, { startMs: reachedMs, endMs: toMs }] : parts;
}

export function isStretch(part: Stretch | Gap): part is Stretch {
  return part.clip !== undefined;
}

/** How much it plays for. */
export function lengthOf(part: Stretch | Gap): number {
  return part.clip ? part.toSeconds - part.fromSeconds : (part.endMs - part.startMs) / 1000;
}
