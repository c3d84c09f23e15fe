import { resolve } from "node:path";
import type { Command } from "commander";
import { TakeupError } from "../../../errors.ts";
import type { Clip, NewLogEntry } from "../../../schedule/archive/clip.ts";
import type { Library } from "../../../store/library.ts";
import { type JsonFlag, print, subcommand, withLibrary } from "../library/with-library.ts";

const CLIPS = "each by its id, or by its file";

/** All are looked up before any is changed. */
function findClips({ clips }: Library, given: string[]): Clip[] {
  const found = given.map((one) => clips.latestAt(resolve(one)) ?? clips.get(one));
  return [...new Map(found.map((clip) => [clip.id, clip])).values()];
}

function sayOfEach(fate: string): (clips: Clip[]) => string {
  return (clips) => clips.map(({ path }) => `${path}: ${fate}`).join("\n");
}

function protection(command: Command, isProtected: boolean): Command {
  return command.argument("<clips...>", CLIPS).action((given: string[], flags: JsonFlag) =>
    withLibrary((library) => {
      const clips = findClips(library, given).map(({ id }) => library.clips.change(id, { protected: isProtected }));
      print(flags, clips, sayOfEach(isProtected ? "protected" : "no longer protected"));
    }),
  );
}

export function protectCommand(): Command {
  return protection(subcommand("protect", "Keep clips from being cleaned up or deleted"), true);
}

export function unprotectCommand(): Command {
  return protection(subcommand("unprotect", "Lift that protection"), false);
}

export function renameCommand(): Command {
  return subcommand("rename", "Rename a clip's file, with its log and its cue sheet")
    .argument("<clip>", "its id, or its file")
    .argument("<name>", "the new name; the folder and the extension stay")
    .action((given: string, name: string, flags: JsonFlag) =>
      withLibrary(async (library) => {
        const { renameClip } = await import("../../../jobs/archive/rename.ts");
        const [{ id }] = findClips(library, [given]);
        print(flags, await renameClip(library, id, name), ({ path }) => path);
      }),
    );
}

export function removeCommand(): Command {
  return subcommand("remove", "Delete clips with their files. What their recipes made stays.")
    .argument("<clips...>", CLIPS)
    .option("--forget", "only take them out of the archive, and touch no file")
    .action((given: string[], flags: JsonFlag & { forget?: boolean }) =>
      withLibrary(async (library) => {
        const { checkRemovable, removeByHand } = await import("../../../jobs/archive/remove.ts");
        const clips = findClips(library, given);
        for (const clip of clips) checkRemovable(clip);
        for (const { id } of clips) await removeByHand(library, id, flags.forget);
        print(flags, clips, sayOfEach(flags.forget ? "forgotten" : "deleted"));
      }),
    );
}

export function cleanCommand(): Command {
  return subcommand("clean", "Remove what each channel's retention no longer keeps, as a server does every hour")
    .option("--dry-run", "only say what would go")
    .action((flags: JsonFlag & { dryRun?: boolean }) =>
      withLibrary(async (library) => {
        const { awayText, cleanUp, surveyArchive } = await import("../../../jobs/archive/clean-up.ts");
        const warnings: string[] = [];
        function log(entry: NewLogEntry) {
          library.log.add(entry);
          if (entry.kind === "failure") warnings.push(entry.message);
        }
        const expired = flags.dryRun
          ? await surveyArchive(library, Date.now(), (away) => warnings.push(awayText(away)))
          : await cleanUp(library, Date.now(), log);
        const removed = expired.map(({ clip: { id, channel, path, bytes }, ...rest }) => ({
          id,
          channel,
          path,
          bytes,
          ...rest,
        }));
        for (const warning of warnings) console.error(`Warning: ${warning}`);
        const lines = removed.map(({ path, reason }) => {
          return `${path}: ${flags.dryRun ? "would go" : "went"} ${reason === "age" ? "for its age" : "to make room"}`;
        });
        print(flags, { removed, warnings }, () => lines.join("\n") || "Nothing is due to go.");
        if (warnings.length > 0 && !flags.dryRun) throw new TakeupError("Not all that is due could be removed.");
      }),
    );
}
