import type { Command } from "commander";
import { DAY_MS, parseClockTime } from "../../../schedule/clock.ts";
import { type JsonFlag, print, subcommand, withLibrary } from "../library/with-library.ts";
import { describePlan, describeTimers } from "./show.ts";

export function listCommand(): Command {
  return subcommand("list", "List the timers that are still to come")
    .option("--all", "the past ones too")
    .option("--deleted", "those that can be restored, instead")
    .action(async (flags: JsonFlag & { all?: boolean; deleted?: boolean }) => {
      const agenda = await import("../../../jobs/timers/agenda.ts");
      const timers = await withLibrary((library) => agenda.describeTimers(library, Date.now()));
      const wanted = timers.filter(({ deleted, next }) => (flags.deleted ? deleted : !deleted && (flags.all || next)));
      print(flags, wanted, describeTimers);
    });
}

export function planCommand(): Command {
  return subcommand("plan", "Show what would be recorded, padded and merged")
    .option("--from <time>", "ISO 8601 (default: now)")
    .option("--to <time>", "(default: a week later)")
    .option("--zone <iana>", "of these times, and of those that are shown (default: this machine's)")
    .action(async ({ from, to, zone, ...flags }: JsonFlag & { from?: string; to?: string; zone?: string }) => {
      const startMs = from === undefined || from === "now" ? Date.now() : parseClockTime(from, zone);
      const endMs = to === undefined ? startMs + 7 * DAY_MS : parseClockTime(to, zone);
      const { plannedIn } = await import("../../../jobs/timers/agenda.ts");
      const entries = await withLibrary((library) => {
        if (!library.timers.rules().armed)
          console.error("Warning: The timers are disarmed, so none of this is recorded.");
        return plannedIn(library, { startMs, endMs }, Date.now());
      });
      print(flags, entries, () => describePlan(entries, zone));
    });
}
