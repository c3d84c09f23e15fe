/** Timers as they will be recorded: each time that they come round, padded and merged. */
import { DAY_MS, midnightOf, wallOf } from "../clock.ts";
import { groupBy } from "./group-by.ts";
import { occurrences, skippedStarts } from "./occurrences.ts";
import { padder } from "./padding.ts";
import { chains, hull, lengthMs, overlaps, type Period, widened } from "./period.ts";
import type { Timer, TimerRules } from "./timer.ts";

/** One time of one timer. As a period, it includes its padding. */
export interface Member extends Period {
  timer: Timer;
  programme: Period;
}

/** One recording that is wanted. Its members are in order of time, and share their channel and settings. */
export interface Booking extends Period {
  channel: string;
  title: string;
  members: Member[];
}

export interface Wishes {
  timers: Timer[];
  rules: TimerRules;
  /** The channels that say for themselves whether their timers merge. */
  merges?: Map<string, boolean>;
}

export const LONGEST_GROUP_MS = DAY_MS;
/** All that can decide the members of a booking lies this near to it. */
const REACH_MS = 5 * DAY_MS;

/** Unlike `localeCompare`, the same on every machine. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}

/** The same text for the same settings, in whatever order their keys are. */
export function settingsKey({ record = {} }: Pick<Timer, "record">): string {
  return JSON.stringify(record, (_, value) =>
    value?.constructor === Object
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => compareText(a, b)))
      : value,
  );
}

export function isPlanned({ enabled, deleted, trigger }: Timer): boolean {
  return enabled && !deleted && trigger === undefined;
}

/** Of the programmes that reach into a span and are not skipped. */
export function membersOf(timer: Timer, rules: TimerRules, span: Period): Member[] {
  const skipped = skippedStarts(timer);
  const programmes = [...occurrences(timer, span)].filter(({ startMs }) => !skipped.has(startMs));
  if (programmes.length === 0) return [];
  const pad = padder(timer, rules.padding);
  return programmes.map((programme) => {
    const { startMs, endMs } = pad(programme);
    return { startMs, endMs, timer, programme };
  });
}

function dayOf({ timer: { zone, group }, programme }: Member): number {
  return midnightOf(wallOf(programme.startMs, zone) - (group ? wallOf(Date.parse(group.from), zone) : 0));
}

/** Timers that follow each other around the clock would never end, so a long chain is cut by the days. */
function mergeTouching(members: Member[]): Member[][] {
  return chains(members).flatMap((chain) =>
    lengthMs(hull(chain)) > LONGEST_GROUP_MS ? [...groupBy(chain, dayOf).values()].flatMap(chains) : [chain],
  );
}

function mergeAlike(members: Member[], isAutomatic: boolean): Member[][] {
  const kinds = groupBy(members, (member) => {
    const { group } = member.timer;
    if (lengthMs(member) > LONGEST_GROUP_MS || group === false) return "alone";
    if (group) return `${dayOf(member)} ${group.id}`;
    return isAutomatic ? "free" : "alone";
  });
  return [...kinds].flatMap(([kind, alike]) => {
    if (kind === "alone") return alike.map((member) => [member]);
    return kind === "free" ? mergeTouching(alike) : [alike];
  });
}

function titleOf(members: Member[], { separator, longestTitle }: TimerRules): string {
  if (members.length === 1) return members[0].timer.title;
  const whole = members.map(({ timer }) => timer.title).join(separator);
  const letters = whole.length > longestTitle ? [...whole] : [];
  return letters.length > longestTitle ? `${letters.slice(0, longestTitle - 1).join("")}…` : whole;
}

export function bookingOf(members: Member[], rules: TimerRules): Booking {
  members.sort(
    (a, b) =>
      a.programme.startMs - b.programme.startMs ||
      a.programme.endMs - b.programme.endMs ||
      compareText(a.timer.title, b.timer.title) ||
      compareMembers(a, b),
  );
  const { startMs, endMs } = hull(members);
  return { startMs, endMs, channel: members[0].timer.channel, title: titleOf(members, rules), members };
}

function compareMembers(a: Member, b: Member): number {
  return (
    a.programme.startMs - b.programme.startMs ||
    a.programme.endMs - b.programme.endMs ||
    a.startMs - b.startMs ||
    a.endMs - b.endMs ||
    (b.timer.priority ?? 0) - (a.timer.priority ?? 0)
  );
}

/** By time, and then by all else that a user can see, but never by ids. */
export function compareBookings(a: Booking, b: Booking): number {
  return (
    a.startMs - b.startMs ||
    compareText(a.channel, b.channel) ||
    a.endMs - b.endMs ||
    compareText(a.title, b.title) ||
    a.members.length - b.members.length ||
    (a.members.map((member, index) => compareMembers(member, b.members[index])).find(Boolean) ?? 0) ||
    compareText(settingsKey(a.members[0].timer), settingsKey(b.members[0].timer))
  );
}

/** Those that reach into a span, in order. Timers whose settings differ stay apart, so that each recipe runs. */
export function bookingsIn({ timers, rules, merges }: Wishes, span: Period): Booking[] {
  const around = widened(span, REACH_MS);
  const kinds = groupBy(timers.filter(isPlanned), (timer) => `${timer.channel}\n${settingsKey(timer)}`);
  const groups = [...kinds.values()].flatMap((alike) => {
    const members = alike.flatMap((timer) => membersOf(timer, rules, around));
    return mergeAlike(members, merges?.get(alike[0].channel) ?? rules.merge);
  });
  const bookings = groups
    .filter((members) => overlaps(hull(members), span))
    .map((members) => bookingOf(members, rules));
  return bookings.sort(compareBookings);
}
