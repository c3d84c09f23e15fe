import { type Booking, bookingOf, bookingsIn, isPlanned, type Wishes } from "./bookings.ts";
import { nextOccurrence } from "./occurrences.ts";

/** The next of a channel to begin. Of a booking that is under way, it is the members that are still to come. */
export function nextBooking(wishes: Wishes, channel: string, nowMs: number): Booking | undefined {
  const timers = wishes.timers.filter((timer) => timer.channel === channel && isPlanned(timer));
  const starts = timers.flatMap(
    (timer) => nextOccurrence(timer, nowMs, ({ startMs }) => startMs > nowMs)?.startMs ?? [],
  );
  if (starts.length === 0) return undefined;
  const startMs = starts.reduce((a, b) => Math.min(a, b));
  const bookings = bookingsIn({ ...wishes, timers }, { startMs, endMs: startMs + 1 });
  const coming = bookings.map(({ members }) => members.filter(({ programme }) => programme.startMs > nowMs));
  const members = coming.find((members) => members.length > 0);
  return members && bookingOf(members, wishes.rules);
}
