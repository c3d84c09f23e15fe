import { existsSync } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { join, parse, relative, sep } from "node:path";
import { onFile } from "../../media/file-error.ts";
import type { Clip } from "../../schedule/archive/clip.ts";
import { localFields } from "../../schedule/clock.ts";
import type { Aftercare } from "../../store/clips.ts";
import type { JobOptions } from "../job.ts";
import { processFile } from "../process.ts";
import { overridden } from "../recipes/packaging.ts";
import { prepareRecipe } from "../recipes/prepare.ts";
import type { Packaging, TagSettings } from "../recipes/recipe.ts";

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
  if (recipe === undefined) return [];
  const { packaging } = await prepareRecipe(recipe);
  const { dir, name } = parse(clip.path);
  const wanted = join(dir, name);
  const make = async (folder: string) => {
    const steps = [{ tag: tagsFor(clip, aftercare, packaging) }];
    const { files, output } = await processFile(clip.path, folder + sep, { ...options, recipe, steps, force: true });
    return files ?? [output.path];
  };
  if (overwrite && existsSync(wanted)) return make(wanted);

  const draft = `${wanted}.${clip.id}.part`;
  await rm(draft, { recursive: true, force: true });
  const made = await make(draft);
  let folder = wanted;
  for (let copy = 2; existsSync(folder); copy++) folder = `${wanted} (${copy})`;
  await onFile(folder, "write", rename(draft, folder));
  return made.map((path) => join(folder, relative(draft, path)));
}
