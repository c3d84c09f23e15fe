/** Bare samples, as ffmpeg names and reads them. */
import type { Depth } from "../pcm.ts";

export const RAW_FORMATS: Record<Depth, string> = {
  8: "u8",
  16: "s16le",
  24: "s24le",
  32: "s32le",
  float: "f32le",
  double: "f64le",
};

/** The options that go before such an input. `coding` is one of `RAW_FORMATS`. */
export function rawInput(coding: string, { sampleRate, channels }: { sampleRate: number; channels: number }): string[] {
  return ["-f", coding, "-ar", `${sampleRate}`, "-ac", `${channels}`];
}
