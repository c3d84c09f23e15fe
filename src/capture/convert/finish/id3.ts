/** The tag of a recorded MP3 or AAC file, in ID3v2.3 with its chapter addendum, which every player reads. */
import { createReadStream } from "node:fs";
import { writeFile } from "node:fs/promises";
import { onFile } from "../../../media/file-error.ts";
import { InputFile } from "../../../media/input-file.ts";
import { id3Length } from "../../../media/tags/id3-place.ts";
import type { Chapter, Tags } from "../../../media/tags/tags.ts";
import type { Finishing } from "./options.ts";

const HEADER_BYTES = 10;
const UTF_16 = 1;
const TOP_LEVEL_AND_ORDERED = 3;
/** A table of contents counts its entries in one byte. Later chapters stand without it. */
const MOST_LISTED = 255;
const NO_OFFSET = 2 ** 32 - 1;

function wide(text: string): Buffer {
  return Buffer.from(`\ufeff${text.replaceAll("\0", " ")}\0`, "utf16le");
}

function integer(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(Math.min(NO_OFFSET, Math.round(value)));
  return bytes;
}

function frame(id: string, ...parts: (Buffer | string | number[])[]): Buffer {
  const body = Buffer.concat(parts.map((part) => Buffer.from(part)));
  return Buffer.concat([Buffer.from(id), integer(body.length), Buffer.alloc(2), body]);
}

function textFrames(id: string, text: string | undefined): Buffer[] {
  return text ? [frame(id, [UTF_16], wide(text))] : [];
}

function chapterFrames(chapters: Chapter[]): Buffer[] {
  if (chapters.length === 0) return [];
  const ids = chapters.map((_, place) => `ch${place}\0`);
  const listed = ids.slice(0, MOST_LISTED);
  const frames = chapters.map(({ startSeconds, endSeconds, title }, place) => {
    const span = [1000 * startSeconds, 1000 * endSeconds, NO_OFFSET, NO_OFFSET].map(integer);
    return frame("CHAP", ids[place], ...span, ...textFrames("TIT2", title));
  });
  return [frame("CTOC", "toc\0", [TOP_LEVEL_AND_ORDERED, listed.length], listed.join("")), ...frames];
}

function id3Tag({ fields, chapters }: Tags): Buffer {
  const [year, month = "", day = ""] = (fields.get("date") ?? "").split("-");
  const comment = fields.get("comment");
  const texts = { TIT2: fields.get("title"), TPE1: fields.get("artist"), TYER: year, TDAT: day + month };
  const body = Buffer.concat([
    ...Object.entries(texts).flatMap(([id, text]) => textFrames(id, text)),
    ...(comment ? [frame("COMM", [UTF_16], "XXX", wide(""), wide(comment))] : []),
    ...chapterFrames(chapters),
  ]);
  const size = [21, 14, 7, 0].map((shift) => (body.length >> shift) & 127);
  return Buffer.concat([Buffer.from("ID3\x03\0\0"), Buffer.from(size), body]);
}

/** Puts a tag before the frames, in place of any that is there. */
export async function prependId3({ clip, tags, path, partPath, signal }: Finishing): Promise<undefined> {
  const file = await InputFile.open(clip.path);
  const start = id3Length(await file.read(0, HEADER_BYTES).finally(() => file.close()));
  await onFile(path, "write", writeFile(partPath, id3Tag(tags)));
  const frames = createReadStream(clip.path, { start, highWaterMark: 2 ** 19 });
  await onFile(path, "write", writeFile(partPath, frames, { flag: "a", signal })).finally(() => frames.destroy());
}
