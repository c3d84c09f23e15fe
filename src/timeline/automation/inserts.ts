/** Effects on clips, tracks and the master. Whether an effect and its settings exist is for whoever runs it to say. */
import { changeClips, changed, checked } from "../editing/parts.ts";
import type { RackSlot } from "../edits.ts";
import type { Project } from "../project/project.ts";
import { rackSchema } from "../rack-schema.ts";
import { changeStrip, stripOf } from "./lane.ts";

/** `holder` is the id of a clip or of a track, or `MASTER`. */
export function insertsOf(project: Project, holder: string): RackSlot[] {
  const clip = project.clips.find(({ id }) => id === holder);
  return clip ? (clip.inserts ?? []) : stripOf(project, holder).inserts;
}

/** An insert that leaves takes its lane along. */
export function reviseInserts(project: Project, holder: string, revise: (inserts: RackSlot[]) => RackSlot[]): Project {
  const inserts = checked(rackSchema, revise(insertsOf(project, holder)));
  if (project.clips.some(({ id }) => id === holder)) {
    return changeClips(project, [holder], (clip) => changed(clip, { inserts: inserts[0] && inserts }));
  }
  const kept = ["gain", "pan", ...inserts.map(({ id }) => id)];
  const lanes = Object.entries(stripOf(project, holder).automation).filter(([name]) => kept.includes(name));
  return changeStrip(project, holder, { inserts, automation: Object.fromEntries(lanes) });
}
