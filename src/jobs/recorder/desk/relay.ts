import { Audience } from "../../../capture/audience.ts";
import { type Feed, type FeedNews, secondsOf } from "../../../capture/feed.ts";
import type { FeedPool, Lease, Opening } from "./feed-pool.ts";

/** A feed that stays while the source behind it is exchanged. Its listeners are told of that as of a gap. */
export class Relay implements Feed {
  /** Where the latest piece ended, by the clock. */
  headMs: number | undefined;
  readonly #audience = new Audience();
  readonly listen = this.#audience.listen;
  readonly #pool: FeedPool;
  #lease: Lease | undefined;
  #stopListening = () => {};
  #work = Promise.resolve();
  #wanted: Opening | undefined;
  #isLive = true;
  #follows = false;
  #hasEnded = false;

  constructor(pool: FeedPool, opening: Opening) {
    this.#pool = pool;
    this.switchTo(opening);
  }

  get isLive(): boolean {
    return this.#isLive;
  }

  switchTo(opening: Opening): void {
    this.#wanted = opening;
    this.#stopListening();
    if (this.#follows) {
      const trouble = { message: "The source is opened anew, with other settings." };
      this.#pass({ type: "lost", atMs: this.headMs ?? Date.now(), trouble });
    }
    this.#then(async () => {
      await this.#release();
      if (this.#wanted !== opening) return;
      this.#lease = await this.#pool.lease(opening);
      if (this.#wanted === opening) this.#stopListening = this.#lease.feed.listen((news) => this.#pass(news));
    });
  }

  reopen(): void {
    this.#lease?.feed.reopen();
  }

  close(): Promise<void> {
    this.#wanted = undefined;
    return this.#then(async () => {
      await this.#release();
      this.#stopListening();
      this.#pass({ type: "end" });
    });
  }

  #then(step: () => Promise<void>): Promise<void> {
    this.#work = this.#work.then(step).catch((error) => void this.#pass({ type: "end", error }));
    return this.#work;
  }

  async #release(): Promise<void> {
    const lease = this.#lease;
    this.#lease = undefined;
    await lease?.release();
  }

  #pass(news: FeedNews): unknown {
    if (this.#hasEnded) return undefined;
    this.#hasEnded = news.type === "end";
    if (news.type === "lost") this.#follows = false;
    if (news.type !== "piece") return this.#audience.tell(news);
    // A shared device may be in mid-flow.
    const arrival = this.#follows || !news.follows ? news : { ...news, follows: false };
    this.#follows = true;
    this.#isLive = this.#lease?.feed.isLive ?? this.#isLive;
    this.headMs = news.atMs + 1000 * secondsOf(news.piece);
    return this.#audience.tell(arrival);
  }
}
