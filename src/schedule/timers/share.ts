/** Who has a receiver when. It is decided for each instant, from the bookings of that instant alone. */
import { type Booking, compareText } from "./bookings.ts";
import { chains, overlaps, type Period, union } from "./period.ts";
import { multiplexOf, type Receiver } from "./receivers.ts";

export interface Share {
  /** What is recorded, each in a take of its own. */
  parts: Period[];
  /** Those that want the receiver during its programmes, for programmes of their own. */
  conflicts: Booking[];
}

interface Claim extends Period {
  booking: Booking;
  multiplex: string;
  isPadding: boolean;
  priority: number;
}

function claimsOf(booking: Booking, receiver: Receiver): Claim[] {
  const multiplex = multiplexOf(receiver, booking.channel) ?? "";
  const claim = ({ startMs, endMs }: Period, isPadding: boolean, priority: number): Claim => {
    return { startMs, endMs, booking, multiplex, isPadding, priority };
  };
  const programmes = booking.members.map(({ programme, timer }) => claim(programme, false, timer.priority ?? 0));
  return [...programmes, claim(booking, true, Math.max(...programmes.map(({ priority }) => priority)))];
}

/** A programme before any padding, then the higher priority, then the one that is under way. */
function compareClaims(a: Claim, b: Claim): number {
  return (
    Number(a.isPadding) - Number(b.isPadding) ||
    b.priority - a.priority ||
    a.startMs - b.startMs ||
    compareText(a.multiplex, b.multiplex)
  );
}

function contest(bookings: Booking[], receiver: Receiver): [Booking, Share][] {
  const won = new Map(bookings.map((booking) => [booking, { periods: [] as Period[], rivals: new Set<Booking>() }]));
  const claims = bookings.flatMap((booking) => claimsOf(booking, receiver)).sort((a, b) => a.startMs - b.startMs);
  const edges = [...new Set(claims.flatMap(({ startMs, endMs }) => [startMs, endMs]))].sort((a, b) => a - b);
  let standing: Claim[] = [];
  let next = 0;
  for (const [index, startMs] of edges.slice(0, -1).entries()) {
    standing = standing.filter(({ endMs }) => endMs > startMs);
    for (; claims[next]?.startMs === startMs; next++) {
      const claim = claims[next];
      for (const other of claim.isPadding ? [] : standing) {
        if (other.isPadding || other.multiplex === claim.multiplex) continue;
        won.get(claim.booking)?.rivals.add(other.booking);
        won.get(other.booking)?.rivals.add(claim.booking);
      }
      standing.push(claim);
    }
    standing.sort(compareClaims);
    // Every booking has one claim of padding, which spans all of it.
    for (const { booking, multiplex, isPadding } of standing) {
      if (isPadding && multiplex === standing[0].multiplex)
        won.get(booking)?.periods.push({ startMs, endMs: edges[index + 1] });
    }
  }
  return [...won].map(([booking, { periods, rivals }]) => {
    const holdsAProgramme = (part: Period) => booking.members.some(({ programme }) => overlaps(programme, part));
    return [booking, { parts: union(periods).filter(holdsAProgramme), conflicts: [...rivals] }];
  });
}

export function share(bookings: Booking[], receiver: Receiver): [Booking, Share][] {
  return chains(bookings).flatMap((chain) => {
    const first = multiplexOf(receiver, chain[0].channel);
    if (chain.some(({ channel }) => multiplexOf(receiver, channel) !== first)) return contest(chain, receiver);
    return chain.map((booking): [Booking, Share] => {
      return [booking, { parts: [{ startMs: booking.startMs, endMs: booking.endMs }], conflicts: [] }];
    });
  });
}
