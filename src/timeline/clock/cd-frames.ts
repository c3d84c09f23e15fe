/** A CD counts in minutes, seconds and frames, and can start a track only on a frame. */
import { twoDigits } from "./timecode.ts";

export const CD_FRAMES_PER_SECOND = 75;

/** The nearest. */
export function cdFrames(seconds: number): number {
  return Math.round(seconds * CD_FRAMES_PER_SECOND);
}

export function formatCdFrames(frames: number): string {
  const seconds = Math.floor(frames / CD_FRAMES_PER_SECOND);
  return [Math.floor(seconds / 60), seconds % 60, frames % CD_FRAMES_PER_SECOND].map(twoDigits).join(":");
}

export function parseCdFrames(text: string): number | undefined {
  const [minutes, seconds, frames] = /^(\d{1,6}):([0-5]?\d):(\d\d?)$/.exec(text.trim())?.slice(1).map(Number) ?? [];
  return frames < CD_FRAMES_PER_SECOND ? (60 * minutes + seconds) * CD_FRAMES_PER_SECOND + frames : undefined;
}
