import type { FeedListener, FeedNews } from "./feed.ts";

/** The listeners of a feed. */
export class Audience {
  readonly #listeners = new Set<FeedListener>();

  readonly listen = (listener: FeedListener): (() => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };

  /** Gives a promise only if a listener asks for time. */
  tell(news: FeedNews): Promise<unknown> | undefined {
    const waits = [...this.#listeners].map((listener) => listener(news)).filter((wait) => wait instanceof Promise);
    return waits.length > 0 ? Promise.all(waits) : undefined;
  }
}
