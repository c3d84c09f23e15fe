/** What a finished file says of itself. */
import { open, readFile } from "node:fs/promises";
import { basename, extname } from "node:path";
import { fileError, onFile } from "../../../media/file-error.ts";
import { InputFile } from "../../../media/input-file.ts";
import { withOutputs } from "../../../media/outputs.ts";
import { chaptersOfMarks, type Tags, tidyFields } from "../../../media/tags/tags.ts";
import { infoChunks } from "../../../media/tags/wav-tags.ts";
import { CHUNK_HEADER_BYTES, NO_SIZE, renderChunks } from "../../../media/wav/chunk.ts";
import { cueChunks } from "../../../media/wav/cues.ts";
import { readSampleFormat } from "../../../media/wav/read.ts";
import { findStructure } from "../../../media/wav/structure.ts";
import type { Clip } from "../../../schedule/archive/clip.ts";
import type { Aftercare } from "../../../store/clips.ts";
import { cdFrames } from "../../../timeline/clock/cd-frames.ts";
import { formatCue } from "../../../timeline/formats/cue/format.ts";

export function tagsOf(clip: Clip, { artist = "", speed = 1 }: Aftercare): Tags {
  const marks = clip.marks
    .filter(({ offsetSeconds }) => offsetSeconds < clip.seconds)
    .map(({ offsetSeconds, label = "" }) => {
      const seconds = speed * Math.max(0, offsetSeconds);
      return { startSeconds: seconds, endSeconds: seconds, title: label };
    });
  const { title = "", description: comment = "", start } = clip;
  return {
    fields: tidyFields(Object.entries({ title, artist, comment, date: start.slice(0, 10) })),
    pictures: [],
    chapters: chaptersOfMarks(marks, speed * clip.seconds),
  };
}

/** The date alone is not worth touching a file for. */
export function saysMoreThanDate({ fields, chapters }: Tags): boolean {
  return fields.size > 1 || chapters.length > 0;
}

/** Puts the tags and cue points behind a WAV file's sound, in place of whatever is there. No sample is touched. */
export async function labelWav(path: string, { fields, chapters }: Tags): Promise<void> {
  const file = await InputFile.open(path);
  const read = async () => {
    const structure = await findStructure(file);
    const format = structure && (await readSampleFormat(file, structure, () => {}));
    return format && { structure, format };
  };
  const found = await read().finally(() => file.close());
  if (!found) return;
  const { structure, format } = found;
  const cues = chapters.map(({ startSeconds, title }) => ({
    frame: Math.round(startSeconds * format.sampleRate),
    frames: 0,
    label: Buffer.from(title),
  }));
  const end = structure.data.start + structure.data.size;
  const tail = Buffer.concat([Buffer.alloc(end % 2), renderChunks([...cueChunks(cues), ...infoChunks(fields)])]);
  const riffBytes = end + tail.length - CHUNK_HEADER_BYTES;
  const ds64 = structure.chunks.find(({ id }) => id === "ds64");
  // The sound ends so near the limit of 4 GB that nothing more fits.
  if (!ds64 && riffBytes >= NO_SIZE) return;
  const size = Buffer.alloc(8);
  size.writeBigUInt64LE(BigInt(riffBytes));

  const handle = await onFile(path, "write", open(path, "r+"));
  try {
    await handle.truncate(end);
    for (let done = 0; done < tail.length; )
      done += (await handle.write(tail, done, tail.length - done, end + done)).bytesWritten;
    await handle.write(size, 0, ds64 ? 8 : 4, ds64?.start ?? "RIFF".length);
  } catch (error) {
    await handle.truncate(end);
    throw fileError(error, path, "write");
  } finally {
    await handle.close();
  }
}

/** Beside the file and of its name, unless another recording's sheet has that. */
export async function writeCueSheet(path: string, { fields, chapters }: Tags): Promise<void> {
  const lead = chapters[0].startSeconds > 0 ? [{ startSeconds: 0, title: "" }] : [];
  const tracks = [...lead, ...chapters].map(({ startSeconds, title }) => ({
    tags: { title },
    start: { file: 0, frames: cdFrames(startSeconds) },
  }));
  const tags = { album: fields.get("title"), artist: fields.get("artist") };
  const text = formatCue({ name: path, tags, files: [basename(path)], tracks });

  const usual = `${path.slice(0, -extname(path).length)}.cue`;
  const earlier = await readFile(usual, "utf8").catch(() => text);
  const sheet = earlier.includes(`"${basename(path)}"`) ? usual : `${path}.cue`;
  await withOutputs({ inputs: [], force: true }, async (outputs) => outputs.write(await outputs.reserve(sheet), text));
}
