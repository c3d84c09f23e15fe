/** How a recording level stands, judged by the loudest passage so far. */
import { clamp } from "../../dsp/clamp.ts";

/** Peaks in dBFS. Between the two there is room for a surprise, and the converter's noise does not matter. */
export const SAFE_PEAKS_DB = { lowest: -18, highest: -3 };
/** Between silence and signal, unless another is set. */
export const THRESHOLD_DB = -50;
const AIM_DB = -6;
/** A peak under this is the noise of an input that nothing plays into. */
const NO_SIGNAL_DB = -60;
/** A peak so near full scale has met it. */
export const CLIPPED_DB = -0.1;
const GAINS_DB = { least: -60, most: 40 };

export interface LevelAdvice {
  zone: "silent" | "low" | "safe" | "high";
  /** The gain that puts the loudest passage at -6 dBFS, in steps of half a decibel. */
  gainDb: number;
  /** The sound was clipped before it got its gain, so only turning down the source helps. */
  clipsAtSource: boolean;
}

/** `loudestPeakDb` is as the meter showed it, with `gainDb` already in it. */
export function adviseLevel(loudestPeakDb: number, gainDb = 0): LevelAdvice {
  const sourceDb = loudestPeakDb - gainDb;
  if (!(sourceDb >= NO_SIGNAL_DB)) return { zone: "silent", gainDb, clipsAtSource: false };
  const clipsAtSource = sourceDb >= CLIPPED_DB;
  const isHigh = clipsAtSource || loudestPeakDb > SAFE_PEAKS_DB.highest;
  return {
    zone: isHigh ? "high" : loudestPeakDb < SAFE_PEAKS_DB.lowest ? "low" : "safe",
    gainDb: clamp(Math.floor(2 * (AIM_DB - sourceDb)) / 2, GAINS_DB.least, GAINS_DB.most),
    clipsAtSource,
  };
}
