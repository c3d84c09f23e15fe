/** The chores that read or write whole files. A child process does them, and each may be done again after a crash. */
import { existsSync } from "node:fs";
import { mkdir } from "node:fs/promises";
import { dirname, join, parse, relative } from "node:path";
import { finishFile } from "../../capture/convert/finish.ts";
import { TakeupError } from "../../errors.ts";
import { sha256Of } from "../../media/checksum.ts";
import { copyWhole, numbered } from "../../media/copies.ts";
import { onFile } from "../../media/file-error.ts";
import type { Clip } from "../../schedule/archive/clip.ts";
import type { Aftercare } from "../../store/clips.ts";
import { companionsOf } from "../archive/whereabouts.ts";
import type { JobOptions } from "../job.ts";

export interface ChoreTask {
  chore: "finish" | "mirror" | "recipe";
  clip: Clip;
  aftercare: Aftercare;
  threads?: number;
  /** Whether it runs at low priority. */
  givesWay: boolean;
}

/** It gets its name only when it has been read back and found the same. */
async function copyChecked(
  from: string,
  wanted: string,
  { overwrite }: Aftercare,
  signal?: AbortSignal,
): Promise<void> {
  const sum = await onFile(from, "read", sha256Of(from, signal));
  const { dir, name, ext } = parse(wanted);
  let to = wanted;
  for (let copy = 2; existsSync(to); copy++) {
    if ((await sha256Of(to, signal)) === sum) return;
    if (overwrite) break;
    to = join(dir, numbered(name, copy) + ext);
  }
  await mkdir(dirname(to), { recursive: true });
  await copyWhole(from, to, async (part) => {
    if ((await sha256Of(part, signal)) === sum) return;
    throw new TakeupError(`${to}: the copy differs from the recording.`, { cure: "Check the disk of the mirror." });
  });
}

export async function doChore(
  { chore, clip, aftercare }: ChoreTask,
  options: JobOptions & { signal: AbortSignal },
): Promise<Partial<Clip>> {
  if (chore === "finish") return finishFile(clip, aftercare, options.signal);
  if (chore === "recipe")
    return { results: await (await import("./chore-recipe.ts")).runRecipe(clip, aftercare, options) };
  for (const path of [clip.path, ...(await companionsOf(clip))]) {
    const wanted = join(aftercare.mirror ?? aftercare.folder, relative(aftercare.folder, path));
    await onFile(wanted, "write", copyChecked(path, wanted, aftercare, options.signal));
  }
  return {};
}
