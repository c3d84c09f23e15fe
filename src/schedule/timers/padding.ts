import { DAY_MS, MINUTE_MS, midnightOf, timeOfDayMs, wallOf, weekdayOf } from "../clock.ts";
import type { Period } from "./period.ts";
import type { PaddingRule, TimerSettings } from "./timer.ts";

/** A window over midnight belongs to the weekday on which it begins. */
function windowOf({ weekdays, from = "00:00", to = "00:00" }: PaddingRule): (wallMs: number) => boolean {
  const fromMs = timeOfDayMs(from);
  const lengthMs = (timeOfDayMs(to) - fromMs + DAY_MS) % DAY_MS || DAY_MS;
  return (wallMs) => {
    const day = midnightOf(wallMs - fromMs);
    return wallMs - fromMs - day < lengthMs && (weekdays?.includes(weekdayOf(day)) ?? true);
  };
}

/** Pads a timer's programmes: by its own padding, or else by the largest of the rules that hold at their start. */
export function padder(timer: TimerSettings, allRules: PaddingRule[]): (programme: Period) => Period {
  const own = allRules.filter(({ channel }) => channel === undefined || channel === timer.channel);
  const rules = own.map((rule) => ({ ...rule, holdsAt: windowOf(rule) }));
  return ({ startMs, endMs }) => {
    const holding = rules.filter(({ holdsAt }) => holdsAt(wallOf(startMs, timer.zone)));
    const paddingMs = (side: "beforeMinutes" | "afterMinutes") =>
      Math.round((timer[side] ?? Math.max(0, ...holding.map((rule) => rule[side]))) * MINUTE_MS);
    return { startMs: startMs - paddingMs("beforeMinutes"), endMs: endMs + paddingMs("afterMinutes") };
  };
}
