import { Command } from "commander";
import { cleanCommand, protectCommand, removeCommand, renameCommand, unprotectCommand } from "./archive/change.ts";
import { exportCommand, grabCommand } from "./archive/export.ts";
import { findCommand, listCommand } from "./archive/list.ts";

const SUBCOMMANDS = [
  listCommand,
  findCommand,
  exportCommand,
  grabCommand,
  renameCommand,
  protectCommand,
  unprotectCommand,
  removeCommand,
  cleanCommand,
];

export function archiveCommand(): Command {
  const command = new Command("archive")
    .description("Find, export and clean up what was recorded, by channel and by the clock")
    .addHelpText(
      "after",
      "\nA time is ISO 8601, such as 2026-01-05T20:15. Without an offset it is in the channel's zone.",
    )
    .exitOverride();
  for (const create of SUBCOMMANDS) command.addCommand(create().copyInheritedSettings(command));
  return command;
}
