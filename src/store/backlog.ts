import { Locked } from "./database.ts";
import type { Library } from "./library.ts";

const RETRY_MS = 500;
/** Another Takeup that writes is done long before. */
const SILENT_MS = 10_000;

type Write = (library: Library) => void;

/**
 * Writes that must not hold up a recording. SQLite waits for a lock with the whole thread, so while another program has
 * the library they are kept here, in their order.
 */
export class Backlog {
  readonly #library: Library;
  readonly #onError: (error: unknown) => void;
  readonly #waiting = new Map<unknown, Write>();
  #retry: NodeJS.Timeout | undefined;
  #lockedSinceMs: number | undefined;
  #isFailing = false;

  /** `onError` hears the first of a run of failures. */
  constructor(library: Library, onError: (error: unknown) => void = () => {}) {
    this.#library = library;
    this.#onError = onError;
  }

  /** It takes the place of one with the same key that still waits. */
  add(write: Write, key: unknown = write): void {
    this.#waiting.set(key, write);
    if (!this.#retry) this.#work();
  }

  /** Waits for the lock once, as long as any write does. */
  close(): void {
    clearTimeout(this.#retry);
    const locked = this.#drain();
    if (locked) this.#fail(locked);
    this.#waiting.clear();
  }

  #work(): void {
    this.#retry = undefined;
    const locked = this.#library.briefly(() => this.#drain());
    this.#lockedSinceMs = locked && (this.#lockedSinceMs ?? performance.now());
    if (this.#lockedSinceMs === undefined) return;
    this.#retry = setTimeout(() => this.#work(), RETRY_MS).unref();
    if (performance.now() - this.#lockedSinceMs > SILENT_MS) this.#fail(locked);
  }

  #drain(): Locked | undefined {
    for (const [key, write] of this.#waiting) {
      try {
        write(this.#library);
        this.#waiting.delete(key);
        this.#isFailing = false;
      } catch (error) {
        if (error instanceof Locked) return error;
        this.#waiting.delete(key);
        this.#fail(error);
      }
    }
    return undefined;
  }

  #fail(error: unknown): void {
    const isNews = !this.#isFailing;
    this.#isFailing = true;
    if (isNews) this.#onError(error);
  }
}
