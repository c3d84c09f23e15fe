import type { Command } from "commander";
import { plural } from "../../../amounts.ts";
import { formatTime } from "../../../dsp/time.ts";
import type { ProjectInfo } from "../../../store/records.ts";
import { table } from "../../table.ts";
import { type JsonFlag, print, subcommand, withLibrary } from "./with-library.ts";

function describeProjects(projects: ProjectInfo[]): string {
  const row = ({ id, name, format, tracks, clips }: ProjectInfo) => [
    id,
    name,
    formatTime(format.frames / format.sampleRate),
    `${plural(tracks, "track")}, ${plural(clips, "clip")}`,
  ];
  return projects.length > 0 ? table(projects.map(row)) : "No project was found.";
}

export function projectsCommand(): Command {
  return subcommand("projects", "List the multitrack projects, the last changed first")
    .option("--binned", "those in the bin")
    .action(async (flags: JsonFlag & { binned?: boolean }) => {
      print(flags, await withLibrary(({ projects }) => projects.list(flags)), describeProjects);
    });
}
