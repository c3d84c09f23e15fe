import { randomBytes } from "node:crypto";
import Sqlite from "better-sqlite3";
import { TakeupError } from "../errors.ts";
import { MIGRATIONS } from "./migrations.ts";

type Value = string | number | Buffer | null;

const BUSY_TIMEOUT_MS = 10_000;
const BRIEF_TIMEOUT_MS = 50;
const FROM_BACKUP = "Put back a copy of it, or move it away to start an empty library.";
const CHECK_RIGHTS = "Check the permissions of its folder, or set TAKEUP_HOME to another.";

const CAUSES: Record<string, [cause: string, cure: string]> = {
  BUSY: ["another program keeps it locked", "Close that program and try again."],
  FULL: ["the disk is full", "Free some space."],
  IOERR: ["the disk reported a fault", "Check the disk, and that it has room."],
  CORRUPT: ["it is damaged", FROM_BACKUP],
  NOTADB: ["it is damaged, or is no library", FROM_BACKUP],
  READONLY: ["it is read-only", CHECK_RIGHTS],
  CANTOPEN: ["it cannot be opened", CHECK_RIGHTS],
};

export class Locked extends TakeupError {}

function worded<Result>(path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    const known = error instanceof Sqlite.SqliteError && CAUSES[error.code.split("_")[1]];
    const Failure = isBusy(error) ? Locked : TakeupError;
    throw known ? new Failure(`${path}: ${known[0]}.`, { cure: known[1], cause: error }) : error;
  }
}

export function newId(): string {
  return randomBytes(8).toString("hex");
}

export function toJson(value: unknown): string | null {
  return value === undefined ? null : JSON.stringify(value);
}

export function fromJson<Parsed>(text: string | null): Parsed | undefined {
  return text === null ? undefined : JSON.parse(text);
}

/** The library's SQLite file. Any number of processes may have it open. */
export class Database {
  /** Called when this process has changed something. */
  onWrite = (): void => {};
  readonly #path: string;
  readonly #sqlite: Sqlite.Database;
  readonly #statements = new Map<string, Sqlite.Statement<Value[]>>();
  #isBrief = false;

  constructor(path: string, migrations = MIGRATIONS) {
    this.#path = path;
    this.#sqlite = worded(path, () => new Sqlite(path, { timeout: BUSY_TIMEOUT_MS }));
    try {
      worded(path, () => this.#setUp(migrations));
    } catch (error) {
      this.close();
      throw error;
    }
  }

  get<Row>(sql: string, ...values: Value[]): Row | undefined {
    return worded(this.#path, () => this.#prepared(sql).get(...values) as Row | undefined);
  }

  all<Row>(sql: string, ...values: Value[]): Row[] {
    return worded(this.#path, () => this.#prepared(sql).all(...values) as Row[]);
  }

  /** Gives the number of rows that changed. */
  run(sql: string, ...values: Value[]): number {
    const { changes } = worded(this.#path, () => this.#prepared(sql).run(...values));
    if (changes > 0) this.onWrite();
    return changes;
  }

  /** All or nothing. The lock is taken first, since SQLite cannot wait for it in a transaction that began by reading. */
  write<Result>(work: () => Result): Result {
    return worded(this.#path, () => this.#sqlite.transaction(work).immediate());
  }

  /** Several queries that see the same moment. */
  read<Result>(work: () => Result): Result {
    return worded(this.#path, () => this.#sqlite.transaction(work).deferred());
  }

  /** For work that is tried again later: it throws `Locked` after a moment, where another write would go on waiting. */
  briefly<Result>(work: () => Result): Result {
    if (this.#isBrief || !this.#sqlite.open) return work();
    this.#setBrief(true);
    try {
      return work();
    } finally {
      this.#setBrief(false);
    }
  }

  close(): void {
    this.#sqlite.close();
  }

  #setBrief(isBrief: boolean): void {
    this.#isBrief = isBrief;
    this.#sqlite.exec(`PRAGMA busy_timeout = ${isBrief ? BRIEF_TIMEOUT_MS : BUSY_TIMEOUT_MS}`);
  }

  #prepared(sql: string): Sqlite.Statement<Value[]> {
    const statement = this.#statements.get(sql) ?? this.#sqlite.prepare<Value[]>(sql);
    this.#statements.set(sql, statement);
    return statement;
  }

  #setUp(migrations: string[]): void {
    const isCurrent = this.#format(migrations.length) === migrations.length;
    this.#switchToWriteAheadLog();
    this.#sqlite.pragma("synchronous = NORMAL");
    this.#sqlite.pragma("foreign_keys = ON");
    if (isCurrent) return;
    this.write(() => {
      // Another process may have migrated it while this one waited for the lock.
      for (const migration of migrations.slice(this.#format(migrations.length))) this.#sqlite.exec(migration);
      this.#sqlite.pragma(`user_version = ${migrations.length}`);
    });
  }

  /** Of two processes that switch a new file at once, SQLite refuses one without waiting. */
  #switchToWriteAheadLog(): void {
    const deadline = Date.now() + BUSY_TIMEOUT_MS;
    for (;;) {
      try {
        this.#sqlite.pragma("journal_mode = WAL");
        return;
      } catch (error) {
        if (!isBusy(error) || Date.now() > deadline) throw error;
      }
    }
  }

  #format(latest: number): number {
    const format = this.#sqlite.pragma("user_version", { simple: true }) as number;
    if (format <= latest) return format;
    throw new TakeupError(`${this.#path}: it is in library format ${format}, and this Takeup reads format ${latest}.`, {
      cure: "Update Takeup, or set TAKEUP_HOME to another folder.",
    });
  }
}

function isBusy(error: unknown): boolean {
  return error instanceof Sqlite.SqliteError && error.code.startsWith("SQLITE_BUSY");
}

/** A lock that the system frees however its holder ends. Gives the way to free it, or nothing if another holds it. */
export function tryLock(path: string): (() => void) | undefined {
  return worded(path, () => {
    const file = new Sqlite(path, { timeout: 0 });
    try {
      file.pragma("journal_mode = MEMORY");
      file.exec("BEGIN EXCLUSIVE");
      return () => void file.close();
    } catch (error) {
      file.close();
      if (isBusy(error)) return undefined;
      throw error;
    }
  });
}
