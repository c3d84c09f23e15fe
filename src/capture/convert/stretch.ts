import type { Audience } from "../audience.ts";
import { type Arrival, type FeedNews, secondsOf } from "../feed.ts";
import type { Piece } from "../streams/layout.ts";

/** Sums of lengths are not exact. */
const SLACK_SECONDS = 1e-6;
/** A broadcast may announce a sound and never send it, and then nothing comes out to use them up. */
const MOST_TIMES = 10_000;

/** Keeps what comes out of a conversion in step with the clock, and with the news that came between its pieces. */
export class Stretch {
  hasOutput = false;
  #follows: boolean;
  #secondsIn = 0;
  #secondsOut = 0;
  #dropped = 0;
  readonly #clock: { seconds: number; atMs: number }[] = [];
  readonly #held: { seconds: number; news: FeedNews }[] = [];
  readonly #tell: Audience["tell"];

  constructor(follows: boolean, tell: Audience["tell"]) {
    this.#follows = follows;
    this.#tell = tell;
  }

  note({ piece, atMs }: Arrival): void {
    if (this.#clock.push({ seconds: this.#secondsIn, atMs }) > MOST_TIMES) this.#clock.splice(1, MOST_TIMES / 2);
    this.#secondsIn += secondsOf(piece);
    this.#dropped += piece.dropped ?? 0;
  }

  hold(news: FeedNews): void {
    this.#held.push({ seconds: this.#secondsIn, news });
  }

  release(untilSeconds = Infinity): void {
    while (this.#held.length > 0 && this.#held[0].seconds <= untilSeconds) this.#tell(this.#held.splice(0, 1)[0].news);
  }

  async giveOut(whole: Piece): Promise<void> {
    for (let rest: Piece | undefined = whole; rest; ) {
      this.release(this.#secondsOut + SLACK_SECONDS);
      const { layout }: Piece = rest;
      const ticks = Math.round(((this.#held[0]?.seconds ?? Infinity) - this.#secondsOut) * layout.ticksPerSecond);
      const [piece, after]: Piece[] = (ticks < rest.ticks && layout.cut(rest, ticks)) || [rest];
      rest = after;
      await this.#tell(this.#arrivalOf(piece));
    }
  }

  #arrivalOf(piece: Piece): Arrival {
    while (this.#clock.length > 1 && this.#clock[1].seconds <= this.#secondsOut + SLACK_SECONDS) this.#clock.shift();
    const [{ seconds, atMs }] = this.#clock;
    const arrival: Arrival = {
      type: "piece",
      piece: this.#dropped > 0 ? { ...piece, dropped: this.#dropped } : piece,
      atMs: atMs + 1000 * (this.#secondsOut - seconds),
      follows: this.#follows,
    };
    this.#secondsOut += secondsOf(piece);
    [this.#follows, this.hasOutput, this.#dropped] = [true, true, 0];
    return arrival;
  }
}
