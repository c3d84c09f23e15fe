import type { Command } from "commander";
import { type JsonFlag, subcommand, withLibrary } from "../library/with-library.ts";
import { printTimers, warnIfNobodyFires } from "./show.ts";

export function exportCommand(): Command {
  return subcommand("export", "Save all timers, as JSON")
    .option("-o, --output <file>", "where to write (default: standard output)")
    .option("--force", "replace a file that exists")
    .action(async ({ output, force = false }: { output?: string; force?: boolean }) => {
      const { exportTimers } = await import("../../../jobs/timers/timer-file.ts");
      const text = JSON.stringify(await withLibrary(exportTimers), null, 2);
      if (output === undefined) return console.log(text);
      const { withOutputs } = await import("../../../media/outputs.ts");
      await withOutputs({ inputs: [], force }, async (outputs) =>
        outputs.write(await outputs.reserve(output), `${text}\n`),
      );
    });
}

export function importCommand(): Command {
  return subcommand("import", "Add the timers of a file that are not there yet")
    .argument("<file>", "as `takeup timers export` writes it")
    .action(async (file: string, flags: JsonFlag) => {
      const { importTimers, readTimers } = await import("../../../jobs/timers/timer-file.ts");
      const text = await (await import("../../../media/text.ts")).readTextFile(file);
      await withLibrary(async (library) => {
        const read = readTimers(library, text, file, Date.now());
        const added = importTimers(library, read);
        if (added.length > 0 || flags.json) await printTimers(flags, library, added);
        console.error(`${added.length} added, and ${read.length - added.length} there already.`);
        for (const channel of new Set(added.map(({ channel }) => channel))) {
          if (!library.channels.find(channel)) console.error(`Warning: The channel "${channel}" has no source yet.`);
        }
        if (added.length > 0) await warnIfNobodyFires(library);
      });
    });
}
