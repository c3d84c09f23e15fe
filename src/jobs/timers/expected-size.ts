import type { Timer } from "../../schedule/timers/timer.ts";
import type { Library } from "../../store/library.ts";
import { NotFound } from "../../store/refusals.ts";
import { encodingOf } from "../recorder/order.ts";

const RECENT_CLIPS = 20;
/** In a shorter clip, the header counts for too much. */
const SHORTEST_SECONDS = 5;
const USUAL_SOUND_KBPS = 192;

/** Its preset may have been deleted. */
function encodingIfKnown(library: Library, { channel, record = {} }: Pick<Timer, "channel" | "record">) {
  try {
    return encodingOf(library, library.channels.find(channel)?.record ?? {}, record);
  } catch (error) {
    if (error instanceof NotFound) return undefined;
    throw error;
  }
}

/** From the bit rate that is set, or else from a recent file of the channel that was recorded in the same way. */
export function expectedBytesPerSecond(library: Library, timer: Pick<Timer, "channel" | "record">): number | undefined {
  const { clips } = library;
  const encoding = encodingIfKnown(library, timer);
  if (!encoding) return undefined;
  const recent = clips.list({ channel: timer.channel, latestFirst: true, limit: RECENT_CLIPS });
  if (encoding.video?.bitrate) return (encoding.video.bitrate + (encoding.bitrate ?? USUAL_SOUND_KBPS)) * 125;
  if (encoding.bitrate && !encoding.video && !recent[0]?.signal.picture) return encoding.bitrate * 125;
  const isAlike = (id: string) => JSON.stringify(clips.aftercare(id).encoding ?? {}) === JSON.stringify(encoding);
  const like = recent.find(({ id, seconds, state }) => state === "done" && seconds >= SHORTEST_SECONDS && isAlike(id));
  return like && like.bytes / like.seconds;
}
