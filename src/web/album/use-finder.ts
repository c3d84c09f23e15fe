import { useState } from "react";
import type { FoundTracks } from "../../timeline/album/find-tracks.ts";
import { replaceTracks, takeFound, takeTitles } from "../../timeline/album/tagging.ts";
import type { TrackList } from "../../timeline/album/track-list.ts";
import { albumOfCue } from "../../timeline/formats/cue/album.ts";
import { parseCue } from "../../timeline/formats/cue/parse.ts";
import { albumOfLabels } from "../../timeline/formats/label-markers.ts";
import { parseLabels } from "../../timeline/formats/labels.ts";
import { runJob } from "../jobs/run-job.ts";
import { useJob } from "../jobs/use-job.ts";
import { textOf } from "../text-file.ts";
import { countText } from "../ui/words.ts";
import { soundSeconds, useAlbumHost } from "./host.ts";
import { useHints } from "./use-hints.ts";

/** A list that was pasted, or that was looked up with its cover. */
export interface Listing extends TrackList {
  cover?: string;
  warnings?: string[];
}

export type Finder = ReturnType<typeof useFinder>;

const coverOf = (list?: Listing) => (list?.cover ? { cover: list.cover } : {});

/** The ways to an album's tracks and titles. Each is one step to undo, and `warnings` are those of the last. */
export function useFinder() {
  const host = useAlbumHost();
  const job = useJob<FoundTracks>();
  const [warnings, setWarnings] = useState<string[]>([]);
  const { hints, setMedium, setNumber } = useHints();

  function find(list?: Listing) {
    setWarnings([]);
    void job.start(
      async (watch) => {
        await host.whenSaved();
        return runJob({ kind: "tracks", ...host.subject, hints: { ...hints, listed: list?.tracks } }, watch);
      },
      (found) => {
        host.edit("Find tracks", (album) => ({ ...takeFound(album, found.tracks, list), ...coverOf(list) }));
        setWarnings([...found.warnings, ...(list?.warnings ?? [])]);
      },
    );
  }

  function title(list: Listing) {
    const missing = host.album.tracks.length - list.tracks.length;
    job.cancel();
    host.edit("Take titles", (album) => ({ ...takeTitles(album, list), ...coverOf(list) }));
    const shortfall = missing > 0 ? [`The list leaves out ${countText(missing, "track")}.`] : [];
    setWarnings([...shortfall, ...(list.warnings ?? [])]);
  }

  async function read(file: File) {
    const [text, seconds] = [await textOf(file), soundSeconds(host)];
    const said: string[] = [];
    const isCue = /\.cue$/i.test(file.name) || /^[ \t]*INDEX[ \t]+\d+[ \t]+\d+:/im.test(text);
    const marked = isCue
      ? albumOfCue(parseCue(text, file.name), [seconds], { warn: (warning) => said.push(warning) })
      : albumOfLabels(parseLabels(text, file.name), seconds, file.name);
    job.cancel();
    host.edit(`Read ${file.name}`, (album) => replaceTracks(album, marked));
    setWarnings(said);
  }

  return { job, hints, setMedium, setNumber, warnings, dismiss: () => setWarnings([]), find, title, read };
}
