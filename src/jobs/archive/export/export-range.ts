/** Any range of a channel's archive as one file. */
import { extname } from "node:path";
import { setTimeout } from "node:timers/promises";
import { checkEncoding } from "../../../capture/convert/arguments.ts";
import { askedFormat, formatNamed, wrongEncoding } from "../../../capture/convert/formats.ts";
import { withOutputs } from "../../../media/outputs.ts";
import type { Excerpt, ExcerptOrder } from "../../../schedule/archive/records.ts";
import { isStretch, lengthOf } from "../../../schedule/archive/stretches.ts";
import type { LiveEncoding } from "../../../schedule/channels/encoding.ts";
import type { Library } from "../../../store/library.ts";
import type { JobOptions } from "../../job.ts";
import { snapToFrame } from "../reading/filters.ts";
import { withFile } from "../reading/with-file.ts";
import { planCopying, widenToKeyframes } from "./copying.ts";
import type { Work } from "./decoding.ts";
import { type Cut, filesOf, isLossless, pictureShapeOf, secondsOf, soundShapeOf } from "./plan.ts";
import { encodingOfOrder, gapText, type Range, surveyRange } from "./range.ts";
import { type Writing, writeCuts } from "./write.ts";

/** What the index says of a file that is being written may take this long to reach the disk. */
const FLUSHING_MS = 1000;

export interface ExportOptions extends JobOptions {
  force?: boolean;
}

async function cutsOf({ library, signal }: Work, { parts }: Range, fills: boolean): Promise<Cut[]> {
  const last = parts.findLast(isStretch);
  if (last?.clip.state === "open" && last.clip.seconds - last.toSeconds < FLUSHING_MS / 1000)
    await setTimeout(FLUSHING_MS);
  const cuts: Cut[] = [];
  for (const part of parts) {
    signal?.throwIfAborted();
    if (part.clip) {
      const source = await withFile(library, part.clip.id, async (file, clip) => ({ file, clip }));
      cuts.push({ source, from: part.fromSeconds, to: part.toSeconds, joins: part.joins });
    } else if (fills) cuts.push({ from: 0, to: lengthOf(part), joins: false });
  }
  return cuts;
}

function snapped(cuts: Cut[], hasPicture: boolean): Cut[] {
  return cuts.map((cut) => {
    const file = cut.source?.file;
    const rate = Number(file?.sound?.sample_rate);
    const toSample = (seconds: number) => (rate ? Math.round(seconds * rate) / rate : seconds);
    const snap = (seconds: number) => (hasPicture && file?.picture ? snapToFrame(file, seconds) : toSample(seconds));
    return { ...cut, from: snap(cut.from), to: snap(cut.to) };
  });
}

async function planWriting(work: Work, cuts: Cut[], asked: LiveEncoding, extension: string, wantsPicture: boolean) {
  const format = formatNamed(extension);
  const encoding = { ...asked, format: format.extension };
  const files = filesOf(cuts);
  const picture = wantsPicture && format.pictures.length > 0 ? pictureShapeOf(files) : undefined;
  const sound = soundShapeOf(files);
  if (!picture && !sound)
    throw wrongEncoding("This range has no sound", "Export its picture, to a format such as mp4.");
  const exact: Writing = { cuts: snapped(cuts, picture !== undefined), format, encoding, sound, picture };
  if (asked.format !== "copy") return exact;

  const copying = planCopying(files, format, picture !== undefined);
  if (!copying.sound && files.some((file) => file.sound && !isLossless(file.sound))) {
    work.warn(`The sound cannot be copied into one .${format.extension} file, so it was encoded anew.`);
  }
  if (!copying.picture && !copying.sound) return exact;
  const kept = picture ? await widenToKeyframes(cuts) : cuts;
  return { cuts: kept, format, encoding, copying, sound: copying.sound ? undefined : sound };
}

/** The output's extension names the format. With `copy` it names only the container. */
export async function exportRange(
  library: Library,
  order: ExcerptOrder,
  path: string,
  { signal, force = false, onProgress, onWarning }: ExportOptions = {},
): Promise<Excerpt> {
  const encoding = encodingOfOrder(library, order);
  const { extension } = formatNamed(extname(path) || path);
  if ((askedFormat(encoding)?.extension ?? extension) !== extension) {
    throw wrongEncoding(
      `${path}: is not named for the format ${encoding.format}`,
      `End its name in .${encoding.format}.`,
    );
  }
  await checkEncoding({ format: extension, ...encoding });
  const range = await surveyRange(library, order);
  const warnings: string[] = [];
  const work: Work = {
    library,
    signal,
    onProgress: (pass, fraction) => onProgress?.({ pass, fraction }),
    warn(message) {
      warnings.push(message);
      onWarning?.(message);
    },
  };
  const fills = order.gaps === "fill";
  const inputs = range.clips.map((clip) => clip.path);
  return withOutputs({ inputs, force }, async (outputs) => {
    const target = await outputs.reserve(path);
    for (const message of [...range.absences, ...gapText(range, fills)]) work.warn(message);
    const cuts = await cutsOf(work, range, fills);
    const writing = await planWriting(work, cuts, encoding, extension, order.picture !== false);
    if (secondsOf(writing.cuts) <= 0) throw wrongEncoding("This range is shorter than a frame", "Choose a longer one.");
    await writeCuts(work, writing, target);
    return { files: [path], seconds: secondsOf(writing.cuts), gaps: range.gaps, warnings };
  });
}
