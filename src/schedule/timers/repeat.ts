/**
 * RFC 5545 rules, followed on the wall clock. The library is given no zone, since it would drop a time that the clocks
 * skip, and a recording that is an hour late is better than none.
 */
import { RRuleTemporal } from "rrule-temporal";
import { TakeupError } from "../../errors.ts";
import { DAY_MS, isoOf, midnightOf, parseClockTime, wallOf, weekdayOf } from "../clock.ts";
import type { Period } from "./period.ts";
import { parseWeekdays, ruleOfWeekdays, weekdaysOfRule } from "./weekdays.ts";

const MOST_A_DAY = 288;
const MOST_COUNT = 5000;
/** A leap day comes at least once in this time. */
export const LONGEST_WAIT_MS = 8 * 366 * DAY_MS;
/** Short enough that the densest rule stays within the library's limit on steps. */
const LONGEST_QUERY_MS = 30 * DAY_MS;
const MOST_STEPS = 50_000;
const MOST_REMEMBERED = 2000;

const DAY_CODE = "(MO|TU|WE|TH|FR|SA|SU)";
const numbers = (least: number, most: number) => (value: string) =>
  value.split(",").every((word) => /^[+-]?\d+$/.test(word) && Number(word) >= least && Number(word) <= most);
const fromEitherEnd = (most: number) => (value: string) => numbers(1, most)(value.replace(/(^|,)-/g, "$1"));
const number = (most: number) => (value: string) => !value.includes(",") && numbers(1, most)(value);
const matching = (pattern: string) => (value: string) => new RegExp(`^(${pattern})$`).test(value);

/** The library passes over parts and values that it does not know. */
const PARTS = new Map([
  ["FREQ", matching("YEARLY|MONTHLY|WEEKLY|DAILY|HOURLY|MINUTELY|SECONDLY")],
  ["INTERVAL", number(10_000)],
  ["COUNT", number(MOST_COUNT)],
  ["UNTIL", matching("\\d{8}(T\\d{6}Z?)?")],
  ["BYSECOND", numbers(0, 59)],
  ["BYMINUTE", numbers(0, 59)],
  ["BYHOUR", numbers(0, 23)],
  ["BYDAY", matching(`([+-]?\\d\\d?)?${DAY_CODE}(,([+-]?\\d\\d?)?${DAY_CODE})*`)],
  ["BYMONTHDAY", fromEitherEnd(31)],
  ["BYYEARDAY", fromEitherEnd(366)],
  ["BYWEEKNO", fromEitherEnd(53)],
  ["BYMONTH", numbers(1, 12)],
  ["BYSETPOS", fromEitherEnd(366)],
  ["WKST", matching(DAY_CODE)],
]);

function partOf(rule: string, name: string): string | undefined {
  return new RegExp(`(?:^|;)${name}=([^;]*)`).exec(rule)?.[1];
}

export function isWithinADay(rule: string): boolean {
  return /FREQ=(HOURLY|MINUTELY)/.test(rule);
}

function mostADay(rule: string): number {
  const frequency = partOf(rule, "FREQ");
  if (frequency === "SECONDLY") return Number.POSITIVE_INFINITY;
  const count = (name: string) => partOf(rule, name)?.split(",").length;
  const minutes = frequency === "MINUTELY" ? 60 / Number(partOf(rule, "INTERVAL") ?? 1) : 1;
  return (count("BYHOUR") ?? (isWithinADay(rule) ? 24 : 1)) * (count("BYMINUTE") ?? minutes) * (count("BYSECOND") ?? 1);
}

function follow(rule: string, firstWallMs: number): RRuleTemporal {
  const first = isoOf(firstWallMs).replace(/[-:]|\.\d+/g, "");
  const parts = rule.split(";").filter((part) => !part.startsWith("UNTIL="));
  const rruleString = `DTSTART:${first}\nRRULE:${parts.join(";")}`;
  return new RRuleTemporal({ rruleString, strict: true, maxIterations: MOST_STEPS });
}

const counted = new Map<string, number[]>();

/** A rule with a COUNT must be followed from its start, which is done once. */
function countOut(rule: string, firstWallMs: number): number[] {
  const key = `${firstWallMs} ${rule}`;
  if (counted.size > MOST_REMEMBERED) counted.clear();
  const walls =
    counted.get(key) ??
    follow(rule, firstWallMs)
      .all()
      .map(({ epochMilliseconds }) => epochMilliseconds);
  counted.set(key, walls);
  return walls;
}

/** The last wall time that UNTIL allows. */
function lastWallMs(rule: string, zone: string): number {
  const until = partOf(rule, "UNTIL");
  if (until === undefined) return Number.POSITIVE_INFINITY;
  return wallOf(parseClockTime(until.includes("T") ? until : `${until}T235959`, zone), zone);
}

/** The wall times of a rule within a stretch of the wall clock, in order. */
export function* wallTimes(rule: string, firstWallMs: number, zone: string, within: Period): Generator<number> {
  const startMs = Math.max(within.startMs, firstWallMs);
  const endMs = Math.min(within.endMs, lastWallMs(rule, zone) + 1);
  const days = weekdaysOfRule(rule);
  if (days) {
    for (let wall = firstWallMs + midnightOf(startMs - firstWallMs + DAY_MS - 1); wall < endMs; wall += DAY_MS) {
      if (days.includes(weekdayOf(wall))) yield wall;
    }
    return;
  }
  // An RRULE knows only whole seconds.
  const fractionMs = new Date(firstWallMs).getUTCMilliseconds();
  if (partOf(rule, "COUNT")) {
    const walls = countOut(rule, firstWallMs).map((wall) => wall + fractionMs);
    yield* walls.filter((wall) => wall >= startMs && wall < endMs);
    return;
  }
  const times = follow(rule, firstWallMs);
  for (let fromMs = startMs; fromMs < endMs; fromMs += LONGEST_QUERY_MS) {
    const [first, last] = [fromMs, Math.min(fromMs + LONGEST_QUERY_MS, endMs) - 1].map(
      (ms) => new Date(ms - fractionMs),
    );
    for (const time of times.between(first, last, true)) yield time.epochMilliseconds + fractionMs;
  }
}

/** Gives the RRULE of a repeat, and refuses one that is wrong, never happens, or would swamp the plan. */
export function checkRepeat(text: string, firstWallMs: number, zone: string): string {
  const refusal = (cause: string) =>
    new TakeupError(`The repeat "${text}" ${cause}.`, {
      cure: "Give daily, weekly, weekdays, days such as mon,wed, or an RRULE such as FREQ=MONTHLY;BYDAY=1SA.",
      wrongCall: true,
    });
  const bare = text
    .trim()
    .toUpperCase()
    .replace(/^RRULE:|;+$/g, "");
  const days = /^(FREQ=)?WEEKLY$/.test(bare) ? [weekdayOf(firstWallMs)] : parseWeekdays(bare);
  if (days) return ruleOfWeekdays(days);

  const parts = (/^[A-Z]+LY$/.test(bare) ? `FREQ=${bare}` : bare).split(/\s*;\s*/);
  const names = parts.map((part) => part.split("=")[0]);
  const wrong = parts.find((part, index) => !PARTS.get(names[index])?.(part.slice(names[index].length + 1)));
  if (wrong !== undefined) throw refusal(parts.length > 1 ? `cannot have "${wrong}"` : "is not one that Takeup knows");
  if (!names.includes("FREQ") || new Set(names).size < names.length) throw refusal("needs FREQ, and each part once");
  const rule = parts.join(";");
  if (mostADay(rule) > MOST_A_DAY) throw refusal(`comes more than ${MOST_A_DAY} times a day`);
  try {
    const ahead = { startMs: firstWallMs, endMs: firstWallMs + LONGEST_WAIT_MS };
    if (!wallTimes(rule, firstWallMs, zone, ahead).next().done) return rule;
  } catch (error) {
    throw refusal(`cannot be followed (${(error as Error).message.replace(/\.$/, "")})`);
  }
  throw refusal("never happens");
}
