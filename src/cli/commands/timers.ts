import { Command } from "commander";
import { actionCommands, skipCommand } from "./timers/act.ts";
import { addCommand, changeCommand } from "./timers/add.ts";
import { exportCommand, importCommand } from "./timers/file.ts";
import { listCommand, planCommand } from "./timers/list.ts";
import { armCommands, paddingCommand, rulesCommand } from "./timers/rules.ts";

const EXAMPLES = `
Timers fire while \`takeup serve\` runs. All of these work with or without it.

Examples:
  takeup timers add --channel Radio --title Jazz --start 20:05 --end 22:00 --repeat sat --recipe radio
  takeup timers plan --from 2026-03-01 --to 2026-04-01`;

export function timersCommand(): Command {
  const command = new Command("timers")
    .description("Record by the clock, or on a trigger")
    .addHelpText("after", EXAMPLES)
    .exitOverride();
  const subcommands = [
    addCommand(),
    listCommand(),
    planCommand(),
    changeCommand(),
    skipCommand(),
    ...actionCommands(),
    paddingCommand(),
    rulesCommand(),
    ...armCommands(),
    exportCommand(),
    importCommand(),
  ];
  for (const subcommand of subcommands) command.addCommand(subcommand.copyInheritedSettings(command));
  return command;
}
