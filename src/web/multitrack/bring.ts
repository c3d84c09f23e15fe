/** Bringing sound onto the timeline from a list, the library or the user's disk. */
import { TakeupError } from "../../errors.ts";
import type { RecordingInfo } from "../../server/api.ts";
import { addClip, addMedia, type NewMedia } from "../../timeline/editing/media.ts";
import type { EditMode } from "../../timeline/editing/mode.ts";
import { rangeOf } from "../../timeline/editing/selection.ts";
import { addTrack } from "../../timeline/editing/tracks.ts";
import type { Media, Project } from "../../timeline/project/project.ts";
import { api } from "../api.ts";
import { finishJob } from "../jobs/run-job.ts";
import { uploadFiles } from "../library/imports.ts";
import { pause } from "../ui/pause.ts";
import { nextColour } from "./paint/colours.ts";
import { placedClips } from "./work.ts";

/** The types of a drag that the timeline takes, besides files. Each carries an id. */
export const DRAGGED = {
  /** Of the project's media or regions. */
  source: "application/x-takeup-source",
  recording: "application/x-takeup-recording",
};

const INDEX_POLL_MS = 150;

/** Waits until it is indexed. */
export async function mediaOfRecording(id: string): Promise<NewMedia> {
  for (;;) {
    const { state, name, failure } = await api<RecordingInfo>(`/recordings/${id}`);
    if (state === "ready") break;
    if (state === "failed")
      throw new TakeupError(failure?.message ?? `${name} cannot be read.`, { cure: failure?.cure });
    if (state === "new") await finishJob({ kind: "index", recording: id });
    else await pause(INDEX_POLL_MS);
  }
  const { id: _, ...media } = await api<Media>(`/recordings/${id}/description`);
  return media;
}

/** They go into the library first. `onFailure` hears of each that holds no sound, and the others go on. */
export async function mediaOfFiles(files: File[], onFailure: (error: unknown) => void): Promise<NewMedia[]> {
  const described = (await uploadFiles(files)).map(({ id }) => mediaOfRecording(id).catch(onFailure));
  return (await Promise.all(described)).flatMap((media) => media ?? []);
}

export interface Landing {
  /** Otherwise a new one, at the bottom. */
  track?: string;
  start: number;
}

/** One after the other. A text is the id of a media or a region. */
export function placeSounds(
  project: Project,
  sounds: (NewMedia | string)[],
  landing: Landing,
  mode: EditMode,
): Project {
  if (sounds.length === 0) return project;
  let result = landing.track ? project : addTrack(project, { colour: nextColour(project) });
  let { track = result.tracks[result.tracks.length - 1].id, start } = landing;
  for (const sound of sounds) {
    const { project: before, id } =
      typeof sound === "string" ? { project: result, id: sound } : addMedia(result, sound);
    result = addClip(before, id, { track, start }, mode);
    start = rangeOf(result, placedClips(before, result)).end;
  }
  return result;
}
