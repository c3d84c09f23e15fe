/** What a range of the archive holds, and lacks. */
import { plural } from "../../../amounts.ts";
import { askedFormat, wrongEncoding } from "../../../capture/convert/formats.ts";
import { formatTime } from "../../../dsp/time.ts";
import { TakeupError } from "../../../errors.ts";
import type { Clip } from "../../../schedule/archive/clip.ts";
import type { Excerpt, ExcerptOrder } from "../../../schedule/archive/records.ts";
import { type Gap, isStretch, lengthOf, type Stretch, spanOf } from "../../../schedule/archive/stretches.ts";
import type { LiveEncoding } from "../../../schedule/channels/encoding.ts";
import { clockText, isoOf, parseClockTime } from "../../../schedule/clock.ts";
import type { Library } from "../../../store/library.ts";
import { NotFound } from "../../../store/refusals.ts";
import { fileStem } from "../../../timeline/album/file-names.ts";
import { findChannel, lineOf } from "../line.ts";

const MOST_GAPS_NAMED = 5;

type Asked = Pick<ExcerptOrder, "channel" | "from" | "to">;

export interface Range {
  zone: string;
  /** For a file that holds it. */
  stem: string;
  parts: (Stretch | Gap)[];
  gaps: Excerpt["gaps"];
  /** All that reach into it, those that overlap too. */
  clips: Clip[];
  /** Why some that the index has are not among them. */
  absences: string[];
}

/** It refuses a range that ends before it begins, and one in which the index has nothing. */
export function readRange(library: Library, { channel, from, to }: Asked) {
  const { name, zone } = findChannel(library, channel);
  const [fromMs, toMs] = [parseClockTime(from, zone), parseClockTime(to, zone)];
  const [start, end] = [clockText(fromMs, zone), clockText(toMs, zone)];
  if (toMs <= fromMs) {
    throw new TakeupError(`The range ends at ${end}, which is not after its start.`, { wrongCall: true });
  }
  const nothing = new NotFound(`${name}: nothing was recorded from ${start} to ${end}.`, {
    cure: `Times without an offset are those of ${zone}.`,
  });
  if (library.clips.list({ channel: name, fromMs, toMs, limit: 1 }).length === 0) throw nothing;
  return { name, zone, fromMs, toMs, nothing, title: `${name} ${start}` };
}

/** The encoding that an order asks for. It refuses what is wrong whatever the range holds. */
export function encodingOfOrder(library: Library, order: ExcerptOrder): LiveEncoding {
  const encoding = library.encoderPresets.resolve(order);
  if (encoding.format === "copy" && order.gaps === "fill") {
    throw wrongEncoding("Gaps cannot be filled in a copy", "Close them, or choose a format.");
  }
  askedFormat(encoding);
  return encoding;
}

export async function surveyRange(library: Library, asked: Asked): Promise<Range> {
  const { name, zone, fromMs, toMs, nothing, title } = readRange(library, asked);
  const { line, present, absences } = await lineOf(library, name, fromMs, toMs);
  // What is still to come is no gap.
  const latestMs = line.at(-1)?.clip.state === "open" ? 0 : Date.now();
  const parts = spanOf(line, fromMs, Math.min(toMs, Math.max(latestMs, line.at(-1)?.endMs ?? 0)));
  if (!parts.some(isStretch)) throw absences[0] ?? nothing;
  return {
    zone,
    stem: fileStem(title.replace(/:(\d\d):(\d\d)$/, ".$1.$2")),
    parts,
    gaps: parts.flatMap(({ clip, startMs, endMs }) => (clip ? [] : { start: isoOf(startMs), end: isoOf(endMs) })),
    clips: present.filter(({ start, end }) => Date.parse(start) < toMs && Date.parse(end) > fromMs),
    absences: absences.map(({ message }) => message),
  };
}

export function gapText({ parts, zone }: Range, areFilled: boolean): string[] {
  const gaps = parts.filter((part) => !part.clip);
  const fate = areFilled ? "filled" : "left out";
  const lines = gaps.slice(0, MOST_GAPS_NAMED).map((gap) => {
    return `Nothing was recorded for ${formatTime(lengthOf(gap))} from ${clockText(gap.startMs, zone)}. That was ${fate}.`;
  });
  const more = gaps.length - lines.length;
  return more > 0 ? [...lines, `${plural(more, "more gap was", "more gaps were")} ${fate}.`] : lines;
}
