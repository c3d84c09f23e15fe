import { Command, Option } from "commander";
import { plural } from "../../amounts.ts";
import { formatTime } from "../../dsp/time.ts";
import { formatText } from "../../effects/automatic/words.ts";
import type { JobOptions } from "../../jobs/job.ts";
import type * as Jobs from "../../jobs/project/commands.ts";
import type { Overview } from "../../jobs/project/overview.ts";
import { time } from "../flag-values.ts";
import { mediaOption, PROJECT, withLoadFlags } from "../project-flags.ts";
import { type JobFlags, runJob } from "../run-job.ts";
import { table } from "../table.ts";
import { subcommand } from "./library/with-library.ts";

const FORCE = ["--force", "replace an output that exists"] as const;
const KINDS = ".json for a project, .edl, .cue, or .txt for labels";

function describe(overview: Overview): string {
  const tracks = overview.tracks.map(({ id, name, clips, heard }) => [
    name || id,
    plural(clips, "clip"),
    heard ? "" : "not in the mix",
  ]);
  const media = overview.media.map(({ name, durationSeconds, path = "generated", missing }) =>
    missing ? [name, "", "missing"] : [name, formatTime(durationSeconds), path],
  );
  const sections = [
    `${overview.name}: ${formatText(overview)}`,
    tracks.length > 0 && `Tracks\n${table(tracks)}`,
    media.length > 0 && `Media\n${table(media)}`,
    overview.saved && `Saved as ${overview.saved}`,
  ];
  return sections.filter(Boolean).join("\n\n");
}

function run<Flags extends JobFlags>(
  flags: Flags,
  work: (jobs: typeof Jobs, options: Flags & JobOptions) => Promise<Overview>,
) {
  return runJob(
    flags,
    async (job) => work(await import("../../jobs/project/commands.ts"), { ...flags, ...job }),
    describe,
  );
}

function newCommand(): Command {
  return subcommand("new", "Make a project of sound files, one after the other")
    .argument("<output>", KINDS)
    .argument("<files...>", "sound files, videos or M3U playlists")
    .addOption(mediaOption())
    .option("--gap <time>", "silence between them (default: none)", time)
    .addOption(new Option("--stack", "put each on a track of its own instead").conflicts("gap"))
    .option(...FORCE)
    .action((output: string, files: string[], flags: JobFlags) =>
      run(flags, (jobs, options) => jobs.createProject(output, files, options)),
    );
}

function convertCommand(): Command {
  const command: Command = subcommand("convert", "Turn one kind of project into another")
    .argument("<input>", `${PROJECT}; or labels`)
    .argument("[output]", KINDS)
    .option("--library", "put it into the library instead, with copies of its media")
    .option(...FORCE);
  return withLoadFlags(command).action(
    (input: string, output: string | undefined, flags: JobFlags & { library?: true }) => {
      if ((output === undefined) !== Boolean(flags.library)) command.error("error: give either an output or --library");
      return run(flags, (jobs, options) => jobs.convertProject(input, output, options));
    },
  );
}

function relinkCommand(): Command {
  return subcommand("relink", "Find a project's media again, and note in its file where they are")
    .argument("<project>", "a project file")
    .argument("[folders...]", "where to look, besides the project's own folder")
    .action((project: string, media: string[], flags: JobFlags) =>
      run(flags, (jobs, options) => jobs.relinkProject(project, { ...options, media })),
    );
}

function infoCommand(): Command {
  return withLoadFlags(subcommand("info", "List a project's tracks, and its media with those that are missing"))
    .argument("<project>", PROJECT)
    .action((project: string, flags: JobFlags) => run(flags, (jobs, options) => jobs.inspectProject(project, options)));
}

export function projectCommand(): Command {
  const command = new Command("project")
    .description("Make, convert, relink and inspect multitrack projects")
    .exitOverride();
  for (const create of [newCommand, convertCommand, relinkCommand, infoCommand]) {
    command.addCommand(create().copyInheritedSettings(command));
  }
  return command;
}
