/** One picture of a clip: a thumbnail, a step of a frame, a moment of the shuttle, or a frame that is grabbed. */
import { type Still, stillArguments } from "../../../capture/watch/still.ts";
import { LARGEST_SIDE } from "../../../media/limits.ts";
import type { Library } from "../../../store/library.ts";
import { Conflict } from "../../../store/refusals.ts";
import { type Deinterlacing, deinterlacer, fitHeight, isInterlaced, pictureFrom } from "../reading/filters.ts";
import { openClip } from "../reading/open-clip.ts";
import { withFile } from "../reading/with-file.ts";
import { outputOf } from "./output.ts";

/** An offset that comes from an instant is only good to the millisecond. */
const ROUNDING_SECONDS = 0.002;

/** The last frames of a file may be stored in the next. */
const HOLD_LAST = "tpad=stop=25:stop_mode=clone";

export interface StillOrder extends Still {
  /** An offset in the clip. The frame is the one on show then. */
  at: number;
  /** The most that it may have. */
  height?: number;
  deinterlace?: Deinterlacing;
}

export function makeStill(library: Library, id: string, order: StillOrder, signal?: AbortSignal): Promise<Buffer> {
  return withFile(library, id, async (file, clip) => {
    const { picture, path } = file;
    if (!picture) throw new Conflict(`${path}: has no picture.`);
    const { at, height = LARGEST_SIDE, deinterlace = isInterlaced(file) ? "best" : "off" } = order;
    const frame = Math.min(
      Math.floor((at + ROUNDING_SECONDS) * picture.fps),
      Math.round(clip.seconds * picture.fps) - 1,
    );
    const from = Math.max(0, frame) / picture.fps;
    const opening = await openClip(library, clip, file, {
      from: from + ROUNDING_SECONDS,
      hasPicture: true,
      hasSound: false,
    });
    const chain = [
      HOLD_LAST,
      ...pictureFrom(opening, from, picture.rate),
      ...deinterlacer(deinterlace),
      ...fitHeight(height),
    ];
    const coding = ["-frames:v", "1", ...stillArguments(order), "-f", "image2pipe"];
    return outputOf(opening, ["-map", `0:${picture.index}`, "-vf", chain.join(), ...coding], { path, signal });
  });
}
