/** ffmpeg's filters that take an exact part of a recorded file, and let it begin at time 0. */
import { type Opening, timeText } from "./opening.ts";
import { type RecordedFile, startOf } from "./recorded-file.ts";

/** Sound that strays this far from its timestamps is put back, with silence where some was lost. */
const LARGEST_SLIP_SECONDS = 0.02;
const FIELD_ORDERS = ["tt", "bb", "tb", "bt"];

export type Deinterlacing = "off" | "fast" | "best";

/** Beside a picture, and in a broadcast, the timestamps say where sound belongs. Elsewhere the samples are counted. */
export function isTimed({ picture, format }: RecordedFile): boolean {
  return picture !== undefined || format === "mpegts";
}

export function isInterlaced({ picture }: RecordedFile): boolean {
  return FIELD_ORDERS.includes(picture?.field_order ?? "");
}

/**
 * Matroska rounds times to milliseconds, so two readings would meet with a click. Where blocks of sound are all of one
 * length, that tells their true times.
 */
function unrounded({ format, sound }: RecordedFile): string[] {
  if (format !== "matroska") return [];
  const first = `round(${timeText(startOf(sound))}/TB)`;
  const even = `${first}+round((PTS-${first})/NB_SAMPLES)*NB_SAMPLES`;
  return [`asetpts='if(lte(abs(${even}-PTS)*TB,0.0011),${even},PTS)'`];
}

export function soundFrom(file: RecordedFile, opening: Opening, offsetSeconds: number, sampleRate: number): string[] {
  const start = timeText(opening.originSeconds + offsetSeconds);
  const inStep = isTimed(file) ? `:async=1:min_hard_comp=${LARGEST_SLIP_SECONDS}` : "";
  return [
    ...unrounded(file),
    ...(isTimed(file) ? [] : ["asetpts=STARTPTS+N"]),
    `aresample=${sampleRate}${inStep}`,
    `atrim=start=${start}`,
    `asetpts=PTS-round(${start}/TB)`,
  ];
}

/** Every frame at its place in an even rate: one that was dropped in recording is the one before, again. */
export function pictureFrom(opening: Opening, offsetSeconds: number, rate: string): string[] {
  return [`setpts=PTS-(${timeText(opening.originSeconds + offsetSeconds)})/TB`, `fps=fps=${rate}:start_time=0`];
}

/** Many sources do not label their fields, so what is asked for is done to every frame. */
export function deinterlacer(how: Deinterlacing): string[] {
  return { off: [], fast: ["field=top", "setsar=sar/2"], best: ["bwdif=mode=send_frame:deint=all"] }[how];
}

/** With square pixels and even sides, and no higher than this. */
export function fitHeight(height: number): string[] {
  const tall = `min(${height},max(ih,ih/sar))`;
  return [`scale=w='2*max(1,round(${tall}*dar/2))':h='2*max(1,round(${tall}/2))'`, "setsar=1"];
}

export function snapToFrame({ picture }: RecordedFile, offsetSeconds: number): number {
  return picture ? Math.round(offsetSeconds * picture.fps) / picture.fps : offsetSeconds;
}
