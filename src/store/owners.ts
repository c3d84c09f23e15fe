import { mkdirSync, readdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileError } from "../media/file-error.ts";
import { newId, tryLock } from "./database.ts";
import type { Home } from "./home.ts";

/** A younger file may be about to be locked. */
const STALE_MS = 60_000;

/** A process that records. It holds a lock, which the system frees however it ends, so others can tell that it is gone. */
export class Owner {
  readonly id = newId();
  readonly #folder: string;
  #unlock: (() => void) | undefined;

  constructor(home: Home) {
    this.#folder = join(home.path, "owners");
  }

  /** Gives its id, which from now on is seen to be alive. */
  claim(): string {
    this.#unlock ??= this.#lock(this.id);
    return this.id;
  }

  /** Runs `work` if the other owner is gone, while no third can do the same. */
  succeed<Result>(other: string, work: () => Result): Result | undefined {
    const unlock = other === this.id ? undefined : this.#lock(other);
    if (!unlock) return undefined;
    try {
      return work();
    } finally {
      unlock();
      rmSync(this.#pathOf(other), { force: true });
    }
  }

  /** Removes the locks of those that were killed with nothing unfinished. */
  sweep(): void {
    this.#make();
    for (const name of readdirSync(this.#folder).filter((one) => one.endsWith(".lock"))) {
      const madeMs = statSync(join(this.#folder, name), { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
      if (Date.now() - madeMs > STALE_MS) this.succeed(name.replace(/\.lock$/, ""), () => {});
    }
  }

  release(): void {
    if (!this.#unlock) return;
    this.#unlock();
    this.#unlock = undefined;
    rmSync(this.#pathOf(this.id), { force: true });
  }

  #lock(id: string): (() => void) | undefined {
    this.#make();
    return tryLock(this.#pathOf(id));
  }

  #make(): void {
    try {
      mkdirSync(this.#folder, { recursive: true });
    } catch (error) {
      throw fileError(error, this.#folder, "write");
    }
  }

  #pathOf(id: string): string {
    return join(this.#folder, `${id}.lock`);
  }
}
