import { repeatText, weekdaysOfRule } from "../../schedule/timers/weekdays.ts";
import { ENGLISH, locale } from "../language/chosen.ts";

const REPEATS: Record<string, { label: string } | undefined> = {
  daily: { label: "daily" },
  weekdays: { label: "weekdays" },
  weekends: { label: "weekends" },
};
const DAYS = new Intl.DateTimeFormat(undefined, { weekday: "short", day: "numeric", month: "short" });
const DATES = new Intl.DateTimeFormat(undefined, { day: "numeric", month: "short", year: "numeric" });

/** With its year only if that is not this one. */
export function dayText(ms: number): string {
  return (new Date(ms).getFullYear() === new Date().getFullYear() ? DAYS : DATES).format(ms);
}

export function daysText(fromMs: number, toMs: number): string {
  return DATES.formatRange(fromMs, toMs);
}

/** 1 is Monday, as the first of January 2024 was. */
export function weekdayName(day: number, weekday: "long" | "short"): string {
  return new Date(2024, 0, day).toLocaleDateString(locale ?? ENGLISH, { weekday });
}

/** `repeatText`, in the page's language. */
export function repeatLabel(rule: string): string {
  const english = repeatText(rule);
  const days = weekdaysOfRule(rule)?.map((day) => weekdayName(day, "short"));
  return REPEATS[english]?.label ?? days?.join(", ") ?? english;
}
