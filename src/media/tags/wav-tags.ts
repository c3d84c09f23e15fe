/** Tags in a WAV file: a LIST of the few that RIFF knows, for older programs, and an ID3 chunk with all of them. */
import type { Warn } from "../../errors.ts";
import type { Recording } from "../recording.ts";
import { decodeCharacters, decodeText } from "../text.ts";
import { BEXT_TAGS, bextChunks, bextFields } from "../wav/bext.ts";
import { type Chunk, type Extras, listItems, renderChunks } from "../wav/chunk.ts";
import { type Cue, cueChunks, readCues } from "../wav/cues.ts";
import { type Chapter, chaptersOfMarks, type Picture, type Tags, tidyFields } from "./tags.ts";

const INFO_IDS = new Map(
  Object.entries({
    title: "INAM",
    artist: "IART",
    album: "IPRD",
    date: "ICRD",
    genre: "IGNR",
    track: "IPRT",
    comment: "ICMT",
    copyright: "ICOP",
    language: "ILNG",
    encoded_by: "ITCH",
    engineer: "IENG",
    keywords: "IKEY",
    subject: "ISBJ",
    source: "ISRC",
    medium: "IMED",
    encoder: "ISFT",
  }),
);
const INFO_NAMES = new Map([...INFO_IDS].map(([name, id]) => [id, name])).set("ITRK", "track");

function plainFields(chunk: Chunk): [name: string, text: Buffer][] {
  const listed = listItems(chunk, "INFO").map(({ id, body }): [string, Buffer] => [INFO_NAMES.get(id) ?? id, body]);
  return [...bextFields(chunk), ...listed];
}

/** RIFF names no encoding, so a text may be in any code page. One that is no text at all is left out. */
function decodeField(bytes: Buffer, path: string): Promise<string> {
  const end = bytes.indexOf(0);
  const text = end < 0 ? bytes : bytes.subarray(0, end);
  // The broadcast standard asks for CR LF, so line ends stay as they are.
  return decodeText(text, path).then(
    () => decodeCharacters(text),
    () => "",
  );
}

/** The cue points in order of time. One that is no region ends where it starts. */
export async function cueMarks(chunks: Chunk[], { path, source }: Recording): Promise<Chapter[]> {
  const { sampleRate } = source.format;
  const cues = readCues(chunks).filter(({ frame }) => frame <= source.frames);
  cues.sort((a, b) => a.frame - b.frame);
  const marks: Chapter[] = [];
  for (const { frame, frames, label } of cues) {
    const title = await decodeField(label, path);
    marks.push({ startSeconds: frame / sampleRate, endSeconds: (frame + frames) / sampleRate, title });
  }
  return marks;
}

/** The chunks with other cue points. A playlist names cues by number, and so goes with the old ones. */
export function withMarks({ before, after }: Extras, marks: Chapter[], sampleRate: number): Extras {
  const isKept = (chunk: Chunk) =>
    !["cue ", "plst", "r64m"].includes(chunk.id) && listItems(chunk, "adtl").length === 0;
  const cues = marks.map(({ startSeconds, endSeconds, title }) => {
    const [frame, end] = [startSeconds, endSeconds].map((seconds) => Math.round(seconds * sampleRate));
    return { frame, frames: end - frame, label: Buffer.from(title) };
  });
  cues.sort((a, b) => a.frame - b.frame);
  return { before: before.filter(isKept), after: [...after.filter(isKept), ...cueChunks(cues)] };
}

/** A chapter that ends before the next begins is a region, and any other a marker. */
function cuesOf(chapters: Chapter[], sampleRate: number): Cue[] {
  return chapters.map(({ startSeconds, endSeconds, title }, i) => {
    const [frame, end] = [startSeconds, endSeconds].map((seconds) => Math.round(seconds * sampleRate));
    const isRegion = endSeconds < (chapters.at(i + 1)?.startSeconds ?? 0) && end > frame;
    return { frame, frames: isRegion ? end - frame : 0, label: Buffer.from(title) };
  });
}

export async function tagsOfExtras({ before, after }: Extras, recording: Recording, warn: Warn): Promise<Tags> {
  const { path } = recording;
  const chunks = [...before, ...after];
  const entries: [string, string][] = [];
  for (const [name, text] of chunks.flatMap(plainFields)) entries.push([name, await decodeField(text, path)]);

  let pictures: Picture[] = [];
  let native: Tags["native"];
  const id3 = chunks.find(({ id }) => id.toLowerCase() === "id3 ");
  try {
    const parsed = id3 && (await import("./id3.ts")).parseId3(id3.body);
    entries.push(...(parsed?.entries ?? []));
    pictures = parsed?.pictures ?? [];
    native = id3 && { id3: id3.body };
  } catch {
    warn(`${path}: its ID3 tag is damaged and is left out.`);
  }
  const { frames, format } = recording.source;
  const chapters = chaptersOfMarks(await cueMarks(chunks, recording), frames / format.sampleRate);
  return { fields: tidyFields(entries), pictures, chapters, native };
}

/** Carried chunks with other tags in them. Their markers and their broadcast chunk stay as they are. */
export async function retagExtras({ before, after }: Extras, { fields, pictures }: Tags): Promise<Extras> {
  const isKept = (chunk: Chunk) => chunk.id.toLowerCase() !== "id3 " && listItems(chunk, "INFO").length === 0;
  const plain = new Map([...fields].filter(([name]) => !BEXT_TAGS.includes(name)));
  const fresh = await extrasOfTags({ fields: plain, pictures, chapters: [] }, 1);
  return { before: [...before.filter(isKept), ...fresh.before], after: [...after.filter(isKept), ...fresh.after] };
}

/** The fields that RIFF knows, as a list. */
export function infoChunks(fields: Tags["fields"]): Chunk[] {
  const items = [...INFO_IDS]
    .filter(([name]) => fields.has(name))
    .map(([name, id]) => ({ id, body: Buffer.from(`${fields.get(name)}\0`) }));
  return items.length > 0 ? [{ id: "LIST", body: Buffer.concat([Buffer.from("INFO"), renderChunks(items)]) }] : [];
}

export async function extrasOfTags(tags: Tags, sampleRate: number): Promise<Extras> {
  const cues = cueChunks(cuesOf(tags.chapters, sampleRate));
  const before = bextChunks(tags.fields);
  const fields = new Map([...tags.fields].filter(([name]) => before.length === 0 || !BEXT_TAGS.includes(name)));
  if (fields.size === 0 && tags.pictures.length === 0) return { before, after: cues };

  before.push(...infoChunks(fields));
  const { renderId3 } = await import("./id3.ts");
  return { before, after: [...cues, { id: "id3 ", body: renderId3({ ...tags, fields }) }] };
}
