import { toggle } from "../../../effects/engine/params.ts";
import { removeMedia } from "../../../timeline/editing/media.ts";
import { removeRegions, removeUnusedRegions, withSubRegions } from "../../../timeline/editing/regions.ts";
import { rangeOf } from "../../../timeline/editing/selection.ts";
import { partOf } from "../../../timeline/editing/shape.ts";
import { newClip } from "../../../timeline/project/create.ts";
import { byId } from "../../../timeline/project/measure.ts";
import type { MediaRegion, Project } from "../../../timeline/project/project.ts";
import { api } from "../../api.ts";
import { forgetOpened } from "../../editor/last-opened.ts";
import { countText } from "../../ui/words.ts";
import { editing, once } from "../commands/command.ts";
import { oneOf } from "../forms/fields.tsx";
import { showForm } from "../forms/form.tsx";
import type { ProjectSession } from "../session.ts";
import { needClips, projectOf } from "../work.ts";

export function auditionRegion(session: ProjectSession, { id, media, start, end }: MediaRegion): void {
  const project = projectOf(session);
  const whole = newClip(id, byId(project.media, media, "media"), project.sampleRate, { track: "", start: 0 });
  const length = Math.min(end, whole.length) - start;
  session.sound.audition({ start: 0, end: length }, { clip: { ...whole, offset: start, length } });
}

/** A root asks what is to go with it. */
export function removeRegion(session: ProjectSession, region: MediaRegion): void {
  const label = `Remove ${region.name}`;
  const alone = () => session.edit(label, (project) => removeRegions(project, [region.id]));
  const { media, regions, clips } = projectOf(session);
  const parts = regions.filter((other) => other.media === region.media && other !== region);
  if (region.parent || parts.some(({ parent }) => !parent)) return void alone();
  const { recording } = byId(media, region.media, "media");
  const uses = clips.filter((clip) => clip.media === region.media).length;
  showForm(session, label, {
    action: "Remove",
    fields: {
      parts: oneOf({ remove: `Remove its ${countText(parts.length, "part")} too`, keep: "Keep them, and its clips" }),
      binTheRecording: toggle({ about: "Moves it to the library's bin, where it can be restored", default: false }),
    },
    shows: (values) => ({ parts: parts.length > 0, binTheRecording: Boolean(recording) && values.parts === "remove" }),
    note: (values) =>
      values.parts === "remove" && uses > 0 && `This takes ${countText(uses, "clip")} off the timeline.`,
    async submit(values) {
      if (values.parts === "keep") return void alone();
      const isRemoved = session.edit(label, (project) => removeMedia(project, region.media));
      if (!isRemoved || !values.binTheRecording || !recording) return;
      forgetOpened(recording);
      await api(`/recordings/${recording}`, { method: "PATCH", body: { binned: true } });
    },
  });
}

function withoutUnused(before: Project): Project {
  const project = removeUnusedRegions(before);
  const used = new Set([...project.clips, ...project.regions].map(({ media }) => media));
  return { ...project, media: project.media.filter(({ id }) => used.has(id)) };
}

export const REGION_COMMANDS = {
  keepAsRegions: once("Keep the selection as regions", [], (session) => {
    const clips = needClips(session);
    const range = rangeOf(projectOf(session), session.work.getState().selection);
    session.edit("Create regions", (project) =>
      clips.reduce((so, clip) => withSubRegions(so, clip, [partOf(clip, range)]).project, project),
    );
  }),
  removeUnused: editing("Remove unused regions and media", [], () => withoutUnused),
  removeAll: editing(
    "Remove all media, regions and clips",
    [],
    () => (project) => project.media.reduce((left, { id }) => removeMedia(left, id), project),
  ),
};
