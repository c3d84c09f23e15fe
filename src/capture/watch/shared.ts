import type { Feed } from "../feed.ts";

/** Work on a feed that is done once for all who want it, and only while anybody does. */
export class SharedWork<Result> {
  readonly #running = new WeakMap<
    Feed,
    Map<string, { listeners: Set<(result: Result) => unknown>; stop(): unknown }>
  >();

  /** The first to ask for a `kind` has it started. Gives the way to leave. */
  join(
    feed: Feed,
    kind: string,
    listener: (result: Result) => unknown,
    start: (tell: (result: Result) => unknown) => () => unknown,
  ): () => void {
    const kinds = this.#running.get(feed) ?? new Map();
    this.#running.set(feed, kinds);
    if (!kinds.has(kind)) {
      const listeners = new Set<typeof listener>();
      const stop = start((result) => {
        for (const each of [...listeners]) each(result);
      });
      kinds.set(kind, { listeners, stop });
    }
    const { listeners, stop } = kinds.get(kind);
    const own = (result: Result) => listener(result);
    listeners.add(own);
    return () => {
      if (!listeners.delete(own) || listeners.size > 0) return;
      kinds.delete(kind);
      stop();
    };
  }
}
