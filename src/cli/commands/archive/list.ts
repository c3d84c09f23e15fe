import type { Command } from "commander";
import { formatTime } from "../../../dsp/time.ts";
import type { ClipInfo } from "../../../schedule/archive/records.ts";
import { localText, parseClockTime } from "../../../schedule/clock.ts";
import type { Library } from "../../../store/library.ts";
import { count } from "../../flag-values.ts";
import { table } from "../../table.ts";
import { type JsonFlag, print, subcommand, withLibrary } from "../library/with-library.ts";

interface ListFlags extends JsonFlag {
  from?: string;
  to?: string;
  limit?: number;
}

const STATES = { open: "recording", closed: "being finished", done: "" };
const PRESENCES = { there: "", deleted: "its file was deleted", away: "its disk is away" };

function describeClips({ channels }: Library, clips: ClipInfo[]): string {
  const row = (clip: ClipInfo) => [
    clip.id,
    clip.channel,
    localText(Date.parse(clip.start), channels.find(clip.channel)?.zone),
    formatTime(clip.seconds, 0),
    clip.path,
    [STATES[clip.state], PRESENCES[clip.presence], clip.protected && "protected"]
      .concat(clip.troubles.map(({ chore }) => `${chore} failed`))
      .filter(Boolean)
      .join("; "),
  ];
  return clips.length > 0 ? table(clips.map(row)) : "No clip was found.";
}

export function listCommand(): Command {
  return subcommand("list", "List the recorded files, the earliest first")
    .argument("[channel]", "only this channel's")
    .option("--from <time>", "only those that end after it")
    .option("--to <time>", "only those that begin before it")
    .option("--limit <n>", "only the latest so many", count)
    .action((channel: string | undefined, flags: ListFlags) =>
      withLibrary(async (library) => {
        const { findChannel } = await import("../../../jobs/archive/line.ts");
        const { describeClip } = await import("../../../jobs/archive/whereabouts.ts");
        const found = channel === undefined ? undefined : findChannel(library, channel);
        const [fromMs, toMs] = [flags.from, flags.to].map((text) =>
          text ? parseClockTime(text, found?.zone) : undefined,
        );
        const latest = library.clips.list({
          channel: found?.name,
          fromMs,
          toMs,
          limit: flags.limit,
          latestFirst: true,
        });
        const clips = await Promise.all(latest.reverse().map((clip) => describeClip(library, clip)));
        print(flags, clips, () => describeClips(library, clips));
      }),
    );
}

export function findCommand(): Command {
  return subcommand("find", "Say which file holds a moment, and how far into it")
    .argument("<channel>")
    .argument("<time>")
    .action((channel: string, time: string, flags: JsonFlag) =>
      withLibrary(async (library) => {
        const { findChannel, findPlace } = await import("../../../jobs/archive/line.ts");
        const place = await findPlace(library, channel, parseClockTime(time, findChannel(library, channel).zone));
        print(flags, place, ({ clip, offsetSeconds }) => `${clip.path} at ${formatTime(offsetSeconds)}`);
      }),
    );
}
