/** The clips that reach into a range, as they are. */
import { createReadStream, createWriteStream } from "node:fs";
import { join, parse } from "node:path";
import { pipeline } from "node:stream/promises";
import { onFile } from "../../../media/file-error.ts";
import { withOutputs } from "../../../media/outputs.ts";
import type { Clip } from "../../../schedule/archive/clip.ts";
import type { Excerpt, ExcerptOrder } from "../../../schedule/archive/records.ts";
import type { Library } from "../../../store/library.ts";
import { FileNames, fileStem } from "../../../timeline/album/file-names.ts";
import { companionsOf, requireFile } from "../whereabouts.ts";
import type { ExportOptions } from "./export-range.ts";
import { surveyRange } from "./range.ts";

/** Their files and companions, each with a name that no other in one folder has. */
export async function filesToCopy(library: Library, clips: Clip[]): Promise<{ path: string; name: string }[]> {
  const names = new FileNames();
  const paths: string[] = [];
  for (const { id } of clips) {
    const clip = await requireFile(library, id);
    paths.push(clip.path, ...(await companionsOf(clip)));
  }
  return [...new Set(paths)].map((path) => {
    const { name, ext } = parse(path);
    return { path, name: names.take([fileStem(name)], ext.slice(1)) };
  });
}

export async function copyClips(
  library: Library,
  order: ExcerptOrder,
  folder: string,
  { signal, force = false, onProgress, onWarning }: ExportOptions = {},
): Promise<Excerpt> {
  const { clips, gaps, absences } = await surveyRange(library, order);
  const growing = clips.filter(({ state }) => state === "open");
  const warnings = [
    ...absences,
    ...growing.map(({ path }) => `${path}: is being recorded, and is copied as it stands.`),
  ];
  for (const message of warnings) onWarning?.(message);
  const files = await filesToCopy(library, clips);
  const total = clips.reduce((sum, { bytes }) => sum + bytes, 1);
  let copied = 0;

  async function* counting(pieces: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
    for await (const piece of pieces) {
      copied += piece.length;
      onProgress?.({ pass: "copying", fraction: Math.min(1, copied / total) });
      yield piece;
    }
  }

  return withOutputs({ inputs: files.map(({ path }) => path), force }, async (outputs) => {
    outputs.prepareFolder(folder);
    for (const { name } of files) outputs.check(join(folder, name));
    for (const { path, name } of files) {
      const target = await outputs.reserve(join(folder, name));
      const copying = pipeline(createReadStream(path), counting, createWriteStream(target.partPath), { signal });
      await onFile(target.path, "write", copying).finally(() => signal?.throwIfAborted());
    }
    const seconds = clips.reduce((sum, clip) => sum + clip.seconds, 0);
    return { files: files.map(({ name }) => join(folder, name)), seconds, gaps, warnings };
  });
}
