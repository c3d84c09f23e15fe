import { isoOf } from "../../schedule/clock.ts";
import type { Booking } from "../../schedule/timers/bookings.ts";
import { nearestOccurrence } from "../../schedule/timers/occurrences.ts";
import { plan } from "../../schedule/timers/plan.ts";
import { poolsOf } from "../../schedule/timers/receivers.ts";
import type { Entry, Forecast } from "../../schedule/timers/records.ts";
import type { TimerSettings } from "../../schedule/timers/timer.ts";
import { conflictText, hourText, whenText } from "../../schedule/timers/words.ts";
import type { Library } from "../../store/library.ts";
import { OUTLOOK_MS } from "./agenda.ts";
import { Entries } from "./entries.ts";
import { scheduleOf } from "./schedule.ts";

const MOST_CONFLICTS = 3;

function lossText(entry: Entry, zone: string): string {
  const parts = entry.parts.map(
    ({ start, end }) => `from ${hourText(Date.parse(start), zone)} to ${hourText(Date.parse(end), zone)}`,
  );
  const loss = parts.length > 0 ? `will be recorded only ${parts.join(" and ")}` : "will not be recorded";
  return `"${entry.title}", ${whenText(Date.parse(entry.members[0].start), zone)}, ${loss}. ${conflictText(entry)}`;
}

/** What a timer would bring about, whether or not it is stored. It takes the place of the one with its id. */
export function forecast(library: Library, settings: TimerSettings & { id?: string }, nowMs: number): Forecast {
  const schedule = scheduleOf(library);
  const channel = library.channels.find(settings.channel)?.name ?? settings.channel;
  const timer = { ...settings, channel, id: settings.id ?? "", changed: isoOf(nowMs) };
  const first = nearestOccurrence(timer, nowMs);
  const pools = poolsOf(schedule.receivers);
  const pool = pools.get(channel);
  const neighbours = schedule.timers.filter((other) => other.id !== timer.id && pools.get(other.channel) === pool);
  const span = first && { ...first, endMs: first.endMs + (timer.repeat ? OUTLOOK_MS : 0) };
  const planned = span ? plan({ ...schedule, timers: [...neighbours, timer] }, span) : [];

  // With no clock, every booking is described as it is foreseen.
  const entries = new Entries(library, Number.NEGATIVE_INFINITY);
  const isOwn = ({ members }: Booking) => members.some((member) => member.timer === timer);
  const own = planned.find(isOwn);
  const involved = planned.filter((booking) =>
    isOwn(booking) ? booking.conflicts.length > 0 : booking.conflicts.some(isOwn),
  );
  const losing = involved.map((booking) => entries.ofBooking(booking)).filter(({ state }) => state !== "waiting");
  const conflicts = losing.slice(0, MOST_CONFLICTS);
  const warnings = [
    !pool && `The channel "${channel}" has no source yet, so nothing can be recorded until it has one.`,
    (!first || first.endMs <= nowMs) && "Its time is over already.",
    !schedule.rules.armed && "The timers are disarmed, so none of them records.",
    ...conflicts.map((entry) => lossText(entry, timer.zone)),
    losing.length > conflicts.length && `${losing.length - conflicts.length} more conflicts follow within four weeks.`,
  ];
  return { next: own && entries.ofBooking(own), conflicts, warnings: warnings.filter((text) => text !== false) };
}
