/** Which clips a clean-up takes. */
import type { Retention } from "../channels/channel.ts";
import { DAY_MS } from "../clock.ts";
import type { Clip } from "./clip.ts";

const GB = 1e9;

export interface Candidate {
  clip: Clip;
  /** Of its channel. */
  retention: Retention;
  /** The disk that gains room when it goes, if one does. */
  disk?: string;
}

export interface Expiry {
  clip: Clip;
  reason: "age" | "space";
}

export function mayGo(clip: Clip): boolean {
  return clip.state === "done" && clip.chores.length === 0 && !clip.protected;
}

/** A clip is as old as its end, so that every moment is kept for the whole time. */
export function isTooOld(clip: Clip, { days = 0 }: Retention, nowMs: number): boolean {
  return days > 0 && Date.parse(clip.end) < nowMs - days * DAY_MS;
}

/** Those that are too old, and then the oldest on each disk that is still short of room, whatever their channel. */
export function planCleanUp(candidates: Candidate[], freeBytes: ReadonlyMap<string, number>, nowMs: number): Expiry[] {
  const oldestFirst = candidates
    .filter(({ clip }) => mayGo(clip))
    .sort(({ clip: a }, { clip: b }) => Date.parse(a.end) - Date.parse(b.end) || a.id.localeCompare(b.id));
  const free = new Map(freeBytes);
  const counts = new Map<string, number>();
  const taken = new Map<Clip, Expiry>();

  function take({ clip, retention, disk }: Candidate, reason: Expiry["reason"]): void {
    const count = counts.get(clip.channel) ?? 0;
    if (taken.has(clip) || count >= (retention.mostDeletions || Infinity)) return;
    counts.set(clip.channel, count + 1);
    taken.set(clip, { clip, reason });
    if (disk !== undefined) free.set(disk, (free.get(disk) ?? Infinity) + clip.bytes);
  }

  for (const candidate of oldestFirst) if (isTooOld(candidate.clip, candidate.retention, nowMs)) take(candidate, "age");
  for (const candidate of oldestFirst) {
    const { disk, retention } = candidate;
    if (disk !== undefined && (free.get(disk) ?? Infinity) < (retention.freeGb ?? 0) * GB) take(candidate, "space");
  }
  return [...taken.values()];
}
