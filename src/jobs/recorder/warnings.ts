import { formatTime } from "../../dsp/time.ts";
import type { ChannelStatus } from "../../schedule/channels/status.ts";
import type { Configuration } from "../../store/configuration.ts";

const LARGE_PICTURE_PIXELS = 1920 * 1200;
const LOW_FPS = 10;
const HIGH_BACKLOG = 0.5;

/** What is not yet a failure, and may become one. */
export function channelWarnings(name: string, status: ChannelStatus, wanted: Configuration["warnings"]): string[] {
  const { largePicture = true, lowFrameRate = true } = wanted;
  const { takes, folders, secondsLeft, signal } = status;
  const { width = 0, height = 0, fps = LOW_FPS, stamp } = signal?.picture ?? {};
  const isEncodedHere = stamp !== undefined;
  const isFull = folders.length > 0 && folders.every(({ state }) => state === "full");
  const isLow = !isFull && folders.length > 0 && folders.every(({ state }) => state !== "fine");
  const warnings = [
    isFull && `there is no room to record in ${folders.map(({ path }) => path).join(" or ")}`,
    isLow &&
      (secondsLeft === undefined
        ? "space is running short"
        : `there is room for only ${formatTime(secondsLeft, 0)} more`),
    takes.some(({ backlog }) => backlog > HIGH_BACKLOG) && "the disk or the encoder is not keeping up",
    largePicture &&
      isEncodedHere &&
      width * height > LARGE_PICTURE_PIXELS &&
      `encoding ${width}x${height} as it comes may drop frames`,
    lowFrameRate &&
      !isEncodedHere &&
      fps < LOW_FPS &&
      `the source sends only ${Number(fps.toFixed(1))} frames a second`,
  ];
  return warnings.filter(Boolean).map((warning) => `${name}: ${warning}.`);
}
