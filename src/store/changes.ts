import type { Database } from "./database.ts";
import type { Jobs } from "./jobs.ts";
import type { Change, TransportOrder } from "./records.ts";

const TOPICS = ["library", "channels", "timers", "archive"] as const;

type Counts = Record<(typeof TOPICS)[number] | "jobs", number>;

const POLL_MS = 200;

/** News of the library: at once of what this process did, and within a moment of what any other did. */
export class Changes {
  readonly #database: Database;
  readonly #jobs: Jobs;
  readonly #onError: (error: unknown) => void;
  readonly #listeners = new Set<(change: Change) => void>();
  readonly #poll: NodeJS.Timeout;
  #soon: NodeJS.Immediate | undefined;
  #seen: Counts;

  constructor(database: Database, jobs: Jobs, onError: (error: unknown) => void) {
    this.#database = database;
    this.#jobs = jobs;
    this.#onError = onError;
    this.#seen = this.#counts();
    this.#poll = setInterval(this.#look, POLL_MS).unref();
    database.onWrite = () => {
      this.#soon ??= setImmediate(this.#look);
    };
  }

  /** Gives the way to stop listening. */
  listen(listener: (change: Change) => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** Passes on what is stored nowhere, so only this process's listeners hear of it. */
  tell(order: TransportOrder): void {
    for (const listener of this.#listeners) listener(order);
  }

  close(): void {
    this.#database.onWrite = () => {};
    clearInterval(this.#poll);
    clearImmediate(this.#soon);
  }

  #counts(): Counts {
    return this.#database.all<Counts>("SELECT * FROM changes")[0];
  }

  readonly #look = (): void => {
    clearImmediate(this.#soon);
    this.#soon = undefined;
    try {
      for (const change of this.#database.read(() => this.#news())) {
        for (const listener of this.#listeners) listener(change);
      }
    } catch (error) {
      this.#onError(error);
    }
  };

  #news(): Change[] {
    const before = this.#seen;
    this.#seen = this.#counts();
    const jobs = this.#jobs.changedSince(before.jobs).map((job): Change => ({ type: "job", job }));
    return [...TOPICS.filter((type) => this.#seen[type] !== before[type]).map((type) => ({ type })), ...jobs];
  }
}
