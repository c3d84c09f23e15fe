import { lstat, mkdir, rename, rm, stat, utimes } from "node:fs/promises";
import { extname, join, parse } from "node:path";
import { copyWhole, numbered } from "../../media/copies.ts";
import { onFile } from "../../media/file-error.ts";

/** To another disk, the original goes only once its copy is whole and on that disk. */
async function moveFile(from: string, to: string): Promise<void> {
  try {
    return await rename(from, to);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EXDEV") throw error;
  }
  const { atime, mtime } = await stat(from);
  await copyWhole(from, to, (part) => utimes(part, atime, mtime));
  await rm(from);
}

/** Moves files of one stem into a folder, under a stem that replaces nothing there. Gives the first one's new path. */
export async function moveTogether(paths: string[], folder: string): Promise<string> {
  await onFile(folder, "write", mkdir(folder, { recursive: true }));
  const { name } = parse(paths[0]);
  for (let copy = 1; ; copy++) {
    const targets = paths.map((path) => join(folder, numbered(name, copy) + extname(path)));
    const taken = await Promise.all(targets.map((target) => lstat(target).catch(() => undefined)));
    if (taken.some(Boolean)) continue;
    for (const [index, path] of paths.entries()) await onFile(targets[index], "write", moveFile(path, targets[index]));
    return targets[0];
  }
}
