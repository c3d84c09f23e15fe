import { type Command, Option } from "commander";
import { formatTime } from "../../../dsp/time.ts";
import type { JobOptions } from "../../../jobs/job.ts";
import type { Excerpt, ExcerptOrder } from "../../../schedule/archive/records.ts";
import type { Library } from "../../../store/library.ts";
import { addEncodingFlags, type EncodingFlags, encodingOf } from "../../encoding-flags.ts";
import { choice } from "../../flag-values.ts";
import { runJob } from "../../run-job.ts";
import { type JsonFlag, print, subcommand, withLibrary } from "../library/with-library.ts";

interface OutputFlags extends JsonFlag {
  output: string;
  force?: boolean;
}

interface ExportFlags extends OutputFlags, EncodingFlags, Pick<ExcerptOrder, "from" | "to" | "gaps" | "picture"> {
  clips?: boolean;
}

async function run(library: Library, channel: string, flags: ExportFlags, job: JobOptions): Promise<Excerpt> {
  const { from, to, gaps, picture, preset, output, force } = flags;
  const order = { channel, from, to, gaps, picture, preset, encoding: encodingOf(flags) };
  const options = { ...job, force };
  if (flags.clips)
    return (await import("../../../jobs/archive/export/copy-clips.ts")).copyClips(library, order, output, options);
  const { namesFolder } = await import("../../../jobs/destination.ts");
  const { exportInto } = await import("../../../jobs/archive/export/job.ts");
  const { exportRange } = await import("../../../jobs/archive/export/export-range.ts");
  return (namesFolder(output) ? exportInto : exportRange)(library, order, output, options);
}

export function exportCommand(): Command {
  const command = subcommand("export", "Write a range of a channel as one file, also while it is being recorded")
    .argument("<channel>")
    .requiredOption("--from <time>", "where the range begins")
    .requiredOption("--to <time>", "where it ends")
    .requiredOption("-o, --output <path>", "a file, whose extension chooses the format, or a folder")
    .addOption(choice("--gaps <how>", "leave them out, or fill them with silence and black", ["close", "fill"]))
    .option("--no-picture", "keep only the sound")
    .option("--force", "replace outputs that exist");
  const made = addEncodingFlags(command).options.map((option) => option.attributeName());
  const shaping = made.filter((name) => !["json", "from", "to", "output", "force"].includes(name));
  return command
    .addOption(new Option("--clips", "copy the range's files as they are, into a folder").conflicts(shaping))
    .action((channel: string, flags: ExportFlags) =>
      runJob(
        flags,
        (options) => withLibrary((library) => run(library, channel, flags, options)),
        ({ files, seconds }) => `${files.join("\n")}\n${formatTime(seconds)} in all`,
      ),
    );
}

export function grabCommand(): Command {
  return subcommand("grab", "Save the frame of a moment")
    .argument("<channel>")
    .argument("<time>")
    .requiredOption("-o, --output <file>", "ending in .jpg, .png or .bmp")
    .option("--force", "replace it if it exists")
    .action((channel: string, time: string, flags: OutputFlags) =>
      withLibrary(async (library) => {
        const { grabFrame } = await import("../../../jobs/archive/grab.ts");
        await grabFrame(library, channel, time, flags.output, flags.force);
        print(flags, { path: flags.output }, ({ path }) => path);
      }),
    );
}
