import type { Channel, ChannelSettings } from "../schedule/channels/channel.ts";
import { type Database, newId } from "./database.ts";
import { checkName, fold } from "./names.ts";
import { Conflict, NotFound } from "./refusals.ts";

interface ChannelRow {
  id: string;
  settings: string;
}

/** The sources that were given a name. Their addresses may hold passwords. */
export class Channels {
  readonly #database: Database;

  constructor(database: Database) {
    this.#database = database;
  }

  /** In the user's order. */
  list(): Channel[] {
    return this.#select("ORDER BY position");
  }

  /** By its id, or by its name whatever the case and accents. */
  find(idOrName: string): Channel | undefined {
    return this.#select("WHERE id = ? OR folded = ?", idOrName, fold(idOrName.trim()))[0];
  }

  get(idOrName: string): Channel {
    const channel = this.find(idOrName);
    if (channel) return channel;
    throw new NotFound(`There is no channel "${idOrName}".`, { cure: "Add a source of that name." });
  }

  add(settings: ChannelSettings): Channel {
    return this.#database.write(() => {
      const id = newId();
      const name = this.#freeName(settings.name, id);
      const sql = "INSERT INTO channels VALUES (?, ?, (SELECT coalesce(max(position), 0) + 1 FROM channels), ?)";
      this.#database.run(sql, id, fold(name), JSON.stringify({ ...settings, name }));
      return this.get(id);
    });
  }

  /** Each key that is given replaces what was there. A new name takes the archive and the timers with it. */
  change(idOrName: string, change: Partial<ChannelSettings>): Channel {
    return this.#database.write(() => {
      const { id, ...before } = this.get(idOrName);
      const name = this.#freeName(change.name ?? before.name, id);
      const settings = JSON.stringify({ ...before, ...change, name });
      this.#database.run("UPDATE channels SET folded = ?, settings = ? WHERE id = ?", fold(name), settings, id);
      for (const table of name === before.name ? [] : ["clips", "log", "counters", "timers", "paddings"]) {
        this.#database.run(`UPDATE OR REPLACE ${table} SET channel = ? WHERE channel = ?`, name, before.name);
      }
      return this.get(id);
    });
  }

  /** These come first, in this order. */
  arrange(ids: string[]): void {
    this.#database.write(() => {
      const order = new Set([...ids.map((id) => this.get(id).id), ...this.list().map(({ id }) => id)]);
      for (const [position, id] of [...order].entries()) {
        this.#database.run("UPDATE channels SET position = ? WHERE id = ?", position, id);
      }
    });
  }

  /** Its recordings and its timers stay. */
  remove(idOrName: string): void {
    this.#database.run("DELETE FROM channels WHERE id = ?", this.get(idOrName).id);
  }

  #freeName(given: string, id: string): string {
    const name = checkName(given, "A channel's name");
    const other = this.find(name);
    if (!other || other.id === id) return name;
    throw new Conflict(`There is a channel "${other.name}" already.`, { cure: "Choose another name." });
  }

  #select(rest: string, ...values: string[]): Channel[] {
    const rows = this.#database.all<ChannelRow>(`SELECT id, settings FROM channels ${rest}`, ...values);
    return rows.map(({ id, settings }) => ({ id, ...JSON.parse(settings) }));
  }
}
