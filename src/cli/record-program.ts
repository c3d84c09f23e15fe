/** `takeup record` alone. It has a bundle of its own, since starting is much of what a short recording costs. */
import { tuneForRecording } from "../jobs/tuning.ts";
import { recordCommand } from "./commands/record.ts";
import { runCommands } from "./run-commands.ts";

/** By then Node has loaded its own modules, which after any flag it would compile anew. */
const TUNING_MS = 250;

export function run(commandLine: string[]): Promise<number> {
  setTimeout(tuneForRecording, TUNING_MS).unref();
  return runCommands([recordCommand], commandLine);
}
