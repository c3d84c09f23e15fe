/** Where pictures begin that need no earlier one. Times are offsets in the clip. */
import { launchOn, type Opening, openAt, timeText } from "./opening.ts";
import { Recent } from "./recent.ts";
import type { RecordedFile } from "./recorded-file.ts";

const WINDOW_SECONDS = 20;
/** Packets are stored by the time of their decoding, which may be this far from that of their showing. */
const SLACK_SECONDS = 1;
/** Matroska rounds to milliseconds. */
const ROUNDING_SECONDS = 0.002;

interface Window {
  keyframes: number[];
  /** Whether the file goes on past it. */
  isWhole: boolean;
}

const windows = new WeakMap<RecordedFile, Recent<Window>>();

async function scan(file: RecordedFile, index: number): Promise<Window> {
  const [from, to] = [index * WINDOW_SECONDS, (index + 1) * WINDOW_SECONDS];
  const opening = await openAt(file, from - SLACK_SECONDS);
  const { seekTo, originSeconds, input } = opening;
  const interval = `${seekTo === undefined ? "" : timeText(seekTo)}%${timeText(originSeconds + to + SLACK_SECONDS)}`;
  const asked = ["-select_streams", `${file.picture?.index}`, "-show_entries", "packet=pts_time,dts_time,flags"];
  const args = [...asked, "-of", "csv=p=0", "-read_intervals", interval, ...input];
  const run = await launchOn(opening, "ffprobe", args, { path: file.path });
  const lines = Buffer.concat(await run.stdout.toArray()).toString();
  await run.outcome();
  const packets = [...lines.matchAll(/^([^,\n]+),([^,\n]+),(.)/gm)].map(([, shown, decoded, flag]) => ({
    seconds: Number(shown === "N/A" ? decoded : shown) - originSeconds,
    isKey: flag === "K",
  }));
  return {
    keyframes: packets.filter(({ isKey }) => isKey).map(({ seconds }) => seconds),
    isWhole: packets.some(({ seconds }) => seconds >= to),
  };
}

/** The end of a file is looked at again, when what was seen of it does not reach far enough: it may have grown. */
async function windowOf(file: RecordedFile, index: number, needed: number): Promise<Window> {
  const known = windows.get(file) ?? new Recent<Window>(100);
  windows.set(file, known);
  const look = () => known.get(`${index}`, () => scan(file, index));
  const wasKnown = known.has(`${index}`);
  const window = await look();
  if (!wasKnown || window.isWhole || window.keyframes.some((seconds) => seconds >= needed)) return window;
  known.forget(`${index}`);
  return look();
}

/** The last at or before an offset. */
export async function keyframeBefore(file: RecordedFile, offsetSeconds: number): Promise<number> {
  for (let index = Math.floor(offsetSeconds / WINDOW_SECONDS); index >= 0 && offsetSeconds > 0; index--) {
    const { keyframes } = await windowOf(file, index, offsetSeconds);
    const found = keyframes.findLast((seconds) => seconds <= offsetSeconds + ROUNDING_SECONDS);
    if (found !== undefined) return Math.max(0, found);
  }
  return 0;
}

/** The first at or after an offset, if there is one. */
export async function keyframeAfter(file: RecordedFile, offsetSeconds: number): Promise<number | undefined> {
  for (let index = Math.floor(offsetSeconds / WINDOW_SECONDS); ; index++) {
    const { keyframes, isWhole } = await windowOf(file, index, offsetSeconds);
    const found = keyframes.find((seconds) => seconds >= offsetSeconds - ROUNDING_SECONDS);
    if (found !== undefined || !isWhole) return found;
  }
}

/** An opening from which the picture at an offset can be decoded. A file with an index finds the keyframe itself. */
export async function openPictureAt(file: RecordedFile, offsetSeconds: number): Promise<Opening> {
  const { format, hasLength } = file;
  if (format === "mov" || (format === "matroska" && hasLength)) return openAt(file, offsetSeconds);
  return openAt(file, (await keyframeBefore(file, offsetSeconds)) - SLACK_SECONDS);
}
