import { setTimeout } from "node:timers/promises";
import type { Clip } from "../../../schedule/archive/clip.ts";
import type { Library } from "../../../store/library.ts";
import { requireFile } from "../whereabouts.ts";
import { inspect, type RecordedFile } from "./recorded-file.ts";

/** Finishing may put the new file in place a moment before it says so in the index. */
const RENAMING_MS = 250;

/** Lends `work` a clip's file, and does so again if that failed because the file was finished meanwhile. */
export async function withFile<Result>(
  library: Library,
  id: string,
  work: (file: RecordedFile, clip: Clip) => Promise<Result>,
): Promise<Result> {
  const before = library.clips.get(id);
  try {
    const clip = await requireFile(library, id);
    return await work(await inspect(clip), clip);
  } catch (error) {
    if (before.state === "done") throw error;
    await setTimeout(RENAMING_MS);
    const now = library.clips.get(id);
    if (now.path === before.path && now.chores.includes("finish") === before.chores.includes("finish")) throw error;
    return withFile(library, id, work);
  }
}
