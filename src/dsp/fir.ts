// Linear-phase filters by the window method, with Kaiser's formulas for the window's shape and length.

/** What a filter must do. Frequencies are in cycles a sample: hertz divided by the rate. */
export interface FirSpec {
  /** The middle of the transition, where the response is 6 dB down. */
  cutoff: number;
  /** The width from the edge of the passband to the edge of the stopband. */
  transition: number;
  /** How far down the stopband lies. The ripple in the passband is as small. */
  attenuationDb: number;
}

/** The modified Bessel function of order zero, by its power series. */
function besselI0(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; term > sum * Number.EPSILON; k++) {
    term *= (x * x) / (4 * k * k);
    sum += term;
  }
  return sum;
}

function kaiserBeta(attenuationDb: number): number {
  if (attenuationDb > 50) return 0.1102 * (attenuationDb - 8.7);
  const excess = Math.max(0, attenuationDb - 21);
  return 0.5842 * excess ** 0.4 + 0.07886 * excess;
}

/** The Kaiser window that gives a filter this stopband, as a function of the position from -1 to 1. */
export function kaiserWindow(attenuationDb: number): (position: number) => number {
  const beta = kaiserBeta(attenuationDb);
  const peak = besselI0(beta);
  return (position) => (Math.abs(position) > 1 ? 0 : besselI0(beta * Math.sqrt(1 - position * position)) / peak);
}

/** The taps on each side of the middle one: the filter's delay, and the context that it needs. */
export function firReach({ transition, attenuationDb }: Omit<FirSpec, "cutoff">): number {
  return Math.max(1, Math.ceil((attenuationDb - 7.95) / (2.285 * 2 * Math.PI * transition) / 2));
}

/** sin(πx) / πx. */
export function sinc(x: number): number {
  return x === 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);
}

/** An odd number of symmetric taps, which add up to 1. */
export function lowpassTaps(spec: FirSpec): Float32Array {
  const reach = firReach(spec);
  const window = kaiserWindow(spec.attenuationDb);
  const taps = new Float32Array(2 * reach + 1);
  for (let i = 0; i <= reach; i++) {
    taps[reach + i] = sinc(2 * spec.cutoff * i) * window(i / reach);
    taps[reach - i] = taps[reach + i];
  }
  const sum = taps.reduce((total, tap) => total + tap, 0);
  return taps.map((tap) => tap / sum);
}
