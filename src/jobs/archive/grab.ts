import { extname } from "node:path";
import { TakeupError } from "../../errors.ts";
import { withOutputs } from "../../media/outputs.ts";
import { parseClockTime } from "../../schedule/clock.ts";
import type { Library } from "../../store/library.ts";
import { saveSnapshot } from "../recorder/snapshot-file.ts";
import { findChannel, findPlace } from "./line.ts";
import { makeStill, type StillOrder } from "./playback/still.ts";

const FORMATS: Record<string, StillOrder["format"] | undefined> = {
  ".jpg": "jpg",
  ".jpeg": "jpg",
  ".png": "png",
  ".bmp": "bmp",
};

/** Saves the frame that a channel showed at a time, in the format that the path's extension names. */
export async function grabFrame(library: Library, channel: string, time: string, path: string, force = false) {
  const format = FORMATS[extname(path).toLowerCase()];
  if (!format) {
    throw new TakeupError(`${path}: names no picture format.`, {
      cure: "End it in .jpg, .png or .bmp.",
      wrongCall: true,
    });
  }
  const { clip, offsetSeconds } = await findPlace(
    library,
    channel,
    parseClockTime(time, findChannel(library, channel).zone),
  );
  await withOutputs({ inputs: [clip.path], force }, async (outputs) => {
    const target = await outputs.reserve(path);
    await outputs.write(target, await makeStill(library, clip.id, { at: offsetSeconds, format }));
  });
}

/** Saves that frame where the channel's snapshots go, under the name of its moment, and gives its path. */
export async function snapshotOfArchive(library: Library, given: string, atMs: number): Promise<string> {
  const { name } = findChannel(library, given);
  const { clip, offsetSeconds } = await findPlace(library, name, atMs);
  const { zone, record, snapshots = {} } = library.channels.find(name) ?? {};
  const { format, quality, folder = record?.folders?.[0] ?? library.clips.aftercare(clip.id).folder } = snapshots;
  const picture = await makeStill(library, clip.id, { at: offsetSeconds, format, quality });
  const naming = { channel: name, zone, atMs, count: () => library.clips.count(name) };
  return saveSnapshot(picture, { folder, name: snapshots.name ?? record?.name, format }, naming);
}
