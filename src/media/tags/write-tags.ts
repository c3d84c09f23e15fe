/** Tags for the files that ffmpeg writes. It takes most of them along; the rest are added to its finished file. */
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import type { Command } from "../ffmpeg/command.ts";
import { capture, fileUrl, inputArguments } from "../ffmpeg/launch.ts";
import { onFile } from "../file-error.ts";
import type { Saving } from "../save.ts";
import { chapterComments, MOST_CHAPTERS, placeholderFor, writeComments } from "./comments.ts";
import { copyAttachments, describeTrack } from "./matroska.ts";
import { PICTURE_KINDS, PICTURE_TYPES } from "./pictures.ts";
import type { Chapter, Picture, Tags } from "./tags.ts";

/** How each muxer gets cover art. TagLib could add it to WMA, but overwrites sound as it does. */
const COVER_ROUTES: Record<string, "stream" | "attachment" | "comment" | "afterwards" | undefined> = {
  flac: "stream",
  mp4: "stream",
  matroska: "attachment",
  ogg: "comment",
  ipod: "afterwards",
  mp3: "afterwards",
  adts: "afterwards",
  aiff: "afterwards",
};
const COVER_READERS = ["jpeg_pipe", "png_pipe", "bmp_pipe"];
/** Their fields go into an ID3 tag afterwards, and nowhere else. */
const ID3_MUXERS = ["mp3", "adts"];
const QUICKTIME_MUXERS = ["ipod", "mp4", "mov"];
const COMMENT_MUXERS = ["flac", "ogg"];

/** ffmpeg's text format for metadata. Unlike a command line, it has room for lyrics and pictures. */
export function metadataText({ fields, chapters }: Tags): string {
  // A backslash at the end would join the next line on, escaped or not.
  const escaped = (text: string) =>
    text
      .replaceAll("\0", " ")
      .replace(/[=;#[\\\r\n]/g, "\\$&")
      .replace(/\\$/, "\\ ");
  const microseconds = (seconds: number) => Math.round(seconds * 1e6);
  const lines = [
    ";FFMETADATA1",
    ...[...fields].map(([name, value]) => `${escaped(name)}=${escaped(value)}`),
    ...chapters.flatMap(({ startSeconds, endSeconds, title }) => [
      ...["[CHAPTER]", "TIMEBASE=1/1000000", `START=${microseconds(startSeconds)}`, `END=${microseconds(endSeconds)}`],
      `title=${escaped(title)}`,
    ]),
  ];
  return `${lines.join("\n")}\n`;
}

async function saveIn(folder: string, name: string, contents: string | Uint8Array): Promise<string> {
  const path = join(folder, name);
  await onFile(path, "write", writeFile(path, contents));
  return path;
}

/** ffmpeg gives up the whole file over a picture whose size it cannot find. */
async function isReadable(input: string[], { reserved, signal }: Saving): Promise<boolean> {
  const width = ["-show_entries", "stream=width", "-print_format", "csv=p=0"];
  const { output } = await capture("ffprobe", [...width, ...input], { path: reserved.path, signal });
  return Number.parseInt(output.toString(), 10) > 0;
}

async function addCoverStreams(command: Command, pictures: Picture[], folder: string, saving: Saving): Promise<void> {
  for (const [number, { bytes, type, description }] of pictures.entries()) {
    const input = inputArguments(await saveIn(folder, `cover${number}`, bytes), COVER_READERS);
    if (!(await isReadable(input, saving))) {
      saving.warn(`${saving.reserved.path}: a cover picture is no JPEG, PNG or BMP that can be read, and is left out.`);
      continue;
    }
    const stream = command.copyVideo(command.input(...input), 0);
    const describe = `-metadata:s:${stream}`;
    command.option(`-disposition:${stream}`, "attached_pic");
    command.option(
      describe,
      `comment=${PICTURE_TYPES[type] ?? "Other"}`,
      describe,
      `title=${description.replaceAll("\0", " ")}`,
    );
  }
}

async function attachCovers(command: Command, pictures: Picture[], folder: string, attached: number): Promise<void> {
  for (const [number, { bytes, mimeType }] of pictures.entries()) {
    const extension = PICTURE_KINDS.find((kind) => kind.mimeType === mimeType)?.extension ?? "jpg";
    const name = `cover${number || ""}.${extension}`;
    const describe = `-metadata:s:t:${attached + number}`;
    command.option("-attach", fileUrl(await saveIn(folder, name, bytes)));
    command.option(describe, `mimetype=${mimeType}`, describe, `filename=${name}`);
  }
}

/** ffmpeg would write both as DESCRIPTION, and keep one. */
function hasBothRemarks({ fields, native }: Tags): boolean {
  return !native?.comments && fields.has("comment") && fields.has("description");
}

/** The Vorbis comments that ffmpeg cannot be trusted with. */
async function ownComments(tags: Tags, muxer: string): Promise<string[]> {
  const { fields, native, chapters, pictures } = tags;
  if (!COMMENT_MUXERS.includes(muxer)) return [];
  const comments = [...(native?.comments ?? [])];
  if (hasBothRemarks(tags)) comments.push(`COMMENT=${fields.get("comment")}`);
  if (!comments.some((comment) => /^chapter\d+=/i.test(comment))) comments.push(...chapterComments(chapters));
  if (COVER_ROUTES[muxer] !== "comment" || pictures.length === 0) return comments;
  const { pictureComments } = await import("./retag.ts");
  return [...comments, ...pictureComments(pictures)];
}

/** QuickTime lays chapters end to end from the start, so a gap before one would pull it forward. */
export function endToEnd(chapters: Chapter[]): Chapter[] {
  const lead = chapters[0]?.startSeconds > 0 ? [{ startSeconds: 0, endSeconds: 0, title: "" }] : [];
  return [...lead, ...chapters].map((chapter, i, all) => ({
    ...chapter,
    endSeconds: all.at(i + 1)?.startSeconds ?? chapter.endSeconds,
  }));
}

/** The fields and chapters that go through ffmpeg. */
async function ffmpegShare(tags: Tags, muxer: string): Promise<Tags> {
  if (ID3_MUXERS.includes(muxer)) return { ...tags, fields: new Map() };
  if (QUICKTIME_MUXERS.includes(muxer)) return { ...tags, chapters: endToEnd(tags.chapters) };
  if (!COMMENT_MUXERS.includes(muxer)) return tags;
  const fields = new Map(tags.native?.comments ? [] : tags.fields);
  if (hasBothRemarks(tags)) fields.delete("comment");
  const comments = await ownComments(tags, muxer);
  if (comments.length > 0) fields.set(...placeholderFor(comments));
  return { ...tags, fields, chapters: [] };
}

async function prepareChapters(command: Command, { chapters, native }: Tags, saving: Saving): Promise<void> {
  const { muxer, lacksChapters } = saving.encoding.container;
  const warn = (loss: string) => saving.warn(`${saving.reserved.path}: ${loss} left out.`);
  if (chapters.length === 0) return;
  if (lacksChapters) warn("this format has no place for chapters and markers, and they are");
  if (COMMENT_MUXERS.includes(muxer) && chapters.length > MOST_CHAPTERS) {
    warn(`this format holds ${MOST_CHAPTERS} chapters, and the rest are`);
  }
  if (["aiff", "adts"].includes(muxer)) command.option("-write_id3v2", "1");
  // Chapter frames are handed on unread, so they must be in the version of the tag that they will join.
  if (["aiff", "mp3"].includes(muxer)) {
    command.option("-id3v2_version", `${(await import("./id3.ts")).versionFor(native?.id3)}`);
  }
}

/** Hands ffmpeg the tags that it can write, through files in `folder`. */
export async function addTags(command: Command, tags: Tags, folder: string, saving: Saving): Promise<void> {
  const { muxer } = saving.encoding.container;
  const { pictures } = tags;
  const route = pictures.length > 0 ? COVER_ROUTES[muxer] : "none";
  if (!route) saving.warn(`${saving.reserved.path}: cover art cannot be written to this format, and is left out.`);
  if (route === "stream") await addCoverStreams(command, pictures, folder, saving);
  const attached = copyAttachments(command, saving);
  if (route === "attachment") await attachCovers(command, pictures, folder, attached);
  describeTrack(command, saving);
  await prepareChapters(command, tags, saving);

  const metadataPath = await saveIn(folder, "metadata.txt", metadataText(await ffmpegShare(tags, muxer)));
  const input = command.input("-f", "ffmetadata", ...inputArguments(metadataPath, ["ffmetadata"]));
  command.option("-map_metadata:g", `${input}`, "-map_chapters", `${input}`);
}

/** Adds to the finished file what ffmpeg could not write. */
export async function finishTags(tags: Tags, { encoding, reserved }: Saving): Promise<void> {
  const { muxer } = encoding.container;
  const comments = await ownComments(tags, muxer);
  if (comments.length > 0) await onFile(reserved.path, "write", writeComments(reserved.partPath, comments));
  const isEmpty = tags.fields.size + tags.pictures.length === 0 && !tags.native?.id3;
  if (COVER_ROUTES[muxer] === "afterwards" && !isEmpty) (await import("./retag.ts")).retag(tags, muxer, reserved);
}
