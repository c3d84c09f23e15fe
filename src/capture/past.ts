import { type Arrival, type Feed, type FeedNews, secondsOf } from "./feed.ts";

/** However long the wish, and however rare the keyframes. */
const MOST_BYTES = 2 ** 30;

export function endOf({ atMs, piece }: Arrival): number {
  return atMs + 1000 * secondsOf(piece);
}

/** Parts an arrival at the first place from `ticks` on where a file can begin, if there is one inside it. */
export function cutArrival(arrival: Arrival, ticks: number): [Arrival, Arrival] | undefined {
  const { piece } = arrival;
  const parts = ticks > 0 && ticks < piece.ticks ? piece.layout.cut(piece, ticks) : undefined;
  if (!parts) return undefined;
  const head = { ...arrival, piece: parts[0] };
  return [head, { type: "piece", piece: parts[1], atMs: endOf(head), follows: true }];
}

interface Stretch {
  /** The title that held as it began. */
  title?: FeedNews;
  news: FeedNews[];
  seconds: number;
  bytes: number;
}

/** The latest pieces and titles, in stretches with each of which a file can begin. */
export class Ring {
  readonly #wantedSeconds: number;
  #stretches: Stretch[] = [];
  #title: FeedNews | undefined;
  #seconds = 0;
  #bytes = 0;

  constructor(wantedSeconds: number) {
    this.#wantedSeconds = wantedSeconds;
  }

  /** How much of what was wanted is there. */
  get seconds(): number {
    return Math.min(this.#seconds, this.#wantedSeconds);
  }

  add(news: FeedNews): void {
    if (news.type === "title") {
      this.#title = news;
      this.#stretches.at(-1)?.news.push(news);
    }
    if (news.type === "lost" || (news.type === "piece" && !news.follows)) this.clear();
    if (news.type !== "piece") return;
    if (news.piece.canBegin) this.#stretches.push({ title: this.#title, news: [], seconds: 0, bytes: 0 });
    const last = this.#stretches.at(-1);
    if (!last) return;
    last.news.push(news);
    last.seconds += secondsOf(news.piece);
    last.bytes += news.piece.bytes.length;
    this.#seconds += secondsOf(news.piece);
    this.#bytes += news.piece.bytes.length;
    this.#forget();
  }

  clear(): void {
    this.#stretches = [];
    this.#seconds = 0;
    this.#bytes = 0;
  }

  /** At least what was wanted, as far as it is there, after the title that held then. */
  news(): FeedNews[] {
    const title = this.#stretches.length > 0 ? this.#stretches[0].title : this.#title;
    return [...(title ? [title] : []), ...this.#stretches.flatMap(({ news }) => news)];
  }

  #forget(): void {
    for (let [first] = this.#stretches; first; [first] = this.#stretches) {
      const isSpare = this.#stretches.length > 1 && this.#seconds - first.seconds >= this.#wantedSeconds;
      if (!isSpare && this.#bytes <= MOST_BYTES) return;
      this.#stretches.shift();
      this.#seconds -= first.seconds;
      this.#bytes -= first.bytes;
    }
  }
}

/** The last `seconds` of some news: of sound just so much, and of a picture from the keyframe before. */
export function lastOf(past: FeedNews[], seconds: number): FeedNews[] {
  const ring = new Ring(seconds);
  for (const news of past) ring.add(news);
  const kept = ring.news();
  const arrivals = kept.filter((news) => news.type === "piece");
  const [first] = arrivals;
  if (!first || first.piece.layout.signal.picture) return kept;
  const spare = arrivals.reduce((sum, { piece }) => sum + secondsOf(piece), 0) - seconds;
  const ticks = Math.round(spare * first.piece.layout.ticksPerSecond);
  const rest = ticks >= first.piece.ticks ? [] : [cutArrival(first, ticks)?.[1] ?? first];
  return kept.flatMap((news) => (news === first ? rest : news));
}

/** What a feed told in its last seconds, back to a keyframe at least, and never across a gap. */
export class Past extends Ring {
  /** Stops listening. */
  readonly close: () => void;

  constructor(feed: Feed, seconds: number) {
    super(seconds);
    this.close = feed.listen((news) => this.add(news));
  }
}
