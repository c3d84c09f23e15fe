import type { Command } from "commander";
import type { RecordingPage, RecordingQuery } from "../../../store/records.ts";
import { choice, count } from "../../flag-values.ts";
import { describeRecordings, type JsonFlag, print, subcommand, withLibrary } from "./with-library.ts";

function describePage({ total, recordings }: RecordingPage): string {
  if (total === 0) return "No recording was found.";
  const more = total - recordings.length;
  return describeRecordings(recordings) + (more > 0 ? `\nand ${more} more` : "");
}

export function listCommand(): Command {
  return subcommand("list", "List the recordings, or search them")
    .alias("search")
    .argument("[words...]", "to be found in the name, the tags or a linked file's path")
    .option("--tag <tag>", "only those with this tag")
    .option("--binned", "those in the bin")
    .addOption(choice("--sort <order>", "(default: the latest first)", ["added", "name"]))
    .option("--limit <n>", "at most this many", count)
    .action(async (words: string[], flags: JsonFlag & RecordingQuery) => {
      const query = { limit: Number.MAX_SAFE_INTEGER, ...flags, search: words.join(" ") };
      print(flags, await withLibrary(({ recordings }) => recordings.list(query)), describePage);
    });
}
