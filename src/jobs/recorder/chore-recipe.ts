import { existsSync } from "node:fs";
import { rename, rm, writeFile } from "node:fs/promises";
import { basename, join, parse, relative, sep } from "node:path";
import { titleNews } from "../../capture/sources/title.ts";
import { numbered } from "../../media/copies.ts";
import { onFile } from "../../media/file-error.ts";
import type { Clip } from "../../schedule/archive/clip.ts";
import { localFields } from "../../schedule/clock.ts";
import type { Aftercare } from "../../store/clips.ts";
import { cdFrames } from "../../timeline/clock/cd-frames.ts";
import { formatCue } from "../../timeline/formats/cue/format.ts";
import type { JobOptions } from "../job.ts";
import { processFile } from "../process.ts";
import { overridden, stepsOfPackaging } from "../recipes/packaging.ts";
import { prepareRecipe } from "../recipes/prepare.ts";
import type { Packaging, TagSettings } from "../recipes/recipe.ts";

/** A recording's own name is mostly its time, which its folder has already. */
const TRACK_NAME = "{number:2} {title|album}";

/** A stream's titles say where its tracks are, unless the recipe knows. */
function sheetOfTitles({ path, marks, seconds }: Clip, { split }: Packaging): string | undefined {
  if (!split || (split.cue ?? split.labels ?? split.count ?? split.list ?? split.release ?? split.lookup))
    return undefined;
  const frameOf = (offsetSeconds: number) => Math.max(0, cdFrames(offsetSeconds));
  const titles = marks.filter(
    ({ kind, offsetSeconds }) => kind === "title" && frameOf(offsetSeconds) < frameOf(seconds),
  );
  // Of titles in one place, the last counts.
  const starts = new Map([
    [0, ""],
    ...titles.map(({ offsetSeconds, label = "" }) => [frameOf(offsetSeconds), label] as const),
  ]);
  if (starts.size < 2) return undefined;
  const tracks = [...starts].map(([frames, text]) => {
    const { title, artist } = titleNews(text);
    return { tags: { title, artist }, start: { file: 0, frames } };
  });
  return formatCue({ name: path, tags: {}, files: [basename(path)], tracks });
}

/** The recipe's own, over what is known of the recording. A cue sheet or a release knows better than both. */
function tagsFor({ title, channel, start }: Clip, { artist }: Aftercare, { split, tag }: Packaging): TagSettings {
  if (split?.cue ?? split?.release ?? split?.lookup) return tag ?? {};
  const year = String(localFields(Date.parse(start)).year);
  const known = split ? { album: title ?? channel } : { album: channel, title };
  return overridden<TagSettings>(overridden<TagSettings>({}, { ...known, artist, year }), tag);
}

/** Runs a clip's recipe into a folder of the same name beside it, which appears only when it is whole. Gives the files. */
export async function runRecipe(clip: Clip, aftercare: Aftercare, options: JobOptions): Promise<string[]> {
  const { recipe, overwrite } = aftercare;
  if (!recipe) return [];
  const { packaging } = await prepareRecipe(recipe);
  const { dir, name } = parse(clip.path);
  const wanted = join(dir, name);
  const make = async (folder: string) => {
    const cue = `${wanted}.${clip.id}.cue.part`;
    const sheet = sheetOfTitles(clip, packaging);
    const steps = stepsOfPackaging({
      tag: tagsFor(clip, aftercare, packaging),
      ...(packaging.split && packaging.split.layout === undefined && { name: packaging.name ?? TRACK_NAME }),
      ...(sheet && { split: { ...packaging.split, cue, trim: false } }),
    });
    try {
      if (sheet) await onFile(cue, "write", writeFile(cue, sheet));
      const { files, output } = await processFile(clip.path, folder + sep, { ...options, recipe, steps, force: true });
      return files ?? [output.path];
    } finally {
      await rm(cue, { force: true });
    }
  };
  if (overwrite && existsSync(wanted)) return make(wanted);

  const draft = `${wanted}.${clip.id}.part`;
  await rm(draft, { recursive: true, force: true });
  const made = await make(draft);
  let folder = wanted;
  for (let copy = 2; existsSync(folder); copy++) folder = numbered(wanted, copy);
  await onFile(folder, "write", rename(draft, folder));
  return made.map((path) => join(folder, relative(draft, path)));
}
