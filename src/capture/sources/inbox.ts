/** From events to iteration. A stream's own iterator drops what it holds when the stream fails; this does not. */
export class Inbox<Item> implements AsyncIterable<Item[]> {
  #items: Item[] = [];
  #ending?: { error?: unknown };
  #wake?: () => void;

  /** One that `canWait` is given out with the next that cannot, or at a `nudge`. */
  put(item: Item, canWait = false): void {
    if (this.#ending) return;
    this.#items.push(item);
    if (!canWait) this.nudge();
  }

  readonly nudge = (): void => this.#wake?.();

  /** What was put in before is still given out. Only the first end counts. */
  readonly end = (error?: unknown): void => {
    this.#ending ??= { error };
    this.#wake?.();
  };

  async *[Symbol.asyncIterator](): AsyncGenerator<Item[]> {
    while (this.#items.length > 0 || !this.#ending) {
      if (this.#items.length > 0) yield this.#items.splice(0);
      else await new Promise<void>((wake) => (this.#wake = wake));
    }
    if (this.#ending.error) throw this.#ending.error;
  }
}

/** Calls `action` on an abort, also one that is past, until the returned function is called. */
export function onAbort(signal: AbortSignal, action: () => void): () => void {
  if (signal.aborted) action();
  else signal.addEventListener("abort", action, { once: true });
  return () => signal.removeEventListener("abort", action);
}
