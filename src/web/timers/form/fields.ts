/** A timer as its form holds it: its times apart, on the wall of its own zone. */
import { DAY_MS, HOUR_MS, isoOf, MINUTE_MS, machineZone, parseWallTime, wallOf } from "../../../schedule/clock.ts";
import type { Period } from "../../../schedule/timers/period.ts";
import type { TimerInfo } from "../../../schedule/timers/records.ts";
import type { TimerChange, TimerDraft } from "../../../schedule/timers/timer.ts";

const KEPT = [
  "description",
  "zone",
  "repeat",
  "trigger",
  "enabled",
  "priority",
  "beforeMinutes",
  "afterMinutes",
  "record",
] as const;

export interface Fields extends Partial<Pick<TimerDraft, "channel" | "title" | (typeof KEPT)[number]>> {
  date?: string;
  from?: string;
  to?: string;
  /** Only of one that lasts over a day. */
  endDate?: string;
}

function timeFields({ startMs, endMs }: Period): Fields {
  const date = (wallMs: number) => isoOf(wallMs).slice(0, 10);
  const time = (wallMs: number) => isoOf(wallMs).slice(11, 19).replace(/:00$/, "");
  return {
    date: date(startMs),
    from: time(startMs),
    to: time(endMs),
    endDate: endMs - startMs > DAY_MS ? date(endMs) : undefined,
  };
}

export function fieldsOf(timer: TimerInfo): Fields {
  const [startMs, endMs] = [timer.start, timer.end].map((text) => parseWallTime(text).wallMs);
  const kept = Object.fromEntries(KEPT.map((key) => [key, timer[key]]));
  return { ...kept, channel: timer.channel, title: timer.title, ...timeFields({ startMs, endMs }) };
}

export function newFields(times?: Period): Fields {
  const nextMinuteMs = Math.ceil(Date.now() / MINUTE_MS) * MINUTE_MS;
  const { startMs, endMs } = times ?? { startMs: nextMinuteMs, endMs: nextMinuteMs + HOUR_MS };
  return { zone: machineZone(), ...timeFields({ startMs: wallOf(startMs), endMs: wallOf(endMs) }) };
}

/** Nothing while something is missing. */
export function draftOf({ channel, title, date, from, to, endDate, ...rest }: Fields): TimerDraft | undefined {
  if (!channel || !date || !from || !to) return undefined;
  return {
    ...rest,
    channel,
    title: title ?? channel,
    start: `${date}T${from}`,
    end: endDate ? `${endDate}T${to}` : to,
  };
}

/** What the form has left empty is removed. */
export function changeOf(draft: TimerDraft): TimerChange {
  return { ...draft, ...Object.fromEntries(KEPT.map((key) => [key, draft[key] ?? null])) };
}
