/** Timers and plans as text. */
import { machineZone } from "../../../schedule/clock.ts";
import type { Entry, Span, TimerInfo } from "../../../schedule/timers/records.ts";
import type { Timer } from "../../../schedule/timers/timer.ts";
import { repeatText } from "../../../schedule/timers/weekdays.ts";
import { STATE_NAMES, timesText, triggerText } from "../../../schedule/timers/words.ts";
import type { Library } from "../../../store/library.ts";
import { table } from "../../table.ts";
import { type JsonFlag, print } from "../library/with-library.ts";

export const TIMER = "its id, or its title";

export function describeTimers(timers: TimerInfo[]): string {
  const row = (timer: TimerInfo) => {
    const { id, channel, title, zone, repeat, trigger, record, enabled, deleted, next, last } = timer;
    const isElsewhere = zone !== machineZone();
    const facts = [
      isElsewhere && zone,
      repeat && repeatText(repeat),
      trigger && triggerText(trigger),
      record?.recipe && `recipe ${record.recipe}`,
      deleted ? "deleted" : !enabled && "off",
      last && `${next ? "last time " : ""}${STATE_NAMES[last.outcome].toLowerCase()}`,
    ];
    return [id, timesText(next ?? timer, zone), channel, title, facts.filter(Boolean).join("; ")];
  };
  return timers.length > 0 ? table(timers.map(row)) : "There are no such timers.";
}

export function describePlan(entries: Entry[], zone?: string): string {
  const row = ({ channel, title, state, note, parts, ...span }: Entry) => {
    const times = (parts.length > 0 ? parts : [span]).map((part: Span) => timesText(part, zone));
    return [times.join(", "), channel, title, state === "waiting" ? "" : `${STATE_NAMES[state]}. ${note ?? ""}`];
  };
  return entries.length > 0 ? table(entries.map(row)) : "Nothing is planned in that span.";
}

export async function printTimers(flags: JsonFlag, library: Library, timers: Timer[]): Promise<void> {
  const agenda = await import("../../../jobs/timers/agenda.ts");
  print(flags, agenda.describeTimers(library, Date.now(), timers), describeTimers);
}

export async function warnIfNobodyFires(library: Library): Promise<void> {
  const { serverInCharge } = await import("../../../store/charge.ts");
  if (!serverInCharge(library.home.path))
    console.error("No server is running. Timers fire only while `takeup serve` runs.");
}
