/** What would be recorded. It depends neither on the order of the timers, nor on their ids, nor on the span asked for. */
import { DAY_MS } from "../clock.ts";
import { assign, HORIZON_MS } from "./assign.ts";
import { type Booking, bookingsIn, compareBookings, type Wishes } from "./bookings.ts";
import { groupBy } from "./group-by.ts";
import { chains, hull, overlaps, type Period, widened } from "./period.ts";
import { poolsOf, type Receiver } from "./receivers.ts";
import { type Share, share } from "./share.ts";

export interface Schedule extends Wishes {
  receivers: Receiver[];
}

export interface Planned extends Booking, Share {
  /** These three are missing if its channel has no source. */
  receiver?: string;
  multiplex?: string;
  source?: string;
}

/** Those in a span, and all that bear on them: those beside them, and with a choice of receivers, their whole past. */
function bookingsAround(wishes: Wishes, span: Period, hasChoice: boolean): Booking[] {
  const aheadMs = hasChoice ? HORIZON_MS : 0;
  for (let marginMs = 2 * DAY_MS + aheadMs; ; marginMs *= 4) {
    const window = widened(span, marginMs);
    const bookings = bookingsIn(wishes, window);
    const asked = hull(bookings.filter((booking) => overlaps(booking, span)));
    const { startMs } = hasChoice
      ? hull(
          chains(bookings)
            .map(hull)
            .filter((chain) => overlaps(chain, span)),
        )
      : asked;
    if (startMs > window.startMs && asked.endMs + aheadMs <= window.endMs) return bookings;
  }
}

function planPool(wishes: Wishes, span: Period, pool: Receiver[] | undefined): Planned[] {
  const planned = (
    { startMs, endMs, channel, title, members }: Booking,
    { parts, conflicts }: Share,
    on?: Receiver,
  ) => {
    const { source, multiplex } = on?.serves.get(channel) ?? {};
    conflicts.sort(compareBookings);
    return { startMs, endMs, channel, title, members, parts, conflicts, receiver: on?.name, multiplex, source };
  };
  if (!pool) return bookingsIn(wishes, span).map((booking) => planned(booking, { parts: [], conflicts: [] }));
  const seats = groupBy(assign(bookingsAround(wishes, span, pool.length > 1), pool), ([, receiver]) => receiver);
  return [...seats].flatMap(([receiver, seated]) => {
    const shares = share(
      seated.map(([booking]) => booking),
      receiver,
    );
    return shares.filter(([booking]) => overlaps(booking, span)).map((entry) => planned(...entry, receiver));
  });
}

/** The bookings that reach into a span, in order of time. */
export function plan(schedule: Schedule, span: Period): Planned[] {
  const pools = poolsOf(schedule.receivers);
  const byPool = groupBy(schedule.timers, ({ channel }) => pools.get(channel));
  return [...byPool].flatMap(([pool, timers]) => planPool({ ...schedule, timers }, span, pool)).sort(compareBookings);
}
