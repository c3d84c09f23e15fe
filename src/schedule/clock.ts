/**
 * The clock on the wall, in any IANA zone. A zone that is left out is this machine's.
 *
 * A wall time is what a clock shows, held as the milliseconds at which a clock in UTC would show the same. Every day
 * of it has 24 hours, so days can be added to it. Offsets come from Intl, which loads in a fraction of Temporal's time.
 */
import { TakeupError } from "../errors.ts";

export const MINUTE_MS = 60_000;
export const HOUR_MS = 3_600_000;
export const DAY_MS = 86_400_000;

export interface LocalFields {
  year: number;
  /** From 1. */
  month: number;
  day: number;
  /** 1 is Monday, and 7 Sunday. */
  weekday: number;
  hour: number;
  minute: number;
  second: number;
  millisecond: number;
}

interface ZoneData {
  format: Intl.DateTimeFormat;
  /** The offset at the start of each day of UTC that was asked for. */
  offsets: Map<number, number>;
}

const zones = new Map<string, ZoneData>();

function zoneData(zone: string): ZoneData {
  const known = zones.get(zone);
  if (known) return known;
  try {
    const format = new Intl.DateTimeFormat("en-US", { timeZone: zone, timeZoneName: "longOffset" });
    const data = { format, offsets: new Map() };
    zones.set(zone, data);
    return data;
  } catch (cause) {
    const cure = "Give its IANA name, such as Europe/Berlin or UTC.";
    throw new TakeupError(`There is no time zone "${zone}".`, { cure, wrongCall: true, cause });
  }
}

export function machineZone(): string {
  const zone: string | undefined = new Intl.DateTimeFormat().resolvedOptions().timeZone;
  return zone === undefined || zone === "Etc/Unknown" ? "UTC" : zone;
}

/** Gives the name back, in its right case. */
export function checkZone(zone: string): string {
  const resolved = zoneData(zone).format.resolvedOptions().timeZone;
  return resolved.toLowerCase() === zone.toLowerCase() ? resolved : zone;
}

function readOffsetMs(format: Intl.DateTimeFormat, ms: number): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /GMT([+-])(\d+):(\d+)(?::(\d+))?/.exec(format.format(ms)) ?? [];
  return (sign === "-" ? -1 : 1) * (Number(hours) * HOUR_MS + Number(minutes) * MINUTE_MS + Number(seconds) * 1000);
}

function offsetMs(ms: number, zone?: string): number {
  if (zone === undefined) return -new Date(ms).getTimezoneOffset() * MINUTE_MS;
  if (zone === "UTC") return 0;
  const { format, offsets } = zoneData(zone);
  const atStartOf = (day: number) => {
    const offset = offsets.get(day) ?? readOffsetMs(format, day * DAY_MS);
    offsets.set(day, offset);
    return offset;
  };
  // No zone changes its offset and changes it back within a day.
  const day = Math.floor(ms / DAY_MS);
  const offset = atStartOf(day);
  return offset === atStartOf(day + 1) ? offset : readOffsetMs(format, ms);
}

export function wallOf(ms: number, zone?: string): number {
  return ms + offsetMs(ms, zone);
}

/**
 * When the clock shows a wall time. As in RFC 5545, one that comes twice is the first of the two, and one that is
 * skipped is read with the offset from before, so that 02:30 becomes 03:30.
 */
export function instantOf(wallMs: number, zone?: string): number {
  const byEarlierOffset = wallMs - offsetMs(wallMs - DAY_MS, zone);
  if (wallOf(byEarlierOffset, zone) === wallMs) return byEarlierOffset;
  const byLaterOffset = wallMs - offsetMs(wallMs + DAY_MS, zone);
  return wallOf(byLaterOffset, zone) === wallMs ? byLaterOffset : byEarlierOffset;
}

/** The same, but both of a wall time that comes twice. */
export function instantsOf(wallMs: number, zone?: string): number[] {
  const [first, again] = [instantOf(wallMs, zone), wallMs - offsetMs(wallMs + DAY_MS, zone)];
  return again > first && wallOf(again, zone) === wallMs ? [first, again] : [first];
}

export function midnightOf(wallMs: number): number {
  return Math.floor(wallMs / DAY_MS) * DAY_MS;
}

/** 1 is Monday, and 7 Sunday. */
export function weekdayOf(wallMs: number): number {
  const THURSDAY = 4;
  return ((((Math.floor(wallMs / DAY_MS) + THURSDAY - 1) % 7) + 7) % 7) + 1;
}

export function localFields(ms: number, zone?: string): LocalFields {
  const wall = new Date(wallOf(ms, zone));
  return {
    year: wall.getUTCFullYear(),
    month: wall.getUTCMonth() + 1,
    day: wall.getUTCDate(),
    weekday: weekdayOf(wall.getTime()),
    hour: wall.getUTCHours(),
    minute: wall.getUTCMinutes(),
    second: wall.getUTCSeconds(),
    millisecond: wall.getUTCMilliseconds(),
  };
}

/** As `2026-01-05T22:00:00.000Z`, to the nearest millisecond. */
export function isoOf(ms: number): string {
  return new Date(Math.round(ms)).toISOString();
}

/** As `2026-01-05T23:00:00`. */
export function localText(ms: number, zone?: string): string {
  return new Date(wallOf(ms, zone)).toISOString().slice(0, 19);
}

/** As `2026-01-05 23:00:00`, for messages. */
export function clockText(ms: number, zone?: string): string {
  return localText(ms, zone).replace("T", " ");
}

/** From midnight, of `09:30` or `09:30:15`. */
export function timeOfDayMs(text: string): number {
  const [hours, minutes, seconds = 0] = text.split(":").map(Number);
  return hours * HOUR_MS + minutes * MINUTE_MS + seconds * 1000;
}

/** The first instant after `afterMs` at which one of these hours begins. Infinity if there are none. */
export function nextHourMs(afterMs: number, hours: number[], zone?: string): number {
  const today = midnightOf(wallOf(afterMs, zone));
  const walls = [today, today + DAY_MS].flatMap((day) => hours.map((hour) => day + hour * HOUR_MS));
  // An hour that comes twice begins twice, or an hourly file would hold two hours.
  const instants = walls.flatMap((wall) => instantsOf(wall, zone));
  return Math.min(...instants.filter((ms) => ms > afterMs));
}

/** The span of a daily window that holds `nowMs`, or else the next. An end that is not after the start is a day on. */
export function dailyWindow(
  window: { from: string; to: string },
  nowMs: number,
  zone?: string,
): { fromMs: number; untilMs: number } {
  const [from, to] = [timeOfDayMs(window.from), timeOfDayMs(window.to)];
  for (let day = midnightOf(wallOf(nowMs, zone)) - DAY_MS; ; day += DAY_MS) {
    const fromMs = instantOf(day + from, zone);
    const untilMs = instantOf(day + to + (to > from ? 0 : DAY_MS), zone);
    if (untilMs > nowMs && untilMs > fromMs) return { fromMs, untilMs };
  }
}

const ISO_TIME =
  /^(\d{4})-?(\d\d)-?(\d\d)(?:[T ](\d\d?)(?::?(\d\d)(?::?(\d\d)([.,]\d+)?)?)? ?(Z|[+-]\d\d(?::?[0-5]\d)?)?)?$/i;

/** An ISO 8601 date or time, as a wall time and the offset that it states. */
export function parseWallTime(text: string): { wallMs: number; offsetMs?: number } {
  const [, year, month, day, hour = "0", minute = "0", second = "0", fraction = "", offset] =
    ISO_TIME.exec(text.trim()) ?? [];
  const date = new Date(Date.UTC(Number(year), Number(month) - 1, Number(day)));
  const timeMs = timeOfDayMs(`${hour}:${minute}:${second}`) + Math.round(Number(fraction.replace(",", ".")) * 1000);
  const isDate = Number(year) >= 1900 && date.getUTCMonth() + 1 === Number(month);
  if (!isDate || Number(minute) > 59 || Number(second) > 59 || timeMs > DAY_MS) {
    const cure = "Write it as 2026-01-05T20:15, with Z or an offset such as +01:00 if it is not local time.";
    throw new TakeupError(`"${text}" is not a date and time.`, { cure, wrongCall: true });
  }
  const wallMs = date.getTime() + timeMs;
  if (offset === undefined) return { wallMs };
  const digits = offset.slice(1).replace(":", "");
  const size = Number(digits.slice(0, 2)) * HOUR_MS + Number(digits.slice(2)) * MINUTE_MS;
  return { wallMs, offsetMs: offset.startsWith("-") ? -size : size };
}

/** An ISO 8601 date or time, as an instant. Without an offset it is read in the zone. */
export function parseClockTime(text: string, zone?: string): number {
  const { wallMs, offsetMs } = parseWallTime(text);
  return offsetMs === undefined ? instantOf(wallMs, zone) : wallMs - offsetMs;
}
