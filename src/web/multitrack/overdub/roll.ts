/** One run of the transport in record, and where its sound belongs on the timeline. Instants are on the server's clock. */
import type { Clip as Recorded } from "../../../schedule/archive/clip.ts";
import { addMedia, type NewMedia } from "../../../timeline/editing/media.ts";
import type { EditMode } from "../../../timeline/editing/mode.ts";
import { placeClips } from "../../../timeline/editing/place.ts";
import { addTrack } from "../../../timeline/editing/tracks.ts";
import { idMaker, newClip } from "../../../timeline/project/create.ts";
import type { Project } from "../../../timeline/project/project.ts";

/** What one input records. */
export interface RollTake {
  channel: string;
  /** Its id in the recorder and the archive. */
  id: string;
  tracks: { id: string; side?: number }[];
  /** When its first sound came in. Without that, it is put at the start of the roll. */
  heardFromMs?: number;
}

export interface Roll {
  fromSeconds: number;
  /** Unknown if the page went away. */
  toSeconds?: number;
  /** When the start of the timeline would have left the loudspeaker. */
  originMs: number;
  takes: RollTake[];
}

export interface TakeFile extends Pick<Recorded, "runs" | "seconds" | "follows"> {
  media: NewMedia;
}

/** Each stretch without a gap, with its seconds from the take's beginning. */
function stretchesOf(files: TakeFile[]) {
  let end = 0;
  return files.flatMap(({ runs, seconds, follows, media }) =>
    runs.map(({ at: instant, offsetSeconds: offset }, index) => {
      const at = follows && index === 0 ? end : (Date.parse(instant) - Date.parse(files[0].runs[0].at)) / 1000;
      const length = (runs[index + 1]?.offsetSeconds ?? seconds) - offset;
      end = at + length;
      return { media, at, offset, length };
    }),
  );
}

/**
 * Puts a take on its tracks, or on a new one for each that has gone. What lies outside the roll is trimmed away. Of the
 * edit mode only the treatment of overlaps counts, and none that would move the take.
 */
export function placeTake(
  project: Project,
  roll: Roll,
  take: RollTake & { files: TakeFile[]; latencyMs: number },
  { overlap, autoCrossfade }: EditMode,
): Project {
  const { fromSeconds, toSeconds = Infinity, originMs } = roll;
  const { heardFromMs, latencyMs } = take;
  const begins = heardFromMs === undefined ? fromSeconds : (heardFromMs - latencyMs - originMs) / 1000;
  const mode = { overlap: overlap === "align" ? undefined : overlap, autoCrossfade };
  const frames = (seconds: number) => Math.round(seconds * project.sampleRate);
  let result = project;
  for (const { id, side } of take.tracks) {
    const isThere = result.tracks.some((track) => track.id === id);
    if (!isThere) result = addTrack(result);
    const track = isThere ? id : result.tracks[result.tracks.length - 1].id;
    for (const { media, at, offset, length } of stretchesOf(take.files)) {
      const { project: before, id: mediaId } = addMedia(result, media);
      const newId = idMaker(before);
      const head = frames(begins) + frames(at);
      const start = Math.max(head, frames(fromSeconds));
      const whole = newClip(newId(), { ...media, id: mediaId }, project.sampleRate, { track, start });
      const end = Math.min(head + Math.min(frames(length), whole.length - frames(offset)), frames(toSeconds));
      const clip = {
        ...whole,
        offset: frames(offset) + start - head,
        length: end - start,
        ...(side !== undefined && side < media.channels && { channels: [side] }),
      };
      result = end > start ? placeClips(before, { clips: [clip], before, newId }, mode) : before;
    }
  }
  return result;
}
