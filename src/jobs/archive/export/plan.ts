/** What an export is made of, and the one shape that all its parts are given. */
import { depthOf } from "../../../capture/convert/sound-arguments.ts";
import { storedDepth } from "../../../media/ffmpeg/probe.ts";
import type { Clip } from "../../../schedule/archive/clip.ts";
import type { Signal } from "../../../schedule/channels/status.ts";
import { type Picture, type RecordedFile, type RecordedStream, ratioOf } from "../reading/recorded-file.ts";

/** A part of a clip, from one offset to another, or else silence and black of that length. */
export interface Cut {
  source?: { clip: Clip; file: RecordedFile };
  from: number;
  to: number;
  /** Whether its file goes on from that of the cut before. */
  joins: boolean;
}

export interface SoundShape {
  sampleRate: number;
  channels: number;
  /** ffmpeg's name for the bare samples. */
  coding: "s16le" | "s32le" | "f32le";
  frameBytes: number;
  signal: NonNullable<Signal["sound"]>;
}

export interface PictureShape {
  like: Picture;
  width: number;
  height: number;
  pixelFormat: string;
  /** The shape of a pixel. */
  aspect: number;
  frameBytes: number;
}

/** Samples for each pixel. */
const SAMPLING: Record<string, number> = { "420": 1.5, "422": 2, "444": 3 };

export function filesOf(cuts: Cut[]): RecordedFile[] {
  return cuts.flatMap(({ source }) => source?.file ?? []);
}

export function secondsOf(cuts: Cut[]): number {
  return cuts.reduce((sum, { from, to }) => sum + to - from, 0);
}

export function isLossless(sound: RecordedStream): boolean {
  return storedDepth(sound) !== "lossy";
}

/** The highest rate, the most channels and the greatest depth, so that no part loses anything. */
export function soundShapeOf(files: RecordedFile[]): SoundShape | undefined {
  const sounds = files.flatMap(({ sound }) => sound ?? []);
  if (sounds.length === 0) return undefined;
  const most = (of: (sound: RecordedStream) => number) => sounds.reduce((top, one) => Math.max(top, of(one)), 0);
  const depths = sounds.map(storedDepth);
  const isFloat = depths.includes("float") || depths.includes("double");
  const bits = most((sound) => Number(storedDepth(sound)) || 16);
  const [sampleRate, channels] = [most(({ sample_rate }) => Number(sample_rate)), most((one) => one.channels ?? 0)];
  const signal = { codec: isFloat ? "pcm_f32le" : "pcm_s16le", sampleRate, channels, bits };
  const whole = depthOf({ sound: signal }) === 16 ? "s16le" : "s32le";
  const coding = isFloat || (depths.includes("lossy") && bits <= 24) ? "f32le" : whole;
  return { sampleRate, channels, coding, frameBytes: channels * (coding === "s16le" ? 2 : 4), signal };
}

/** That of the largest picture, in its own pixel format where that is a plain one. */
export function pictureShapeOf(files: RecordedFile[]): PictureShape | undefined {
  const area = ({ width = 0, height = 0 }: Picture) => width * height;
  const [like] = files.flatMap(({ picture }) => picture ?? []).sort((a, b) => area(b) - area(a));
  if (!like) return undefined;
  const [width, height] = [like.width ?? 0, like.height ?? 0].map((side) => side + (side % 2));
  const own = like.pix_fmt ?? "";
  const [, sampling, depth] = /^yuvj?(420|422|444)p(1[026]le)?$/.exec(own) ?? [];
  const [pixelFormat, pixelBytes] = sampling
    ? [own, SAMPLING[sampling] * (depth ? 2 : 1)]
    : /rgb|bgr|gbr/.test(own)
      ? ["bgr0", 4]
      : ["yuv422p", 2];
  const aspect = ratioOf(like.sample_aspect_ratio) || 1;
  return { like, width, height, pixelFormat, aspect, frameBytes: width * height * pixelBytes };
}
