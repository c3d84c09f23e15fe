import type { LogEntry, NewLogEntry } from "../schedule/archive/clip.ts";
import { isoOf } from "../schedule/clock.ts";
import type { Database } from "./database.ts";

export interface LogQuery {
  channel?: string;
  kinds?: LogEntry["kind"][];
  /** Those that reach into this span. */
  fromMs?: number;
  toMs?: number;
  /** The latest so many. */
  limit?: number;
}

interface LogRow extends Pick<LogEntry, "id" | "kind" | "message"> {
  at_ms: number;
  end_ms: number | null;
  channel: string | null;
  clip: string | null;
  count: number | null;
}

function entryOf({ id, kind, message, at_ms, end_ms, channel, clip, count }: LogRow): LogEntry {
  const at = isoOf(at_ms);
  const end = end_ms === null ? undefined : isoOf(end_ms);
  return {
    id,
    kind,
    at,
    end,
    channel: channel ?? undefined,
    clip: clip ?? undefined,
    count: count ?? undefined,
    message,
  };
}

/** All that the recorder did and met. */
export class Log {
  readonly #database: Database;

  constructor(database: Database) {
    this.#database = database;
  }

  add({ kind, at, end, channel, clip, count, message }: NewLogEntry): LogEntry {
    const sql = `
      INSERT INTO log (kind, at_ms, end_ms, channel, clip, count, message) VALUES (?, ?, ?, ?, ?, ?, ?) RETURNING *`;
    const span = [Date.parse(at), end === undefined ? null : Date.parse(end)];
    const facts = [channel ?? null, clip ?? null, count ?? null, message];
    return entryOf(this.#database.all<LogRow>(sql, kind, ...span, ...facts)[0]);
  }

  /** Of a gap or a silence. */
  end(id: number, end: string, message: string): void {
    this.#database.run("UPDATE log SET end_ms = ?, message = ? WHERE id = ?", Date.parse(end), message, id);
  }

  /** Those that it speaks of. Entries about the program itself have none. */
  channels(): (string | undefined)[] {
    const rows = this.#database.all<Pick<LogRow, "channel">>("SELECT DISTINCT channel FROM log");
    return rows.map(({ channel }) => channel ?? undefined);
  }

  /** Drops a channel's entries from before an instant, but for those from the time of a clip that is still there. */
  trim(channel: string | undefined, beforeMs: number): void {
    const sql = `
      DELETE FROM log WHERE channel IS ? AND at_ms < ? AND NOT EXISTS (
        SELECT 1 FROM clips WHERE clips.channel = log.channel
          AND clips.start_ms <= coalesce(log.end_ms, log.at_ms) AND clips.end_ms >= log.at_ms)`;
    this.#database.run(sql, channel ?? null, beforeMs);
  }

  /** The latest first. */
  list({ channel, kinds, fromMs, toMs, limit = -1 }: LogQuery = {}): LogEntry[] {
    const asked = Object.entries({
      "channel = ?": channel,
      "kind IN (SELECT value FROM json_each(?))": kinds && JSON.stringify(kinds),
      "coalesce(end_ms, at_ms) >= ?": fromMs,
      "at_ms < ?": toMs,
    }).filter(([, value]) => value !== undefined);
    const where = ["1", ...asked.map(([test]) => test)].join(" AND ");
    const sql = `SELECT * FROM log WHERE ${where} ORDER BY at_ms DESC, id DESC LIMIT ?`;
    return this.#database.all<LogRow>(sql, ...asked.map(([, value]) => value ?? null), limit).map(entryOf);
  }
}
