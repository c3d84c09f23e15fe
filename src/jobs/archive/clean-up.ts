/** Keeps each channel's archive to its retention. */
import { stat } from "node:fs/promises";
import { dirname } from "node:path";
import { plural } from "../../amounts.ts";
import { diskSpace } from "../../capture/take/folders.ts";
import type { Clip, NewLogEntry } from "../../schedule/archive/clip.ts";
import { type Candidate, type Expiry, isTooOld, mayGo, planCleanUp } from "../../schedule/archive/expiry.ts";
import type { Channel } from "../../schedule/channels/channel.ts";
import { DAY_MS, isoOf } from "../../schedule/clock.ts";
import type { Library } from "../../store/library.ts";
import { failureOf } from "../../store/refusals.ts";
import { removeClip } from "./remove.ts";
import { presenceOf } from "./whereabouts.ts";

/** The log outlasts a short retention, so that it can still say why something is gone. */
const LOG_DAYS = { fewest: 30, usual: 366 };

export interface Removed extends Expiry {
  movedTo?: string;
}

/** Of the nearest folder that exists. */
async function diskOf(path: string): Promise<string | undefined> {
  const found = await stat(path).catch(() => undefined);
  if (found) return `${found.dev}`;
  return dirname(path) === path ? undefined : diskOf(dirname(path));
}

/** Notes in `freeBytes` the room on the disks that they lie on. */
async function candidatesOf(
  library: Library,
  { name, retention = {} }: Channel,
  nowMs: number,
  freeBytes: Map<string, number>,
): Promise<{ candidates: Candidate[]; away: Clip[] }> {
  const found = { candidates: [] as Candidate[], away: [] as Clip[] };
  const { days = 0, freeGb = 0, moveTo } = retention;
  if (days === 0 && freeGb === 0) return found;
  const backupDisk = moveTo && (await diskOf(moveTo));
  const toMs = freeGb > 0 ? undefined : nowMs - days * DAY_MS;
  for (const clip of library.clips.list({ channel: name, toMs }).filter(mayGo)) {
    const file = await stat(clip.path).catch(() => undefined);
    if (file) {
      const disk = `${file.dev}`;
      const room = freeBytes.has(disk) ? undefined : await diskSpace(clip.path).catch(() => undefined);
      if (room) freeBytes.set(disk, room.freeBytes);
      found.candidates.push({ clip, retention, disk: disk === backupDisk ? undefined : disk });
    } else if (isTooOld(clip, retention, nowMs)) {
      if ((await presenceOf(library, clip)) === "away") found.away.push(clip);
      else found.candidates.push({ clip, retention });
    }
  }
  return found;
}

/** What a clean-up would take now. It changes nothing. */
export async function surveyArchive(library: Library, nowMs: number, warn: (clips: Clip[]) => void): Promise<Expiry[]> {
  const freeBytes = new Map<string, number>();
  const lists: Candidate[][] = [];
  for (const channel of library.channels.list()) {
    const { candidates, away } = await candidatesOf(library, channel, nowMs, freeBytes);
    if (away.length > 0) warn(away);
    lists.push(candidates);
  }
  return planCleanUp(lists.flat(), freeBytes, nowMs);
}

export function awayText(clips: Clip[]): string {
  const which = plural(clips.length, "old clip stays", "old clips stay");
  return `${which} in the archive, since ${dirname(clips[0].path)} cannot be reached. Is its disk connected?`;
}

function trimLog({ channels, clips, log }: Library, nowMs: number): void {
  for (const channel of log.channels()) {
    const days = channel === undefined ? 0 : (channels.find(channel)?.retention?.days ?? 0);
    const limitMs = nowMs - (days > 0 ? Math.max(days, LOG_DAYS.fewest) : LOG_DAYS.usual) * DAY_MS;
    // What is newer than the oldest clip stays, so a clock that is wrong takes no more of the log than of the clips.
    const oldest = clips.list({ channel, toMs: limitMs }).find((clip) => !clip.protected);
    log.trim(channel, oldest ? Date.parse(oldest.start) : limitMs);
  }
}

/** Deletes or moves the clips that have had their time, and gives them. What it cannot remove, it logs and leaves. */
export async function cleanUp(
  library: Library,
  nowMs: number,
  log: (entry: NewLogEntry) => unknown,
): Promise<Removed[]> {
  const at = isoOf(nowMs);
  const warn = (away: Clip[]) => log({ kind: "failure", at, channel: away[0].channel, message: awayText(away) });
  const removed: Removed[] = [];
  const failing = new Set<string>();
  for (const { clip, reason } of await surveyArchive(library, nowMs, warn)) {
    const { id, channel, path } = clip;
    const current = library.clips.find(id);
    if (!current || !mayGo(current)) continue;
    try {
      const wasGone = (await presenceOf(library, clip)) === "deleted";
      const movedTo = await removeClip(library, id, { moveTo: library.channels.find(channel)?.retention?.moveTo });
      const fate = wasGone
        ? "had gone already, and was forgotten"
        : `was ${movedTo ? `moved to ${movedTo}` : "deleted"}`;
      const message = `${path} ${fate} ${reason === "age" ? "for its age" : "to make room"}.`;
      log({ kind: "removed", at, channel, clip: id, message });
      removed.push({ clip, reason, movedTo });
    } catch (error) {
      // A backup folder that is full fails for every clip alike.
      if (!failing.has(channel)) log({ kind: "failure", at, channel, clip: id, message: failureOf(error).message });
      failing.add(channel);
    }
  }
  trimLog(library, nowMs);
  return removed;
}
