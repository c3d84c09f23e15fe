/** Merging and splitting by hand. Each gives the new `group` of the timers that it changes, by their ids. */
import { TakeupError } from "../../errors.ts";
import { DAY_MS, isoOf } from "../clock.ts";
import {
  type Booking,
  bookingsIn,
  LONGEST_GROUP_MS,
  type Member,
  membersOf,
  settingsKey,
  type Wishes,
} from "./bookings.ts";
import { nearestOccurrence } from "./occurrences.ts";
import { chains, hull, lengthMs } from "./period.ts";
import type { Timer, TimerRules } from "./timer.ts";

export type Regrouping = Map<string, Timer["group"]>;

function refuse(message: string, cure?: string): never {
  throw new TakeupError(message, { cure, wrongCall: true });
}

/** Its next time, or else its first. */
function nearestMember(timer: Timer, rules: TimerRules, nowMs: number): Member {
  const programme = timer.trigger ? undefined : nearestOccurrence(timer, nowMs);
  const member =
    programme && membersOf(timer, rules, programme).find((one) => one.programme.startMs === programme.startMs);
  return member ?? refuse(`"${timer.title}" has no set time to record at.`);
}

/** The group's day is centred on its members, which may then be moved a little either way. */
function grouped(members: Member[], newId: () => string): [string, Timer["group"]][] {
  const starts = members.map(({ programme }) => programme.startMs);
  const fromMs = Math.floor((Math.min(...starts) + Math.max(...starts) - DAY_MS) / 2) + 1;
  const ids = new Set(members.map(({ timer }) => timer.id));
  const group = ids.size > 1 && { id: newId(), from: isoOf(fromMs) };
  return [...ids].map((id) => [id, group]);
}

export function mergeByHand(timers: Timer[], rules: TimerRules, nowMs: number, newId: () => string): Regrouping {
  if (timers.length < 2) refuse("It takes two timers or more to merge.");
  if (timers.some(({ channel }) => channel !== timers[0].channel)) refuse("Only timers of one channel can be merged.");
  if (timers.some((timer) => settingsKey(timer) !== settingsKey(timers[0]))) {
    refuse("These timers record in different ways.", "Give them the same recipe, format and names first.");
  }
  // One that repeats may be over for today while another is not, so each one's next time is tried as the first.
  const firsts = timers.map((timer) => nearestMember(timer, rules, nowMs).programme.startMs);
  const tries = firsts.map((fromMs) => timers.map((timer) => nearestMember(timer, rules, fromMs)));
  const [members] = tries.sort((a, b) => lengthMs(hull(a)) - lengthMs(hull(b)));
  if (lengthMs(hull(members)) > LONGEST_GROUP_MS) refuse("Together these timers would last over 24 hours.");
  return new Map(grouped(members, newId));
}

/** Those that leave a booking and still touch each other stay together, unless all leave. So do those that remain. */
export function splitByHand(timers: Timer[], wishes: Wishes, nowMs: number, newId: () => string): Regrouping {
  const ids = new Set(timers.map(({ id }) => id));
  const regrouping: Regrouping = new Map();
  for (const timer of timers) {
    if (regrouping.has(timer.id)) continue;
    const holdsIt = ({ members }: Booking) => members.some((member) => member.timer.id === timer.id);
    const own = nearestMember(timer, wishes.rules, nowMs);
    const members = bookingsIn(wishes, own).find(holdsIt)?.members ?? [own];
    const leaving = members.filter((member) => ids.has(member.timer.id));
    const staying = members.filter((member) => !ids.has(member.timer.id));
    const groups = staying.length > 0 ? [...chains(leaving), staying] : leaving.map((member) => [member]);
    for (const [id, group] of groups.flatMap((group) => grouped(group, newId))) regrouping.set(id, group);
  }
  return regrouping;
}
