/** Sets of weekdays, in words and as RRULEs. 1 is Monday. */

export const WEEKDAY_NAMES = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];
export const EVERY_DAY = [1, 2, 3, 4, 5, 6, 7];

const CODES = WEEKDAY_NAMES.map((name) => name.slice(0, 2).toUpperCase());
const NAMED_SETS = new Map([
  ["daily", EVERY_DAY],
  ["weekdays", [1, 2, 3, 4, 5]],
  ["weekends", [6, 7]],
]);

function weekdayNamed(word: string): number {
  return word.length < 2 ? 0 : WEEKDAY_NAMES.findIndex((name) => name.toLowerCase().startsWith(word)) + 1;
}

/** Such as `weekdays`, `mon,wed` or `fri-sun`. */
export function parseWeekdays(text: string): number[] | undefined {
  const days = new Set<number>();
  for (const word of text
    .trim()
    .toLowerCase()
    .split(/[\s,]+/)) {
    const [first, last = first, ...more] = word.split("-").map(weekdayNamed);
    const named = NAMED_SETS.get(word);
    if (!named && (!first || !last || more.length > 0)) return undefined;
    for (const day of named ?? EVERY_DAY.filter((day) => (day - first + 7) % 7 <= (last - first + 7) % 7))
      days.add(day);
  }
  return EVERY_DAY.filter((day) => days.has(day));
}

export function weekdaysText(days: number[]): string {
  const sorted = EVERY_DAY.filter((day) => days.includes(day));
  const named = [...NAMED_SETS].find(([, set]) => set.join() === sorted.join());
  return named?.[0] ?? sorted.map((day) => WEEKDAY_NAMES[day - 1].slice(0, 3)).join(", ");
}

export function ruleOfWeekdays(days: number[]): string {
  return days.length === 7 ? "FREQ=DAILY" : `FREQ=WEEKLY;BYDAY=${days.map((day) => CODES[day - 1]).join(",")}`;
}

/** Of a rule that says nothing but its weekdays. */
export function weekdaysOfRule(rule: string): number[] | undefined {
  if (rule === "FREQ=DAILY") return EVERY_DAY;
  const codes = /^FREQ=WEEKLY;BYDAY=([A-Z,]+)$/.exec(rule)?.[1];
  return codes === undefined ? undefined : parseWeekdays(codes);
}

export function repeatText(rule: string): string {
  const days = weekdaysOfRule(rule);
  return days ? weekdaysText(days) : (/^FREQ=(\w+)$/.exec(rule)?.[1].toLowerCase() ?? rule);
}
