import { type Command, Option } from "commander";
import { FRAME_RATES } from "../timeline/project/project.ts";
import { choice } from "./flag-values.ts";

export const PROJECT = "a project file, a CMX 3600 edit list, a cue sheet, or the id or name of one in the library";

export function mediaOption(): Option {
  const collect = (folder: string, earlier: string[] = []) => [...earlier, folder];
  return new Option("--media <folder>", "where else to look for its sound files; repeat for more").argParser(collect);
}

/** For a command that reads a project. */
export function withLoadFlags(command: Command): Command {
  return command
    .addOption(mediaOption())
    .addOption(choice("--frame-rate <fps>", "of an edit list; df is drop-frame", FRAME_RATES));
}
