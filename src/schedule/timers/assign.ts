/**
 * Which receiver each booking gets, where there is a choice. This is list colouring of an interval graph, which greed
 * gets wrong, so it is a search: in order of time, remembering dead ends, and trying one of several idle twins.
 */
import { DAY_MS } from "../clock.ts";
import type { Booking } from "./bookings.ts";
import { chains, coveredMs, overlaps } from "./period.ts";
import { multiplexOf, type Receiver } from "./receivers.ts";

/** How far ahead of a booking the search looks, at most. It looks at least half as far. */
export const HORIZON_MS = 4 * DAY_MS;
/** The steps that one search may take, and all the searches that choose among too many bookings together. */
const MOST_STEPS = 10_000;

type Seat = [Booking, Receiver];
type Clash = (a: Booking, b: Booking) => boolean;

const programmesOf = ({ members }: Booking) => members.map(({ programme }) => programme);
const programmesClash: Clash = (a, b) =>
  a.members.some((one) => b.members.some((other) => overlaps(one.programme, other.programme)));

function priorityOf({ members }: Booking): number {
  return Math.max(...members.map(({ timer }) => timer.priority ?? 0));
}

/** Those on a receiver that need it for another multiplex. */
function rivalsOn(receiver: Receiver, booking: Booking, seats: Seat[]): Booking[] {
  const own = multiplexOf(receiver, booking.channel);
  const isRival = ([other, at]: Seat) => at === receiver && multiplexOf(at, other.channel) !== own;
  return seats.filter((seat) => isRival(seat) && overlaps(seat[0], booking)).map(([other]) => other);
}

/** Each receiver with its kind: the first of those that serve the same. */
function kindsOf(pool: Receiver[]): Map<Receiver, number> {
  const texts = pool.map(({ serves }) => JSON.stringify([...serves].map(([name, to]) => [name, to.multiplex]).sort()));
  return new Map(pool.map((receiver, index) => [receiver, texts.indexOf(texts[index])]));
}

/** Seats all the bookings beside those that are seated, if that can be done. */
function seatAll(
  bookings: Booking[],
  seated: Seat[],
  kinds: Map<Receiver, number>,
  clash: Clash,
  effort = { steps: 0 },
): Seat[] | undefined {
  const numbers = new Map(
    [...seated.map(([booking]) => booking), ...bookings].map((booking, index) => [booking, index]),
  );
  const deadEnds = new Set<string>();
  const from = (index: number, earlier: Seat[]): Seat[] | undefined => {
    const booking = bookings[index];
    if (!booking) return [];
    const busy = earlier.filter(([{ endMs }]) => endMs > booking.startMs);
    const load = (receiver: Receiver) => busy.filter(([, at]) => at === receiver).map(([other]) => numbers.get(other));
    const states = new Map(
      [...kinds].map(([receiver, kind]) => [`${kind}:${load(receiver)}`, receiver] as const).reverse(),
    );
    const state = `${index} ${[...states.keys()].sort().join(" ")}`;
    if (deadEnds.has(state) || effort.steps++ > MOST_STEPS) return undefined;
    const options = [...states.values()]
      .reverse()
      .filter(({ serves }) => serves.has(booking.channel))
      .map((receiver) => ({ receiver, rivals: rivalsOn(receiver, booking, busy), isIdle: load(receiver).length === 0 }))
      .filter(({ rivals }) => !rivals.some((rival) => clash(rival, booking)))
      .sort((a, b) => a.rivals.length - b.rivals.length || Number(a.isIdle) - Number(b.isIdle));
    for (const { receiver } of options) {
      const rest = from(index + 1, [...busy, [booking, receiver]]);
      if (rest) return [[booking, receiver], ...rest];
    }
    deadEnds.add(state);
    return undefined;
  };
  return from(0, seated);
}

/** For one that cannot be had whole: where most of it is left. */
function bestOfTheRest(booking: Booking, seats: Seat[], pool: Receiver[]): Seat {
  const lostMs = (receiver: Receiver) => {
    const taken = rivalsOn(receiver, booking, seats).flatMap(programmesOf);
    return programmesOf(booking).reduce((sum, programme) => sum + coveredMs(programme, taken), 0);
  };
  return [booking, pool.filter(({ serves }) => serves.has(booking.channel)).sort((a, b) => lostMs(a) - lostMs(b))[0]];
}

function seatBest(bookings: Booking[], seated: Seat[], kinds: Map<Receiver, number>): Seat[] {
  const all = seatAll(bookings, seated, kinds, overlaps) ?? seatAll(bookings, seated, kinds, programmesClash);
  if (all) return all;
  const [pool, effort, losers] = [[...kinds.keys()], { steps: 0 }, [] as Booking[]];
  const startOf = ({ members }: Booking) => members[0].programme.startMs;
  let seats: Seat[] = [];
  for (const booking of bookings.toSorted((a, b) => priorityOf(b) - priorityOf(a) || startOf(a) - startOf(b))) {
    const beside = [...seated, ...seats].filter(([other]) => overlaps(other, booking));
    const simple = seatAll([booking], beside, kinds, programmesClash);
    if (simple) {
      seats.push(...simple);
      continue;
    }
    const wanted = new Set([booking, ...seats.map(([other]) => other)]);
    const reshuffled = seatAll(
      bookings.filter((one) => wanted.has(one)),
      seated,
      kinds,
      programmesClash,
      effort,
    );
    if (reshuffled) seats = reshuffled;
    else losers.push(booking);
  }
  for (const booking of losers) seats.push(bestOfTheRest(booking, [...seated, ...seats], pool));
  return seats;
}

/** The bookings are in order. A chain that goes on for days is decided from its start, a stretch at a time. */
export function assign(bookings: Booking[], pool: Receiver[]): Seat[] {
  if (pool.length === 1) return bookings.map((booking) => [booking, pool[0]]);
  const kinds = kindsOf(pool);
  return chains(bookings).flatMap((chain) => {
    const seats: Seat[] = [];
    while (seats.length < chain.length) {
      const { startMs } = chain[seats.length];
      const ahead = chain.slice(seats.length).filter((booking) => booking.startMs < startMs + HORIZON_MS);
      const running = seats.filter(([{ endMs }]) => endMs > startMs);
      const found = seatBest(ahead, running, kinds);
      seats.push(...found.filter(([booking]) => booking.startMs < startMs + HORIZON_MS / 2));
    }
    return seats;
  });
}
