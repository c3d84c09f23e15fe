import { appendFile, rm, stat } from "node:fs/promises";
import { join, parse } from "node:path";
import { plural } from "../../amounts.ts";
import { formatTime } from "../../dsp/time.ts";
import type { Clip, NewLogEntry } from "../../schedule/archive/clip.ts";
import { logLine } from "../../schedule/archive/log-line.ts";
import { isoOf } from "../../schedule/clock.ts";
import type { Ledger } from "../take-order.ts";

type Kind = NewLogEntry["kind"];

/** Dropped frames are told together, at most so often. */
const GATHER_MS = 10_000;

/** The ledger has the line too, and the disk may be the very trouble. */
async function append(path: string, line: string): Promise<void> {
  await appendFile(path, `${line}\n`).catch(async () => (await stat(path)).size === 0 && rm(path));
}

/** Tells the ledger what happens to a take. What is missing from a file is also written beside it. */
export class Journal {
  readonly #ledger: Ledger;
  readonly #channel: string;
  #clip: Clip | undefined;
  #writing = Promise.resolve();
  #gap: { atMs: number; cause: string; end: ReturnType<Ledger["log"]> } | undefined;
  #dropped: { atMs: number; lastMs: number; count: number } | undefined;

  constructor(ledger: Ledger, channel: string) {
    this.#ledger = ledger;
    this.#channel = channel;
  }

  /** What follows is about this file. */
  turnTo(clip: Clip | undefined): void {
    this.tellDropped();
    this.#clip = clip;
  }

  say(kind: Kind, atMs: number, message: string, more?: Partial<NewLogEntry>): ReturnType<Ledger["log"]> {
    return this.#ledger.log({
      kind,
      at: isoOf(atMs),
      channel: this.#channel,
      clip: this.#clip?.id,
      message,
      ...more,
    });
  }

  /** Also beside the file. */
  note(kind: Kind, atMs: number, message: string, more?: Partial<NewLogEntry>): void {
    this.say(kind, atMs, message, more);
    this.#write(kind, atMs, message);
  }

  beginGap(atMs: number, cause: string): void {
    if (this.#gap) return;
    this.#gap = { atMs, cause, end: this.say("gap", atMs, cause) };
    this.#write("gap", atMs, cause);
  }

  endGap(atMs: number, isOver = true): void {
    if (!this.#gap) return;
    const { cause, end, atMs: fromMs } = this.#gap;
    const length = formatTime(Math.max(0, atMs - fromMs) / 1000, 1);
    const outcome = isOver
      ? `The recording went on after a gap of ${length}.`
      : `The gap lasted to the end, ${length}.`;
    end(isoOf(Math.max(atMs, fromMs)), `${cause} ${outcome}`);
    this.#write("gap", atMs, outcome);
    this.#gap = undefined;
  }

  /** For every piece, so that what has gathered is told in time. */
  countDropped(atMs: number, count = 0): void {
    if (this.#dropped && atMs - this.#dropped.atMs >= GATHER_MS) this.tellDropped();
    if (count > 0)
      this.#dropped = { atMs: this.#dropped?.atMs ?? atMs, lastMs: atMs, count: count + (this.#dropped?.count ?? 0) };
  }

  tellDropped(): void {
    if (!this.#dropped) return;
    const { atMs, lastMs, count } = this.#dropped;
    this.#dropped = undefined;
    const what = plural(count, "frame or packet was", "frames or packets were");
    this.note("dropped", atMs, `${what} lost before reaching Takeup.`, { count, end: isoOf(lastMs) });
  }

  /** Settles when all is written. */
  settle(): Promise<void> {
    return this.#writing;
  }

  #write(kind: Kind, atMs: number, message: string): void {
    if (!this.#clip) return;
    const { dir, name } = parse(this.#clip.path);
    const path = join(dir, `${name}.log`);
    const line = logLine({ id: 0, kind, at: isoOf(atMs), channel: this.#channel, message });
    this.#writing = this.#writing.then(() => append(path, line)).catch(() => {});
  }
}
