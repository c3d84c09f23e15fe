/** From what a user typed to a timer that can be planned. */
import { parseTime } from "../../dsp/time.ts";
import { TakeupError } from "../../errors.ts";
import { oneLine } from "../../timeline/album/file-names.ts";
import {
  checkZone,
  DAY_MS,
  instantOf,
  isoOf,
  midnightOf,
  parseClockTime,
  parseWallTime,
  timeOfDayMs,
  wallOf,
} from "../clock.ts";
import { checkRepeat } from "./repeat.ts";
import type { TimerChange, TimerDraft, TimerSettings } from "./timer.ts";

const TIME_OF_DAY = /^(([01]?\d|2[0-3]):[0-5]\d(:[0-5]\d)?|24:00(:00)?)$/;
const LONGEST_LENGTH_SECONDS = 1e9;
const LONGEST_REPEATING_MS = 31 * DAY_MS;

interface Moment {
  ms: number;
  wallMs: number;
}

function onTheWall(wallMs: number, zone: string): Moment {
  return { ms: instantOf(wallMs, zone), wallMs };
}

function momentOf(text: string, zone: string): Moment {
  const { wallMs } = parseWallTime(text);
  const ms = parseClockTime(text, zone);
  return { ms, wallMs: instantOf(wallMs, zone) === ms ? wallMs : wallOf(ms, zone) };
}

function wallText(wallMs: number): string {
  return isoOf(wallMs).replace(/(\.000)?Z$/, "");
}

function textOf({ ms, wallMs }: Moment): string {
  if (ms === wallMs) return `${wallText(wallMs)}Z`;
  return `${wallText(wallMs)}${wallMs < ms ? "-" : "+"}${isoOf(Math.abs(wallMs - ms)).slice(11, 16)}`;
}

function endOf(text: string, start: Moment, zone: string): Moment {
  const seconds = text.startsWith("+") ? parseTime(text.slice(1)) : undefined;
  if (seconds && seconds < LONGEST_LENGTH_SECONDS) return momentOf(isoOf(start.ms + seconds * 1000), zone);
  const isDated = !TIME_OF_DAY.test(text);
  const end = isDated ? momentOf(text, zone) : onTheWall(midnightOf(start.wallMs) + timeOfDayMs(text), zone);
  const isStartSkipped = wallOf(start.ms, zone) !== start.wallMs;
  // A start that the clocks skip moves on, and the end goes with it.
  const wallMs = isDated && isStartSkipped ? parseWallTime(text).wallMs : end.wallMs;
  const movedMs = start.ms + wallMs - start.wallMs;
  if (isStartSkipped && movedMs > start.ms && movedMs >= end.ms) return { ms: movedMs, wallMs };
  if (end.ms > start.ms) return end;
  const isWithinADay = end.ms < start.ms && start.ms - end.ms < DAY_MS;
  if (!isDated || isWithinADay) return onTheWall(end.wallMs + DAY_MS, zone);
  throw new TakeupError(`The end, ${text}, is not after the start.`, { cure: "Check both dates.", wrongCall: true });
}

/** A start that is only a time of day is today's, unless that would be over already. */
function timesOf(startText: string, endText: string, zone: string, nowMs: number): [Moment, Moment] {
  const from = (start: Moment): [Moment, Moment] => [start, endOf(endText, start, zone)];
  if (startText.toLowerCase() === "now") return from(momentOf(isoOf(nowMs - (nowMs % 1000)), zone));
  if (!TIME_OF_DAY.test(startText)) return from(momentOf(startText, zone));
  const wallMs = midnightOf(wallOf(nowMs, zone)) + timeOfDayMs(startText);
  const today = from(onTheWall(wallMs, zone));
  return today[1].ms > nowMs ? today : from(onTheWall(wallMs + DAY_MS, zone));
}

export function settleTimer(draft: TimerDraft, usualZone: string, nowMs: number): TimerSettings {
  const zone = checkZone(draft.zone ?? usualZone);
  const [start, end] = timesOf(draft.start.trim(), draft.end.trim(), zone, nowMs);
  const [channel, title] = [oneLine(draft.channel), oneLine(draft.title)];
  if (!channel || !title) throw new TakeupError("A timer needs a channel and a title.", { wrongCall: true });
  if (draft.repeat !== undefined && end.ms - start.ms > LONGEST_REPEATING_MS) {
    const cure = "Give the end of its first time. UNTIL in an RRULE says when the repeats end.";
    throw new TakeupError("A timer that repeats cannot last over 31 days.", { cure, wrongCall: true });
  }
  const repeat = draft.repeat === undefined ? undefined : checkRepeat(draft.repeat, start.wallMs, zone);
  const skipped = [...new Set(draft.skipped?.map((text) => isoOf(parseClockTime(text, zone))))].sort();
  return {
    ...draft,
    channel,
    title,
    start: textOf(start),
    end: textOf(end),
    zone,
    repeat,
    skipped: repeat && skipped.length > 0 ? skipped : undefined,
    group: draft.group && { ...draft.group, from: isoOf(parseClockTime(draft.group.from, zone)) },
    enabled: draft.enabled ?? true,
    record: Object.keys(draft.record ?? {}).length > 0 ? draft.record : undefined,
  };
}

/** A new zone keeps the times on the wall, a new time of day keeps the date, and a new date takes the end along. */
export function changedDraft(before: TimerSettings, change: TimerChange): TimerDraft {
  const zone = change.zone ?? before.zone;
  const [startWall, endWall] = [before.start, before.end].map((text) => parseWallTime(text).wallMs);
  const given = change.start?.trim();
  const dated = given && TIME_OF_DAY.test(given) ? wallText(midnightOf(startWall) + timeOfDayMs(given)) : given;
  const isDated = dated !== undefined && dated.toLowerCase() !== "now";
  const movedMs = isDated ? midnightOf(momentOf(dated, zone).wallMs) - midnightOf(startWall) : 0;
  const start = dated ?? (zone === before.zone ? before.start : wallText(startWall));
  const end = change.end ?? (zone === before.zone && movedMs === 0 ? before.end : wallText(endWall + movedMs));
  const changes = Object.entries(change).filter(([, value]) => value !== undefined);
  const entries = Object.entries({ ...before, ...Object.fromEntries(changes), start, end });
  return Object.fromEntries(entries.filter(([, value]) => value !== null)) as TimerDraft;
}
