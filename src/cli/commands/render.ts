import { Command } from "commander";
import { formatText } from "../../effects/automatic/words.ts";
import type { RenderOptions, RenderResult } from "../../jobs/project/render.ts";
import { type AlbumFlags, albumOptions, withAlbumFlags } from "../album-flags.ts";
import { time } from "../flag-values.ts";
import { type OutputFlags, outputOption, withFormatFlags } from "../flags.ts";
import { PROJECT, withLoadFlags } from "../project-flags.ts";
import { runJob } from "../run-job.ts";
import { trackSections } from "../summary.ts";
import { table } from "../table.ts";

const EXAMPLES = `
An output that ends in /, is a folder already, or has no extension gets a file for each track marker.

Examples:
  takeup render show.json -o show.flac
  takeup render concert.json -o album/ --format mp3
  takeup render reel1.edl -o reel1.wav --frame-rate 25 --media /disk/sound
  takeup render "Spring concert" -o violin.wav --track Violin --from 1:30 --to 2:00`;

function describe(result: RenderResult): string {
  const rows = result.files?.map((path) => [path]) ?? result.outputs.map((output) => [output.path, formatText(output)]);
  return [...trackSections(result), `Wrote\n${table(rows)}`].join("\n\n");
}

export function renderCommand(): Command {
  const command = new Command("render")
    .description("Mix down a project, or conform an edit list")
    .argument("<project>", PROJECT)
    .addOption(outputOption().makeOptionMandatory())
    .option("--from <time>", "where on the timeline to start", time)
    .option("--to <time>", "where to end", time)
    .option("--track <name>", "only this track, without the master")
    .option("--split-channels", "a mono file for each channel")
    .addHelpText("after", EXAMPLES);
  return withFormatFlags(withAlbumFlags(withLoadFlags(command))).action(
    (project: string, flags: OutputFlags & AlbumFlags & RenderOptions) =>
      runJob(
        flags,
        async (job) => {
          const { renderProject } = await import("../../jobs/project/render.ts");
          return renderProject(project, flags.output, { ...flags, ...job, ...albumOptions(flags) });
        },
        describe,
      ),
  );
}
