import { Command } from "commander";
import { TakeupError } from "../../errors.ts";
import type { SplitSettings } from "../../jobs/recipes/recipe.ts";
import { type AlbumFlags, albumOptions, withAlbumFlags } from "../album-flags.ts";
import { choice, count, decimal, time } from "../flag-values.ts";
import { type OutputFlags, withOutputFlags } from "../flags.ts";
import { expectThreads, runJob } from "../run-job.ts";
import { describeResult } from "../summary.ts";

interface Flags extends Omit<OutputFlags, "output">, AlbumFlags, SplitSettings {
  output?: string;
  recipe?: string;
  tracks?: number;
  shortestPause?: number;
  shortestTrack?: number;
  pauseLevel?: [lowest: number, highest: number];
  dryRun?: boolean;
}

const EXAMPLES = `
Placeholders: {number} {title} {artist} {composer} {isrc} {album} {albumartist} {year} {genre} {disc}, and {name} for
the input's. {number:2} pads with zeros, {title|name} takes the first that has a value, and / makes folders.

Examples:
  takeup split side-a.flac --dry-run
  takeup split side-a.flac -o album --list titles.txt --trim --cover front.jpg
  takeup split side-a.wav -o music --recipe vinyl --format flac --name "{artist}/{album}/{number:2} {title}"
  takeup split concert.wav -o concert --cue concert.cue --format mp3 --level album:lufs=-16`;

function levels(text: string): Flags["pauseLevel"] {
  const [lowest, highest = lowest] = text.split(":").map(decimal);
  return [Math.min(lowest, highest), Math.max(lowest, highest)];
}

function split(input: string, flags: Flags): Promise<void> {
  const { output, dryRun, pauseLevel: [lowestPauseDb, highestPauseDb] = [] } = flags;
  if (output === undefined && !dryRun) {
    throw new TakeupError(`${input}: there is nowhere to write the tracks.`, {
      cure: "Name a folder with -o, or add --dry-run to see what would be written.",
      wrongCall: true,
    });
  }
  if (/\.cue$/i.test(input)) {
    throw new TakeupError(`${input}: is a cue sheet, and no sound.`, {
      cure: "Name the recording and give the sheet with --cue, or run `takeup render SHEET -o FOLDER/`.",
      wrongCall: true,
    });
  }
  const lengths = { shortestPauseSeconds: flags.shortestPause, shortestTrackSeconds: flags.shortestTrack };
  const hints = { count: flags.tracks, ...lengths, lowestPauseDb, highestPauseDb };
  return runJob(
    flags,
    async (job) => {
      if (flags.recipe || !(flags.cue ?? flags.labels)) await expectThreads(flags);
      const { splitFile } = await import("../../jobs/album/split.ts");
      return splitFile(input, output ?? ".", { ...flags, ...job, ...hints, ...albumOptions(flags), album: undefined });
    },
    (result) => describeResult(result, dryRun ? "Would write" : "Wrote"),
  );
}

export function splitCommand(): Command {
  const command = new Command("split")
    .description("Split a recording into named, tagged, gapless tracks")
    .argument("<input>", "a sound file or a video")
    .option("-o, --output <folder>", "where to write")
    .option("--recipe <name|file>", "a recipe to run first, such as vinyl")
    .option("--dry-run", "show the tracks and their names, and write nothing")
    .optionsGroup("Tracks (by default, found in the sound):")
    .option("--cue <file>", "a cue sheet")
    .option("--labels <file>", "Audacity labels")
    .option("--list <file>", "titles, a line each, with lengths if they are known")
    .option("--release <id|url>", "titles, lengths and cover of this release at MusicBrainz")
    .option("--lookup <words>", "the same, of the release that best fits an artist and an album")
    .option("--tracks <n>", "how many there are", count)
    .addOption(choice("--medium <kind>", "what was recorded", ["vinyl", "tape", "speech", "digital"]))
    .option("--shortest-pause <time>", "no shorter one parts two tracks", time)
    .option("--shortest-track <time>", "no track is shorter", time)
    .option("--pause-level <db[:db]>", "the level that a pause lies under, or bounds for it, in dBFS", levels)
    .addHelpText("after", EXAMPLES);
  return withOutputFlags(withAlbumFlags(command)).action(split);
}
