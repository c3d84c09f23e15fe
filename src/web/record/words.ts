/** The recorder's status, as it is written. */
import type { ChannelStatus, Signal } from "../../schedule/channels/status.ts";
import { twoDigits } from "../../timeline/clock/timecode.ts";
import { takesOf } from "./live/status.ts";

const TAKE_STATES = { recording: "Recording", paused: "Paused", armed: "Waiting", ended: "Stopped" };
const SOURCE_STATES = { closed: "Stopped", opening: "Connecting", open: "Ready", lost: "No signal", failed: "Failed" };

/** `tone` colours the tile. */
export function stateOf(status: ChannelStatus | undefined): { tone: string; text: string } {
  const [take] = takesOf(status);
  const source = status?.source ?? "closed";
  if (take && source !== "open") return { tone: "armed", text: SOURCE_STATES[source] };
  if (take?.state === "armed" && !take.booking) return { tone: "armed", text: "Waiting for sound" };
  if (take) return { tone: take.state, text: TAKE_STATES[take.state] };
  return { tone: source, text: source === "open" && status?.isOnStandby ? "On standby" : SOURCE_STATES[source] };
}

/** `h:mm:ss.t`, or with a frame rate `h:mm:ss:ff`. */
export function counterText(seconds: number, fps?: number): string {
  const whole = Math.floor(seconds);
  const clock = `${Math.floor(whole / 3600)}:${twoDigits(Math.floor(whole / 60) % 60)}:${twoDigits(whole % 60)}`;
  const part = Math.floor((seconds - whole) * (fps ?? 10) + 1e-6);
  return fps ? `${clock}:${twoDigits(part)}` : `${clock}.${Math.min(part, 9)}`;
}

export function roughTimeText(seconds: number): string {
  if (seconds < 7200) return `${Math.floor(seconds / 60)} min`;
  return seconds < 3 * 86_400 ? `${Math.floor(seconds / 3600)} h` : `${Math.floor(seconds / 86_400)} days`;
}

export function isUncompressed(signal: Signal | undefined): boolean {
  return !!signal?.sound?.codec.startsWith("pcm");
}

export function signalText(signal: Signal): string {
  const { picture, sound } = signal;
  const words = (...parts: unknown[]) => parts.filter(Boolean).join(" ");
  const { width, height, fps, fieldOrder = "progressive" } = picture ?? {};
  const { sampleRate, channels, bits } = sound ?? {};
  const seen = words(
    picture?.codec.toUpperCase(),
    width && `${width}×${height}`,
    fps && `${Number(fps.toFixed(2))} fps`,
    fieldOrder !== "progressive" && `interlaced (${fieldOrder})`,
  );
  const heard = words(
    isUncompressed(signal) ? "PCM" : sound?.codec.toUpperCase(),
    sampleRate && `${sampleRate / 1000} kHz`,
    bits && `${bits}-bit`,
    channels && (["mono", "stereo"][channels - 1] ?? `${channels} channels`),
  );
  return [seen, heard || "no sound"].filter(Boolean).join(" · ");
}
