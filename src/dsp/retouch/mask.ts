/** A region as weights on the short-time spectrum of an excerpt. */
import type { Run } from "../runs.ts";
import type { Framing } from "../stft.ts";
import type { Bands } from "./bands.ts";
import { bandsAt, regionWithin } from "./region.ts";
import type { Region } from "./retouch.ts";
import { landmarksOf } from "./shape.ts";

/** Samples `origin` to `origin + length` of a recording. */
export interface Excerpt {
  origin: number;
  length: number;
  sampleRate: number;
}

export interface Mask {
  framing: Framing;
  binHz: number;
  bins: number;
  /** For each frame that `editSpectra` makes of the excerpt: 1 in the region and 0 away from it. */
  weights: Float32Array[];
  /** The frames that have any weight, in order. */
  frames: number[];
}

/** A tone at the very edge of a region has its main lobe this many bins beyond it. */
const SKIRT_BINS = 2.5;
/** Moves a probe off a corner, where it is undecided what a shape holds. */
const NUDGE_SECONDS = 1e-7;

/** The frames that lie wholly inside some samples. */
export function framesInside({ start, end }: Run, { size, hop }: Framing): Run {
  return { start: Math.ceil((start + size) / hop) - 1, end: Math.floor(end / hop) };
}

function paint(weights: Float32Array, bands: Bands, binHz: number): void {
  for (const band of bands) {
    const [low, high] = [band.start / binHz, band.end / binHz];
    const last = Math.min(weights.length - 1, Math.floor(high + SKIRT_BINS));
    for (let bin = Math.max(0, Math.ceil(low - SKIRT_BINS)); bin <= last; bin++) {
      const outside = Math.max(low - bin, bin - high) - 0.5;
      const weight = outside <= 0 ? 1 : (1 + Math.cos((Math.PI * outside) / (SKIRT_BINS - 0.5))) / 2;
      if (weight > weights[bin]) weights[bin] = weight;
    }
  }
}

/** The places in an excerpt at which to ask what a region holds: evenly, and on both sides of each corner. */
function probesOf(region: Region, { origin, length, sampleRate }: Excerpt, hop: number): number[] {
  const even = Array.from({ length: Math.ceil((2 * length) / hop) }, (_, i) => (i * hop) / 2);
  const corners = region
    .flatMap((shape) => landmarksOf(shape, hop / 2 / sampleRate))
    .flatMap((seconds) => [seconds - NUDGE_SECONDS, seconds + NUDGE_SECONDS]);
  return [...even, ...corners.map((seconds) => seconds * sampleRate - origin).filter((at) => at >= 0 && at < length)];
}

/** A frame gets all that the region holds at any time in it, so the frames without weight are free of the region. */
export function maskOf(region: Region, excerpt: Excerpt, framing: Framing): Mask {
  const { origin, length, sampleRate } = excerpt;
  const { size, hop } = framing;
  const [bins, binHz] = [size / 2 + 1, sampleRate / size];
  const blank = new Float32Array(bins);
  const weights = new Array<Float32Array>(Math.ceil((length + size) / hop) - 1).fill(blank);
  const near = regionWithin(region, { start: origin / sampleRate, end: (origin + length) / sampleRate });
  for (const at of probesOf(near, excerpt, hop)) {
    const bands = bandsAt(near, (origin + at) / sampleRate, sampleRate / 2);
    if (bands.length === 0) continue;
    const first = Math.floor(at / hop);
    for (let frame = first; frame < Math.min(weights.length, first + size / hop); frame++) {
      if (weights[frame] === blank) weights[frame] = new Float32Array(bins);
      paint(weights[frame], bands, binHz);
    }
  }
  return { framing, binHz, bins, weights, frames: [...weights.keys()].filter((frame) => weights[frame] !== blank) };
}

export function forEachCell({ frames, weights, bins }: Mask, visit: (frame: number, bin: number) => void): void {
  for (const frame of frames) {
    const row = weights[frame];
    for (let bin = 0; bin < bins; bin++) if (row[bin] > 0) visit(frame, bin);
  }
}

/** A value for each cell, by frame and bin. Only the frames that have weight have a row. */
export type Cells = Float32Array[];

export function newCells({ frames, bins }: Mask): Cells {
  const cells: Cells = [];
  for (const frame of frames) cells[frame] = new Float32Array(bins);
  return cells;
}
