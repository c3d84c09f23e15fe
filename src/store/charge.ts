/** Of the servers on one library, one is in charge of recording. It leaves its address there for the command line. */
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { tryLock } from "./database.ts";
import type { Home } from "./home.ts";

export interface ServerAddress {
  url: string;
  token?: string;
}

const LOCK = "recorder.lock";
const NOTE = "server.json";

export class Charge {
  readonly #home: Home;
  #unlock: (() => void) | undefined;

  constructor(home: Home) {
    this.#home = home;
  }

  get isHeld(): boolean {
    return this.#unlock !== undefined;
  }

  /** False while another server holds it. */
  take(): boolean {
    this.#unlock ??= tryLock(join(this.#home.path, LOCK));
    return this.isHeld;
  }

  leaveAddress(address: ServerAddress): void {
    writeFileSync(join(this.#home.path, NOTE), JSON.stringify({ version: 1, ...address }), { mode: 0o600 });
  }

  release(): void {
    try {
      if (this.#unlock) rmSync(join(this.#home.path, NOTE), { force: true });
    } finally {
      this.#unlock?.();
      this.#unlock = undefined;
    }
  }
}

/** The note of a server that was killed does not count, since another library's may have its port by now. */
export function serverInCharge(homePath: string): ServerAddress | undefined {
  const note = join(homePath, NOTE);
  if (!existsSync(note)) return undefined;
  const unlock = tryLock(join(homePath, LOCK));
  unlock?.();
  try {
    return unlock ? undefined : JSON.parse(readFileSync(note, "utf8"));
  } catch {
    return undefined;
  }
}
