import type { Feed, FeedNews } from "../feed.ts";

/** A source that can wait is asked to, once this much is queued. */
const PATIENT_BYTES = 2 ** 20;
const FALLEN_BEHIND = {
  message: "The encoder could not keep up with the source, and some of it was dropped.",
  cure: "Choose a faster codec, a smaller picture or fewer frames a second.",
};

export interface BacklogRules {
  /** Beyond this a live source's pieces are dropped, until half is worked off. That is told as a gap. */
  mostBytes: number;
  /** Takes any source for a live one, so that it is never held up. */
  neverWaits?: boolean;
}

/** A feed's news, queued for one reader who may be slower. It ends after `end`. */
export class Backlog implements AsyncIterable<FeedNews> {
  readonly #feed: Feed;
  readonly #rules: BacklogRules;
  readonly #stopListening: () => void;
  #queue: FeedNews[] = [];
  #bytes = 0;
  #isDropping = false;
  #wake: (() => void) | undefined;
  #waiting: (() => void)[] = [];

  constructor(feed: Feed, rules: BacklogRules) {
    this.#feed = feed;
    this.#rules = rules;
    this.#stopListening = feed.listen((news) => this.#hear(news));
  }

  /** Listens no more. What is queued is still given, and then `end`. */
  close(): void {
    this.#stopListening();
    this.#add({ type: "end" });
    this.#release();
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<FeedNews> {
    try {
      for (;;) {
        if (this.#queue.length === 0) await new Promise<void>((wake) => (this.#wake = wake));
        for (const news of this.#queue.splice(0)) {
          yield news;
          if (news.type === "end") return;
          if (news.type === "piece") this.#bytes -= news.piece.bytes.length;
          if (this.#bytes <= PATIENT_BYTES / 2) this.#release();
        }
      }
    } finally {
      this.close();
      this.#queue = [];
    }
  }

  #hear(news: FeedNews): Promise<void> | undefined {
    if (news.type !== "piece") return void this.#add(news);
    const { mostBytes, neverWaits } = this.#rules;
    const canWait = !this.#feed.isLive && !neverWaits;
    if (!canWait && this.#bytes > (this.#isDropping ? mostBytes / 2 : mostBytes)) {
      if (!this.#isDropping) this.#add({ type: "lost", atMs: news.atMs, trouble: FALLEN_BEHIND });
      this.#isDropping = true;
      return undefined;
    }
    this.#add(this.#isDropping ? { ...news, follows: false } : news);
    this.#isDropping = false;
    this.#bytes += news.piece.bytes.length;
    return canWait && this.#bytes > PATIENT_BYTES ? new Promise((go) => this.#waiting.push(go)) : undefined;
  }

  #add(news: FeedNews): void {
    this.#queue.push(news);
    this.#wake?.();
  }

  #release(): void {
    for (const go of this.#waiting.splice(0)) go();
  }
}
