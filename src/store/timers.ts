import { isoOf } from "../schedule/clock.ts";
import { DEFAULT_RULES } from "../schedule/timers/default-rules.ts";
import type { Period } from "../schedule/timers/period.ts";
import type { Report } from "../schedule/timers/report.ts";
import type { PaddingRule, Timer, TimerRules, TimerSettings } from "../schedule/timers/timer.ts";
import { type Database, newId } from "./database.ts";
import type { Preferences } from "./preferences.ts";
import { NotFound } from "./refusals.ts";

interface TimerRow extends Pick<Timer, "id" | "channel"> {
  timer: string;
}

const RULES_KEY = "timer-rules";

/** The timers, the rules for all of them, and what became of each. */
export class Timers {
  readonly #database: Database;
  readonly #preferences: Preferences;
  readonly #now: () => number;

  constructor(database: Database, preferences: Preferences, now: () => number) {
    this.#database = database;
    this.#preferences = preferences;
    this.#now = now;
  }

  /** The deleted ones too, in the order of entry. */
  list(): Timer[] {
    return this.#select("ORDER BY rowid");
  }

  get(id: string): Timer {
    const [timer] = this.#select("WHERE id = ?", id);
    if (timer) return timer;
    throw new NotFound(`There is no timer "${id}".`, { cure: "It may have been removed for good." });
  }

  add(settings: TimerSettings): Timer {
    return this.#save({ ...settings, id: newId() });
  }

  /** Replaces all its settings. One that is switched on again records again, even if it had been stopped. */
  replace(id: string, settings: TimerSettings, isDeleted?: boolean): Timer {
    return this.#database.write(() => {
      const before = this.get(id);
      const deleted = (isDeleted ?? before.deleted) || undefined;
      if (before.deleted || !before.enabled) {
        this.#database.run("UPDATE reports SET report = json_remove(report, '$.isStopped') WHERE timer = ?", id);
      }
      return this.#save({ ...settings, id, deleted });
    });
  }

  /** For good. Its recordings stay. */
  forget(id: string): void {
    this.#database.run("DELETE FROM timers WHERE id = ?", this.get(id).id);
  }

  rules(): TimerRules {
    const sql = "SELECT channel, rule FROM paddings ORDER BY position";
    const rows = this.#database.all<{ channel: string | null; rule: string }>(sql);
    const padding = rows.map(
      ({ channel, rule }): PaddingRule => ({ ...JSON.parse(rule), ...(channel && { channel }) }),
    );
    return { ...DEFAULT_RULES, ...this.#preferences.get<Partial<TimerRules>>(RULES_KEY), padding };
  }

  changeRules(change: Partial<TimerRules>): TimerRules {
    return this.#database.write(() => {
      const given = Object.entries(change).filter(([, value]) => value !== undefined);
      const { padding, ...rest }: TimerRules = { ...this.rules(), ...Object.fromEntries(given) };
      this.#preferences.set(RULES_KEY, rest);
      this.#database.run("DELETE FROM paddings");
      for (const [position, { channel = null, ...rule }] of padding.entries()) {
        this.#database.run("INSERT INTO paddings VALUES (?, ?, ?)", position, channel, JSON.stringify(rule));
      }
      this.#database.run("UPDATE changes SET timers = timers + 1");
      return this.rules();
    });
  }

  /** Of the programmes that reach into a span, in order of time. */
  reports({ startMs, endMs }: Period): Report[] {
    return this.#reports("end_ms > ? AND start_ms < ? ORDER BY start_ms", startMs, endMs);
  }

  report(timer: string, startMs: number): Report | undefined {
    return this.#reports("timer = ? AND start_ms = ?", timer, startMs)[0];
  }

  /** Those with no outcome yet. */
  openReports(): Report[] {
    return this.#reports("is_open");
  }

  /** Keys that are not given stay. A timer that is gone gets none. */
  amendReport(timer: string, { startMs, endMs }: Period, change: Partial<Report>): void {
    const report = { bookings: [], ...this.report(timer, startMs), ...change, timer, startMs, endMs };
    const sql = "REPLACE INTO reports SELECT id, ?, ?, ?, ? FROM timers WHERE id = ?";
    this.#database.run(sql, startMs, endMs, Number(!report.outcome), JSON.stringify(report), timer);
  }

  forgetReport(timer: string, startMs: number): void {
    this.#database.run("DELETE FROM reports WHERE timer = ? AND start_ms = ?", timer, startMs);
  }

  forgetReportsBefore(ms: number): void {
    this.#database.run("DELETE FROM reports WHERE end_ms < ?", ms);
  }

  #save({ id, channel, ...timer }: Omit<Timer, "changed">): Timer {
    const sql =
      "INSERT INTO timers VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET channel = excluded.channel, timer = excluded.timer";
    this.#database.run(sql, id, channel, JSON.stringify({ ...timer, changed: isoOf(this.#now()) }));
    return this.get(id);
  }

  #select(rest: string, ...values: string[]): Timer[] {
    const rows = this.#database.all<TimerRow>(`SELECT id, channel, timer FROM timers ${rest}`, ...values);
    return rows.map(({ id, channel, timer }) => ({ id, channel, ...JSON.parse(timer) }));
  }

  #reports(where: string, ...values: (string | number)[]): Report[] {
    const rows = this.#database.all<{ report: string }>(`SELECT report FROM reports WHERE ${where}`, ...values);
    return rows.map(({ report }) => JSON.parse(report));
  }
}
