const COMMON_RATES = [24000 / 1001, 24, 25, 30000 / 1001, 30, 50, 60000 / 1001, 60];
const STEADY_FRAMES = 3;

/** Learns how long a frame lasts, and so sees holes. A stream whose rate keeps changing has none. */
export class Pace {
  /** Of a frame. */
  ticks: number;
  #alike = 0;

  constructor(likelyTicks: number) {
    this.ticks = likelyTicks;
  }

  /** Takes the time from one frame to the next, and says how many are missing between them. */
  step(ticks: number): number {
    if (ticks <= 0) return 0;
    const frames = ticks / this.ticks;
    // Film that is shown at 60 fields holds every other frame for half as long again.
    const isHole = this.#alike >= STEADY_FRAMES && frames > 1.75;
    const isAlike = Math.abs(frames - 1) < 0.1;
    if (!isHole && !(isAlike && this.#alike > 0)) this.ticks = ticks;
    this.#alike = isAlike ? this.#alike + 1 : 0;
    return isHole ? Math.round(frames) - 1 : 0;
  }
}

/** Times are often rounded to milliseconds, so a rate that is near a common one is taken for it. */
export function frameRate(frameSeconds: number): number {
  const distance = (rate: number) => Math.abs(1 / rate - frameSeconds);
  const nearest = COMMON_RATES.reduce((best, rate) => (distance(rate) < distance(best) ? rate : best));
  return Number((distance(nearest) < 0.00075 ? nearest : 1 / frameSeconds).toFixed(3));
}
