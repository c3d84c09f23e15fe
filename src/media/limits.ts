import type { Format } from "../dsp/block.ts";
import { TakeupError } from "../errors.ts";

export const MOST_CHANNELS = 64;
export const HIGHEST_SAMPLE_RATE = 768_000;
/** Of a picture, in pixels. */
export const LARGEST_SIDE = 16_384;

export function checkLimits(path: string, { channels, sampleRate }: Format): void {
  if (channels > MOST_CHANNELS) {
    throw new TakeupError(`${path}: has ${channels} channels, and the limit is ${MOST_CHANNELS}.`, {
      cure: "Split it into files with fewer channels.",
    });
  }
  if (sampleRate > HIGHEST_SAMPLE_RATE) {
    throw new TakeupError(
      `${path}: has a sample rate of ${sampleRate} Hz, and the limit is ${HIGHEST_SAMPLE_RATE} Hz.`,
      {
        cure: "Convert it to a lower rate first.",
      },
    );
  }
}
