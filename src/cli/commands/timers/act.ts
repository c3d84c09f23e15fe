import type { Command } from "commander";
import type { TimerAction } from "../../../schedule/timers/timer.ts";
import { type JsonFlag, subcommand, withLibrary } from "../library/with-library.ts";
import { printTimers, TIMER } from "./show.ts";

function actionCommand(action: TimerAction, description: string): Command {
  return subcommand(action, description)
    .argument("<timer...>", TIMER)
    .action(async (named: string[], flags: JsonFlag & { forGood?: boolean }) => {
      const { actOn, findTimer } = await import("../../../jobs/timers/edit.ts");
      await withLibrary((library) => {
        const ids = named.map((name) => findTimer(library, name, action === "restore").id);
        return printTimers(flags, library, actOn(library, flags.forGood ? "forget" : action, ids, Date.now()));
      });
    });
}

export function actionCommands(): Command[] {
  return [
    actionCommand("enable", "Switch timers on"),
    actionCommand("disable", "Switch timers off, and keep them listed"),
    actionCommand("remove", "Delete timers; their recordings stay").option(
      "--for-good",
      "so that they cannot be restored",
    ),
    actionCommand("restore", "Bring deleted timers back"),
    actionCommand("merge", "Make timers of one channel one recording"),
    actionCommand("split", "Take timers out of their merged recording; name all of them to dissolve it"),
  ];
}

export function skipCommand(): Command {
  return subcommand("skip", "Leave out one time of a repeating timer")
    .argument("<timer>", TIMER)
    .argument("[when]", "its date, or a time within it", "next")
    .option("--undo", "put that time back")
    .action(async (named: string, when: string, flags: JsonFlag & { undo?: boolean }) => {
      const { findTimer, skipTime } = await import("../../../jobs/timers/edit.ts");
      await withLibrary((library) =>
        printTimers(flags, library, [skipTime(library, findTimer(library, named).id, when, !flags.undo, Date.now())]),
      );
    });
}
