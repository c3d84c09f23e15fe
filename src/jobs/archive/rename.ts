import { lstat, readdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import { basename, join, parse } from "node:path";
import { TakeupError } from "../../errors.ts";
import { onFile } from "../../media/file-error.ts";
import { withOutputs } from "../../media/outputs.ts";
import type { Clip } from "../../schedule/archive/clip.ts";
import type { Library } from "../../store/library.ts";
import { Conflict } from "../../store/refusals.ts";
import { oneLine, safeName } from "../../timeline/album/file-names.ts";
import { checkDone } from "./remove.ts";
import { companionsOf, requireFile } from "./whereabouts.ts";

function stemOf(given: string, extension: string): string {
  const name = oneLine(given);
  const stem = name.toLowerCase().endsWith(extension.toLowerCase()) ? name.slice(0, -extension.length) : name;
  if (stem !== "" && safeName(stem) === stem) return stem;
  throw new TakeupError(`"${name}" cannot be the name of a file.`, {
    cure: 'Give a short name with no folder, no dot at either end, and none of < > : " / \\ | ? *.',
    wrongCall: true,
  });
}

/** A log and a cue sheet belong to whichever file has their stem, so a stem is taken whatever its extension. */
async function checkFree({ clips }: Library, target: string, own: string[]): Promise<void> {
  const { dir, name, base } = parse(target);
  const others = (await onFile(dir, "read", readdir(dir))).filter((one) => !own.includes(join(dir, one)));
  const rival = others.find((one) => parse(one).name === name || one === `${base}.cue`);
  const cure = "Choose another name.";
  if (rival) throw new Conflict(`${join(dir, rival)}: has that name already.`, { cure });
  // Cleaning up the clip that lost this file would delete the one that took its place.
  if (clips.latestAt(target)) throw new Conflict(`${target}: is the name of another clip in the archive.`, { cure });
}

/** The system's own renaming replaces what is there, so the name is claimed first. */
async function renameToNew(from: string, to: string): Promise<void> {
  const [source, target] = await Promise.all([lstat(from), lstat(to).catch(() => undefined)]);
  // A disk that ignores case finds the file itself.
  if (target?.ino === source.ino && from.toLowerCase() === to.toLowerCase()) return rename(from, to);
  await writeFile(to, "", { flag: "wx" });
  await rename(from, to).catch(async (error) => {
    await rm(to, { force: true });
    throw error;
  });
}

/** With another file's name in it, or nothing if it is not this file's sheet. All its other bytes stay. */
async function sheetFor(sheet: string, from: string, to: string): Promise<Buffer | undefined> {
  const bytes = await onFile(sheet, "read", readFile(sheet));
  const [before, after] = [from, to].map((path) => Buffer.from(`FILE "${oneLine(basename(path))}"`));
  const at = bytes.indexOf(before);
  return at < 0 ? undefined : Buffer.concat([bytes.subarray(0, at), after, bytes.subarray(at + before.length)]);
}

function checkOwner({ clips }: Library, id: string, path: string): void {
  checkDone(clips.get(id));
  if (clips.latestAt(path)?.id !== id) throw new Conflict(`${path}: is no longer this clip's file.`);
}

/** Gives a clip's file another name in its folder, with its log and its cue sheet. The extension stays. */
export async function renameClip(library: Library, id: string, name: string): Promise<Clip> {
  const clip = await requireFile(library, id);
  checkOwner(library, id, clip.path);
  const { dir, ext } = parse(clip.path);
  const stem = join(dir, stemOf(name, ext));
  const path = stem + ext;
  if (path === clip.path) return clip;

  const companions = await companionsOf(clip);
  const [log, sheet] = [".log", ".cue"].map((ending) => companions.find((one) => one.endsWith(ending)));
  const newSheet = sheet ? await sheetFor(sheet, clip.path, path) : undefined;
  const moves = new Map([[clip.path, path]]);
  if (log) moves.set(log, `${stem}.log`);
  if (sheet && newSheet) moves.set(sheet, `${stem}.cue`);
  await checkFree(library, path, [...moves.keys()]);

  const moved: [string, string][] = [];
  try {
    for (const [from, to] of moves) {
      await onFile(to, "write", renameToNew(from, to));
      moved.push([from, to]);
    }
    // A chore may have been retried meanwhile.
    checkOwner(library, id, clip.path);
    if (newSheet) {
      await withOutputs({ inputs: [], force: true }, async (outputs) =>
        outputs.write(await outputs.reserve(`${stem}.cue`), newSheet),
      );
    }
    return library.clips.change(id, { path });
  } catch (error) {
    for (const [from, to] of moved) await onFile(from, "write", renameToNew(to, from));
    throw error;
  }
}
