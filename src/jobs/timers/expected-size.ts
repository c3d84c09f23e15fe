import type { Timer } from "../../schedule/timers/timer.ts";
import type { Library } from "../../store/library.ts";

const RECENT_CLIPS = 20;
/** In a shorter clip, the header counts for too much. */
const SHORTEST_SECONDS = 5;
const USUAL_SOUND_KBPS = 192;

/** From the bit rate that is set, or else from a recent file of the channel that was recorded in the same way. */
export function expectedBytesPerSecond(library: Library, timer: Pick<Timer, "channel" | "record">): number | undefined {
  const { encoderPresets, channels, clips } = library;
  const settings = { ...channels.find(timer.channel)?.record, ...timer.record };
  const hasPreset = encoderPresets.list().some(({ name }) => name === settings.preset);
  const encoding = encoderPresets.resolve({ ...settings, preset: hasPreset ? settings.preset : undefined });
  const recent = clips.list({ channel: timer.channel, latestFirst: true, limit: RECENT_CLIPS });
  if (encoding.video?.bitrate) return (encoding.video.bitrate + (encoding.bitrate ?? USUAL_SOUND_KBPS)) * 125;
  if (encoding.bitrate && !encoding.video && !recent[0]?.signal.picture) return encoding.bitrate * 125;
  const isAlike = (id: string) => JSON.stringify(clips.aftercare(id).encoding ?? {}) === JSON.stringify(encoding);
  const like = recent.find(({ id, seconds, state }) => state === "done" && seconds >= SHORTEST_SECONDS && isAlike(id));
  return like && like.bytes / like.seconds;
}
