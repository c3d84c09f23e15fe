/** What is near a file's ends may lie in, or lean on, the files beside it. */
import { fileUrl } from "../../../media/ffmpeg/launch.ts";
import type { Clip } from "../../../schedule/archive/clip.ts";
import type { Library } from "../../../store/library.ts";
import { openPictureAt } from "./keyframes.ts";
import { type Opening, openAt } from "./opening.ts";
import { inspect, type RecordedFile } from "./recorded-file.ts";

/** A lossy decoder needs the frames before, and a resampler the samples. */
const LEAD_SECONDS = 0.5;
/** A transport stream may carry its sound this far from the picture of the same time. */
const INTERLEAVING_SECONDS = 1;
const SAME_CLOCK_SECONDS = 0.2;
const NEAR_MS = 60_000;

export interface Wanted {
  /** Offsets in the clip. Without `to`, the file is read to its end and no further. */
  from: number;
  to?: number;
  hasPicture?: boolean;
  /** False saves the lead that sound needs. */
  hasSound?: boolean;
}

async function neighbour({ clips }: Library, clip: Clip, step: 1 | -1) {
  const edgeMs = Date.parse(step > 0 ? clip.end : clip.start);
  const near = clips.list({ take: clip.take, fromMs: edgeMs - NEAR_MS, toMs: edgeMs + NEAR_MS });
  const other = near.find(({ part }) => part === clip.part + step);
  if (!other || !(step > 0 ? other : clip).follows) return undefined;
  const file = await inspect(other).catch(() => undefined);
  return file && { file, apartSeconds: step > 0 ? clip.seconds : -other.seconds };
}

/** Files that were cut from one transport stream read as one, for as long as their timestamps go on. */
async function withNeighbours(library: Library, clip: Clip, file: RecordedFile, opening: Opening, wanted: Wanted) {
  const from = wanted.from - LEAD_SECONDS - INTERLEAVING_SECONDS;
  async function goingOn(step: 1 | -1): Promise<string[]> {
    const other = await neighbour(library, clip, step);
    if (other?.file.format !== "mpegts") return [];
    const slip = other.file.originSeconds - file.originSeconds - other.apartSeconds;
    return Math.abs(slip) < SAME_CLOCK_SECONDS ? [other.file.path] : [];
  }
  const before = from < 0 ? await goingOn(-1) : [];
  const after = (wanted.to ?? -Infinity) > clip.seconds - INTERLEAVING_SECONDS ? await goingOn(1) : [];
  const urls = [...before, file.path, ...after].map(fileUrl);
  if (urls.length === 1 || urls.some((url) => url.includes("|"))) return opening;
  return {
    ...opening,
    input: ["-protocol_whitelist", "concat,file", "-f", "mpegts", "-i", `concat:${urls.join("|")}`],
    seekTo: before.length > 0 ? Math.min(file.originSeconds + from, opening.seekTo ?? Infinity) : opening.seekTo,
  };
}

/** An opening from which a clip decodes as it would in an unbroken stream. */
export async function openClip(library: Library, clip: Clip, file: RecordedFile, wanted: Wanted): Promise<Opening> {
  const { format } = file;
  const from = wanted.from - (wanted.hasSound === false && format !== "mpegts" ? 0 : LEAD_SECONDS);
  if (format === "mpegts") {
    const opening = await (wanted.hasPicture ? openPictureAt(file, from) : openAt(file, from - INTERLEAVING_SECONDS));
    return withNeighbours(library, clip, file, opening, wanted);
  }
  if (wanted.hasPicture) return openPictureAt(file, from);
  const leansBack = from < 0 && (format === "mp3" || format === "aac");
  return openAt(file, from, leansBack ? (await neighbour(library, clip, -1))?.file : undefined);
}
