import { tuneEngine } from "../jobs/tuning.ts";
import { analyzeCommand } from "./commands/analyze.ts";
import { archiveCommand } from "./commands/archive.ts";
import { channelCommand } from "./commands/channel.ts";
import { demoCommand } from "./commands/demo.ts";
import { doctorCommand } from "./commands/doctor.ts";
import { effectsCommand } from "./commands/effects.ts";
import { languagesCommand } from "./commands/languages.ts";
import { libraryCommand } from "./commands/library.ts";
import { logCommand } from "./commands/log.ts";
import { passwordCommand } from "./commands/password.ts";
import { presetsCommand } from "./commands/presets.ts";
import { processCommand } from "./commands/process.ts";
import { projectCommand } from "./commands/project.ts";
import { recipesCommand } from "./commands/recipes.ts";
import { recordCommand } from "./commands/record.ts";
import { renderCommand } from "./commands/render.ts";
import { repairCommand } from "./commands/repair.ts";
import { restoreCommand } from "./commands/restore.ts";
import { serveCommand } from "./commands/serve.ts";
import { sourcesCommand } from "./commands/sources.ts";
import { splitCommand } from "./commands/split.ts";
import { timersCommand } from "./commands/timers.ts";
import { transportCommand } from "./commands/transport.ts";
import { triggerCommand } from "./commands/trigger.ts";
import { runCommands } from "./run-commands.ts";

/** A command's file only declares it. What does the work is imported when it runs, so that starting stays quick. */
const COMMANDS = [
  restoreCommand,
  analyzeCommand,
  processCommand,
  splitCommand,
  repairCommand,
  recordCommand,
  timersCommand,
  triggerCommand,
  renderCommand,
  projectCommand,
  effectsCommand,
  recipesCommand,
  presetsCommand,
  sourcesCommand,
  serveCommand,
  archiveCommand,
  libraryCommand,
  transportCommand,
  channelCommand,
  logCommand,
  passwordCommand,
  languagesCommand,
  demoCommand,
  doctorCommand,
];

export function run(commandLine: string[]): Promise<number> {
  tuneEngine();
  return runCommands(COMMANDS, commandLine);
}
