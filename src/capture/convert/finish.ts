/**
 * Makes a working file the final one. It may be cut off at any point and run again: a new file is written as `.part`,
 * is called `.whole` once it is on the disk, and only then does the working file go.
 */
import { rename, rm, stat } from "node:fs/promises";
import { extname } from "node:path";
import { TakeupError } from "../../errors.ts";
import { flush } from "../../media/copies.ts";
import { onFile } from "../../media/file-error.ts";
import { InputFile } from "../../media/input-file.ts";
import type { Clip } from "../../schedule/archive/clip.ts";
import type { Aftercare } from "../../store/clips.ts";
import { measureFile } from "../streams/salvage.ts";
import { prependId3 } from "./finish/id3.ts";
import { labelWav, saysMoreThanDate, tagsOf, writeCueSheet } from "./finish/labels.ts";
import type { Finishing } from "./finish/options.ts";
import { FORMATS } from "./formats.ts";
import { finalExtensionOf } from "./plan.ts";

export interface Finished {
  path: string;
  seconds: number;
  bytes: number;
}

const LONGEST_OGG_PAGE = 65_307;
const OGG_SERIAL = [14, 18];
/** Where FLAC's first block counts its samples, in 36 bits. */
const FLAC_LENGTH = [21, 26];

async function sizeOf(path: string): Promise<number | undefined> {
  return (await stat(path).catch(() => undefined))?.size;
}

async function endsOf(path: string, tailBytes: number): Promise<Buffer[]> {
  const file = await InputFile.open(path);
  return Promise.all([file.read(0, 32), file.read(Math.max(0, file.size - tailBytes), tailBytes)]).finally(() =>
    file.close(),
  );
}

/** A station begins a new stream with each title, and ffmpeg can copy only one. */
async function isChained(path: string): Promise<boolean> {
  const [head, tail] = await endsOf(path, LONGEST_OGG_PAGE);
  const page = tail.subarray(tail.lastIndexOf("OggS\0"));
  return !page.subarray(...OGG_SERIAL).equals(head.subarray(...OGG_SERIAL));
}

export async function lacksLength(path: string): Promise<boolean> {
  const [head] = await endsOf(path, 0);
  return head.subarray(...FLAC_LENGTH).every((byte, i) => (i === 0 ? byte & 15 : byte) === 0);
}

/** A file that keeps its name may have been slowed by a run that was then cut off. Its length tells. */
async function isSlowed({ clip, from, to, stretch }: Finishing): Promise<boolean> {
  if (stretch === 1 || from !== to) return false;
  const { seconds } = await measureFile(clip.path);
  return Math.abs(seconds - stretch * clip.seconds) < Math.abs(seconds - clip.seconds);
}

async function workFor(finishing: Finishing): Promise<"remux" | "prependId3" | "sheet" | "nothing"> {
  const { clip, from, to, tags, stretch } = finishing;
  if (await isSlowed(finishing)) return "nothing";
  if (from !== to || stretch !== 1 || ["matroska", "webm"].includes(to.muxer)) return "remux";
  if (to.muxer === "flac" && (await lacksLength(clip.path))) return "remux";
  if (!saysMoreThanDate(tags) || ["wav", "mpegts"].includes(to.muxer)) return "nothing";
  if (["mp3", "adts"].includes(to.muxer)) return "prependId3";
  return to.muxer === "ogg" && (await isChained(clip.path)) ? "sheet" : "remux";
}

async function rewrite(
  finishing: Finishing,
  work: "remux" | "prependId3",
  wholePath: string,
): Promise<number | undefined> {
  const { path, partPath } = finishing;
  try {
    await rm(partPath, { force: true });
    const write = work === "remux" ? (await import("./finish/remux.ts")).remux : prependId3;
    const seconds = await write(finishing);
    await onFile(path, "write", flush(partPath));
    await onFile(path, "write", rename(partPath, wholePath));
    return seconds;
  } catch (error) {
    await rm(partPath, { force: true }).catch(() => {});
    throw error;
  }
}

export async function finishFile(clip: Clip, aftercare: Aftercare, signal?: AbortSignal): Promise<Finished> {
  const { encoding = {}, speed: stretch = 1, overwrite } = aftercare;
  const extension = extname(clip.path).slice(1);
  const finalExtension = finalExtensionOf(extension, clip.signal, encoding);
  const path = `${clip.path.slice(0, clip.path.length - extension.length)}${finalExtension}`;
  const [from, to] = [extension, finalExtension].map((name) => FORMATS.find((format) => format.extension === name));
  const [partPath, wholePath] = [`${path}.part`, `${path}.whole`];
  const tags = tagsOf(clip, aftercare);
  let seconds = stretch * clip.seconds;

  const isBegun = (await sizeOf(wholePath)) !== undefined || (await sizeOf(clip.path)) === undefined;
  if (from && to && !isBegun) {
    if (path !== clip.path && !overwrite && (await sizeOf(path))) {
      throw new TakeupError(`${path}: already exists, so the recording stays in ${clip.path}.`, {
        cure: "Rename one of them.",
      });
    }
    const finishing = { clip, encoding, from, to, tags, stretch, path, partPath, signal };
    const work = await workFor(finishing);
    if (tags.chapters.length > 0 && (to.lacksChapters || work === "sheet")) await writeCueSheet(path, tags);
    const stated = work === "remux" || work === "prependId3" ? await rewrite(finishing, work, wholePath) : undefined;
    if (to.muxer === "flac") seconds = stated ?? seconds;
  }
  if ((await sizeOf(wholePath)) !== undefined) {
    if (path !== clip.path) await onFile(clip.path, "write", rm(clip.path, { force: true }));
    await onFile(path, "write", rename(wholePath, path));
  }
  if (to?.muxer === "wav" && saysMoreThanDate(tags)) await labelWav(path, tags);
  return { path, seconds, bytes: (await onFile(path, "read", stat(path))).size };
}
