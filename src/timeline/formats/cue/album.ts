/** Cue sheets to and from albums. A pause belongs to the end of the track before it. */
import { formatTime } from "../../../dsp/time.ts";
import { TakeupError, type Warn } from "../../../errors.ts";
import { type Album, type AlbumTrack, SHORTEST_TRACK_SECONDS } from "../../album/album.ts";
import { CD_FRAMES_PER_SECOND, cdFrames, formatCdFrames } from "../../clock/cd-frames.ts";
import { fileNameIn, refusalAt } from "../lines.ts";
import type { CuePlace, CueSheet, CueTrack } from "./sheet.ts";

export interface CueAlbumOptions {
  /** What becomes of sound before the first track: the start of that track, which is the default, its own, or none. */
  hidden?: "join" | "track" | "skip";
  warn?: Warn;
}

/** Gives the time of a place when the sheet's files, of these lengths, are played one after the other. */
export function timeOfPlaces({ name, files }: CueSheet, fileSeconds: readonly number[]): (place: CuePlace) => number {
  if (fileSeconds.length !== files.length) {
    throw new TakeupError(`${name}: its tracks lie in ${files.length} files, and not in ${fileSeconds.length}.`, {
      cure: "Render the sheet itself, or use one that was made for this recording.",
    });
  }
  return ({ file, frames, line = 1 }) => {
    const seconds = frames / CD_FRAMES_PER_SECOND;
    if (seconds <= fileSeconds[file]) return fileSeconds.slice(0, file).reduce((sum, length) => sum + length, seconds);
    const sound = `${fileNameIn(files[file]) || "the sound"}, which lasts ${formatTime(fileSeconds[file])}`;
    const refuse = refusalAt(name, line, "Check that the sheet was made for this recording.");
    throw refuse(`${formatCdFrames(frames)} is after the end of ${sound}`);
  };
}

/** The album of a sheet's files, played one after the other. Data tracks, and gaps that no file holds, are left out. */
export function albumOfCue(sheet: CueSheet, fileSeconds: readonly number[], options: CueAlbumOptions = {}): Album {
  const timeOf = timeOfPlaces(sheet, fileSeconds);
  const total = fileSeconds.reduce((sum, seconds) => sum + seconds, 0);
  const tracks = sheet.tracks.flatMap(({ start: place, tags, isData }, index): Omit<AlbumTrack, "id">[] => {
    const next: CueTrack | undefined = sheet.tracks[index + 1];
    const [start, end] = [timeOf(place), next ? timeOf(next.start) : total];
    const pause = next?.pause ? timeOf(next.pause) : end;
    if (end <= start) throw refusalAt(sheet.name, place.line ?? 1)("this track starts where the sound ends");
    return isData ? [] : [{ start, end, ...(pause < end && { pause }), tags }];
  });
  const { hidden = "join", warn } = options;
  const lead = sheet.tracks[0].isData ? 0 : tracks[0].start;
  if (lead > 0 && hidden === "track") tracks.unshift({ start: 0, end: lead, tags: { title: "Hidden track" } });
  if (lead > 0 && hidden === "join") {
    tracks[0].start = 0;
    if (lead >= SHORTEST_TRACK_SECONDS) warn?.(`${sheet.name}: the ${formatTime(lead)} before track 1 is kept in it.`);
  }
  return { tags: sheet.tags, tracks: tracks.map((track, index) => ({ id: String(index + 1), ...track })) };
}

/** The sheet of one file that holds the whole album. Its tracks are in the order of their times. */
export function cueOfAlbum({ tags, tracks }: Album, file: string): CueSheet {
  const inOrder = tracks.toSorted((a, b) => a.start - b.start);
  const listed = inOrder.map((track, index): CueTrack => {
    const before: AlbumTrack | undefined = inOrder[index - 1];
    const [start, earlier] = [cdFrames(track.start), before ? cdFrames(before.start) : -1];
    if (start === earlier) {
      throw new TakeupError(`Two tracks start within one CD frame, at ${formatTime(track.start)}.`, {
        cure: "Move or remove one of them.",
      });
    }
    const pause = Math.max(earlier + 1, before ? cdFrames(before.pause ?? before.end) : 0);
    const place = (frames: number) => ({ file: 0, frames });
    return { tags: track.tags, start: place(start), ...(pause < start && { pause: place(pause) }) };
  });
  return { name: file, tags, files: [file], tracks: listed };
}
