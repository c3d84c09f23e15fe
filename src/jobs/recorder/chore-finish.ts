/** The light part of finishing a file, which needs no child process. */
import { existsSync } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { extname, join, parse } from "node:path";
import { finalExtensionOf } from "../../capture/convert/plan.ts";
import { onFile } from "../../media/file-error.ts";
import type { Clip } from "../../schedule/archive/clip.ts";
import type { Aftercare } from "../../store/clips.ts";

/** These are whole as they are written. */
const PLAIN = ["wav", "ts", "mp3", "aac", "ogg", "oga", "opus"];

export async function needsFinishing(
  { path, signal, title, marks }: Clip,
  { encoding = {}, speed = 1, artist }: Aftercare,
): Promise<boolean> {
  const extension = extname(path).slice(1);
  if (speed !== 1 || finalExtensionOf(extension, signal, encoding) !== extension) return true;
  if (marks.length > 0 || ((title ?? artist) !== undefined && extension !== "ts")) return true;
  if (extension !== "flac") return !PLAIN.includes(extension);
  return (await import("../../capture/convert/finish.ts")).lacksLength(path).catch(() => true);
}

/** Whether finishing it only puts a tag before its bytes, which costs far less than starting a child process. */
export function needsOnlyTag({ path, signal }: Clip, { encoding = {}, speed = 1 }: Aftercare): boolean {
  const extension = extname(path).slice(1);
  return (
    ["mp3", "aac"].includes(extension) && speed === 1 && finalExtensionOf(extension, signal, encoding) === extension
  );
}

/** Gives a closed working file the name of the one that it `replaces`, but for the extension. Gives its path. */
export async function takePlace(path: string, replaces: string | undefined): Promise<string> {
  if (replaces === undefined) return path;
  const [from, to] = [path, replaces].map((one) => join(parse(one).dir, parse(one).name));
  const target = to + extname(path);
  if (!existsSync(path)) return existsSync(target) ? target : path;
  // A working file of that name is another recording's.
  if (target === path || (target !== replaces && existsSync(target))) return path;
  await rm(`${to}.cue`, { force: true });
  await rename(`${from}.log`, `${to}.log`).catch(() => rm(`${to}.log`, { force: true }));
  await onFile(target, "write", rename(path, target));
  return target;
}
