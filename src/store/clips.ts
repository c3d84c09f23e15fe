import type { Clip } from "../schedule/archive/clip.ts";
import type { RecordSettings } from "../schedule/channels/settings.ts";
import type { Database } from "./database.ts";
import { NotFound } from "./refusals.ts";

/** All that a clip's chores need, so that another process can do them after a crash. */
export interface Aftercare extends Pick<RecordSettings, "encoding" | "mirror" | "recipe" | "speed" | "overwrite"> {
  /** The recording folder that it lies in, perhaps in a folder of its own. */
  folder: string;
  artist?: string;
  /** The earlier file whose place it takes, once it is finished. */
  replaces?: string;
}

export interface ClipQuery {
  channel?: string;
  /** Those that reach into this span. */
  fromMs?: number;
  toMs?: number;
  take?: string;
  booking?: string;
  latestFirst?: boolean;
  limit?: number;
}

type ClipRow = Pick<Clip, "id" | "channel"> & { clip: string };

function clipOf({ id, channel, clip }: ClipRow): Clip {
  return { ...JSON.parse(clip), id, channel };
}

function columnsOf({ id, channel, ...clip }: Clip): [number, number, string, string] {
  return [Date.parse(clip.start), Date.parse(clip.end), clip.state, JSON.stringify(clip)];
}

/** The archive's index. A clip that is not done has an owner: the process that writes it or does its chores. */
export class Clips {
  readonly #database: Database;

  constructor(database: Database) {
    this.#database = database;
  }

  add(clip: Clip, aftercare: Aftercare, owner: string): void {
    const sql = `
      INSERT INTO clips (id, channel, take, booking, owner, aftercare, start_ms, end_ms, state, clip)
      VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`;
    const { id, channel, take, booking = null } = clip;
    this.#database.run(sql, id, channel, take, booking, owner, JSON.stringify(aftercare), ...columnsOf(clip));
  }

  find(id: string): Clip | undefined {
    const row = this.#database.get<ClipRow>("SELECT id, channel, clip FROM clips WHERE id = ?", id);
    return row && clipOf(row);
  }

  get(id: string): Clip {
    const clip = this.find(id);
    if (!clip) throw new NotFound(`There is no clip "${id}" in the archive.`, { cure: "It may have been deleted." });
    return clip;
  }

  aftercare(id: string): Aftercare {
    const sql = "SELECT aftercare FROM clips WHERE id = ?";
    return JSON.parse(this.#database.all<{ aftercare: string }>(sql, this.get(id).id)[0].aftercare);
  }

  /** Keys that are not given stay, so that the writer and a user can each change their own. */
  change(id: string, change: Partial<Clip>): Clip {
    return this.#database.write(() => {
      const before = this.get(id);
      const clip = { ...before, ...change, id, channel: before.channel };
      const sql = "UPDATE clips SET start_ms = ?, end_ms = ?, state = ?, clip = ? WHERE id = ?";
      this.#database.run(sql, ...columnsOf(clip), id);
      return clip;
    });
  }

  list({ channel, fromMs, toMs, take, booking, latestFirst, limit = -1 }: ClipQuery = {}): Clip[] {
    const tests = { "channel = ?": channel, "end_ms > ?": fromMs, "start_ms < ?": toMs, "take = ?": take };
    const asked = Object.entries({ ...tests, "booking = ?": booking }).filter(([, value]) => value !== undefined);
    const where = ["1", ...asked.map(([test]) => test)].join(" AND ");
    const order = latestFirst ? "start_ms DESC, serial DESC" : "start_ms, serial";
    const sql = `SELECT id, channel, clip FROM clips WHERE ${where} ORDER BY ${order} LIMIT ?`;
    return this.#database.all<ClipRow>(sql, ...asked.map(([, value]) => value ?? null), limit).map(clipOf);
  }

  /** Of several that were written to one path, the one whose sound is in the file. */
  latestAt(path: string): Clip | undefined {
    const sql = "SELECT id, channel, clip FROM clips WHERE clip ->> 'path' = ? ORDER BY serial DESC LIMIT 1";
    return this.#database.all<ClipRow>(sql, path).map(clipOf)[0];
  }

  /** The channels that have any, by name. */
  channels(): { name: string; clips: number; startMs: number; endMs: number }[] {
    return this.#database.all(`
      SELECT channel AS name, count(*) AS clips, min(start_ms) AS startMs, max(end_ms) AS endMs
      FROM clips GROUP BY channel ORDER BY channel`);
  }

  /** Of the clips that are not done. */
  owners(): string[] {
    const rows = this.#database.all<{ owner: string }>("SELECT DISTINCT owner FROM clips WHERE state <> 'done'");
    return rows.map(({ owner }) => owner);
  }

  /** Passes the unfinished clips of an owner that is gone to another, and gives them. */
  inherit(gone: string, heir: string): Clip[] {
    const sql = "UPDATE clips SET owner = ? WHERE owner = ? AND state <> 'done' RETURNING id, channel, clip";
    return this.#database.all<ClipRow>(sql, heir, gone).map(clipOf);
  }

  /** Makes the chores that failed due again, for an owner. Gives nothing if there are none, or others are under way. */
  reopen(id: string, owner: string): Clip | undefined {
    return this.#database.write(() => {
      const { state, troubles } = this.get(id);
      if (state !== "done" || troubles.length === 0) return undefined;
      this.#database.run("UPDATE clips SET owner = ? WHERE id = ?", owner, id);
      return this.change(id, { state: "closed", chores: troubles.map(({ chore }) => chore), troubles: [] });
    });
  }

  /** From the index alone. */
  forget(id: string): void {
    this.#database.run("DELETE FROM clips WHERE id = ?", id);
  }

  /** The next number for a channel's file names. */
  count(channel: string): number {
    const sql = "INSERT INTO counters VALUES (?, 1) ON CONFLICT DO UPDATE SET last = last + 1 RETURNING last";
    return this.#database.all<{ last: number }>(sql, channel)[0].last;
  }

  lastCount(channel: string): number {
    return this.#database.get<{ last: number }>("SELECT last FROM counters WHERE channel = ?", channel)?.last ?? 0;
  }

  countFrom(channel: string, next: number): void {
    this.#database.run("REPLACE INTO counters VALUES (?, ?)", channel, next - 1);
  }
}
