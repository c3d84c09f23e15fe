import { type Database, fromJson } from "./database.ts";

/** Small things that hold for the whole library, such as padding rules and encoder presets, each as JSON under a key. */
export class Preferences {
  readonly #database: Database;

  constructor(database: Database) {
    this.#database = database;
  }

  get<Value>(key: string): Value | undefined {
    const row = this.#database.get<{ value: string }>("SELECT value FROM preferences WHERE key = ?", key);
    return fromJson(row?.value ?? null);
  }

  set(key: string, value: unknown): void {
    this.#database.run("REPLACE INTO preferences VALUES (?, ?)", key, JSON.stringify(value));
  }
}
