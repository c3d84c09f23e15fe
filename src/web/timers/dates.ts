const DAYS = new Intl.DateTimeFormat(undefined, { weekday: "short", day: "numeric", month: "short" });
const DATES = new Intl.DateTimeFormat(undefined, { day: "numeric", month: "short", year: "numeric" });

/** With its year only if that is not this one. */
export function dayText(ms: number): string {
  return (new Date(ms).getFullYear() === new Date().getFullYear() ? DAYS : DATES).format(ms);
}

export function daysText(fromMs: number, toMs: number): string {
  return DATES.formatRange(fromMs, toMs);
}
