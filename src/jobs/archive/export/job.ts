/** An export as one of the library's jobs. */
import { extname, join } from "node:path";
import { askedFormat, FORMATS } from "../../../capture/convert/formats.ts";
import type { Clip } from "../../../schedule/archive/clip.ts";
import type { ExcerptOrder } from "../../../schedule/archive/records.ts";
import type { Library } from "../../../store/library.ts";
import type { JobResults } from "../../../store/records.ts";
import type { JobOptions } from "../../job.ts";
import { exportRange } from "./export-range.ts";
import { encodingOfOrder, surveyRange } from "./range.ts";

const SOUND_EXTENSIONS: Record<string, string | undefined> = { aac: "m4a", mp3: "mp3", opus: "opus", vorbis: "ogg" };

/** That of the first clip, where it can hold what is wanted. */
function ownExtension([{ path, signal }]: Clip[], wantsPicture: boolean): string {
  const own = FORMATS.find(({ extension }) => `.${extension}` === extname(path).toLowerCase())?.extension;
  if (signal.picture && wantsPicture) return own ?? "mkv";
  return (signal.picture ? undefined : own) ?? SOUND_EXTENSIONS[signal.sound?.codec ?? ""] ?? "flac";
}

/** A name for an export, from its channel, its start and its format. */
export async function nameOfExport(library: Library, order: ExcerptOrder): Promise<string> {
  const { stem, clips } = await surveyRange(library, order);
  return `${stem}.${askedFormat(encodingOfOrder(library, order))?.extension ?? ownExtension(clips, order.picture !== false)}`;
}

export async function runExcerpt(
  library: Library,
  jobId: string,
  order: ExcerptOrder,
  options: JobOptions,
): Promise<JobResults["excerpt"]> {
  const name = await nameOfExport(library, order);
  const path = join(library.home.exports(jobId), name);
  const { seconds, gaps } = await exportRange(library, order, path, { ...options, force: true });
  return { files: [name], seconds, gaps };
}
