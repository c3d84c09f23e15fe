/** An export that chooses its own name, as the library's jobs do. */
import { basename, extname, join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { askedFormat, FORMATS } from "../../../capture/convert/formats.ts";
import { asksForPicture, asksForSound } from "../../../capture/convert/plan.ts";
import type { Clip } from "../../../schedule/archive/clip.ts";
import type { ExcerptOrder } from "../../../schedule/archive/records.ts";
import type { Library } from "../../../store/library.ts";
import type { JobResults } from "../../../store/records.ts";
import type { JobOptions } from "../../job.ts";
import { type ExportOptions, exportRange } from "./export-range.ts";
import { encodingOfOrder, surveyRange } from "./range.ts";

const SOUND_EXTENSIONS: Record<string, string | undefined> = { aac: "m4a", mp3: "mp3", opus: "opus", vorbis: "ogg" };

/** That of the first clip, where it can hold what is wanted. */
function ownExtension([{ path, signal }]: Clip[], wantsPicture: boolean): string {
  const own = FORMATS.find(({ extension }) => `.${extension}` === extname(path).toLowerCase())?.extension;
  if (signal.picture && wantsPicture) return own ?? "mkv";
  return (signal.picture ? undefined : own) ?? SOUND_EXTENSIONS[signal.sound?.codec ?? ""] ?? "flac";
}

/** Writes a range into a folder, under its channel and start. With nothing asked for, it is copied if it can be. */
export async function exportInto(library: Library, order: ExcerptOrder, folder: string, options: ExportOptions) {
  const { stem, clips } = await surveyRange(library, order);
  const encoding = encodingOfOrder(library, order);
  const extension = askedFormat(encoding)?.extension ?? ownExtension(clips, order.picture !== false);
  const isOpen = !encoding.format && !asksForSound(encoding) && !asksForPicture(encoding) && order.gaps !== "fill";
  const isCopied = isOpen && clips.every(({ signal }) => isDeepStrictEqual(signal, clips[0].signal));
  const chosen = isCopied ? { ...order, encoding: { format: "copy" } } : order;
  return exportRange(library, chosen, join(folder, `${stem}.${extension}`), options);
}

export async function runExcerpt(
  library: Library,
  jobId: string,
  order: ExcerptOrder,
  options: JobOptions,
): Promise<JobResults["excerpt"]> {
  const { files, seconds, gaps } = await exportInto(library, order, library.home.exports(jobId), {
    ...options,
    force: true,
  });
  return { files: files.map((path) => basename(path)), seconds, gaps };
}
