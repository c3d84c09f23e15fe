import { rm } from "node:fs/promises";
import type { Clip, Mark } from "../../schedule/archive/clip.ts";
import { isoOf } from "../../schedule/clock.ts";
import { type Arrival, secondsOf } from "../feed.ts";
import { cutArrival, endOf } from "../past.ts";
import type { Piece } from "../streams/layout.ts";
import type { Ledger } from "../take-order.ts";
import { Stopwatch } from "./tally.ts";
import type { Writer } from "./writer.ts";

const UPDATE_MS = 2000;
/** What a power cut may cost. */
const SYNC_MS = 5000;
/** A file that has strayed so far from the clock begins a new run. */
const STRAY_MS = 1000;

/** A transport stream of tables alone, such as a guide, holds something and yet has no length. */
export function isTimeless({ signal }: Clip): boolean {
  return !signal.sound && !signal.picture;
}

/** One file of a take while it is written, with its record. It keeps the pieces that the disk may yet refuse. */
export class ClipFile {
  readonly clip: Clip;
  readonly folder: string;
  readonly writer: Writer;
  readonly #ledger: Ledger;
  readonly #length = new Stopwatch();
  #unsafe: { arrival: Arrival; seconds: number }[] = [];
  #run = { atMs: 0, seconds: 0 };
  #endMs: number;
  #updatedMs = -Infinity;
  #syncedMs = performance.now();

  constructor(clip: Clip, folder: string, writer: Writer, ledger: Ledger) {
    this.clip = clip;
    this.folder = folder;
    this.writer = writer;
    this.#ledger = ledger;
    this.#endMs = Date.parse(clip.start);
    this.#run.atMs = this.#endMs;
  }

  get seconds(): number {
    return this.#length.seconds;
  }

  add(arrival: Arrival): void {
    const { piece, atMs, follows } = arrival;
    const { seconds } = this;
    const strayMs = Math.abs(atMs - this.#run.atMs - 1000 * (seconds - this.#run.seconds));
    if (seconds > 0 && (!follows || strayMs > STRAY_MS)) {
      this.#run = { atMs, seconds };
      this.clip.runs.push({ at: isoOf(atMs), offsetSeconds: seconds, ...(follows && { follows }) });
      this.#updatedMs = -Infinity;
    }
    this.writer.add(piece, follows, seconds);
    this.#unsafe.push({ arrival, seconds });
    this.#length.add(piece);
    this.#endMs = endOf(arrival);
  }

  drain(piece: Piece): boolean {
    return this.writer.drain(piece);
  }

  /** An instant outside what was written last goes to its nearer end. */
  mark(kind: Mark["kind"], label?: string, atMs = Infinity): void {
    const offsetSeconds = Math.max(this.#run.seconds, this.seconds - Math.max(0, this.#endMs - atMs) / 1000);
    this.clip.marks.push({ offsetSeconds: Number(offsetSeconds.toFixed(6)), kind, ...(label && { label }) });
    this.clip.marks.sort((a, b) => a.offsetSeconds - b.offsetSeconds);
    this.#updatedMs = -Infinity;
  }

  async flush(): Promise<void> {
    await this.writer.flush();
    let [first, keptBytes] = [this.#unsafe.length - 1, 0];
    for (; first > 0; first--) {
      const { piece } = this.#unsafe[first].arrival;
      keptBytes += piece.bytes.length;
      if (piece.canBegin && keptBytes >= this.writer.lagBytes) break;
    }
    this.#unsafe.splice(0, first);
    const nowMs = performance.now();
    if (nowMs - this.#updatedMs >= UPDATE_MS) {
      this.#updatedMs = nowMs;
      this.#record(this.seconds, this.writer.bytes);
    }
    if (nowMs - this.#syncedMs < SYNC_MS) return;
    // Beside the writing, which must not wait for a slow disk's cache. A fault shows in the next write.
    this.#syncedMs = Infinity;
    const synced = () => {
      this.#syncedMs = performance.now();
    };
    this.writer.sync().then(synced, synced);
  }

  /** Gives whether there was anything in it. */
  async close(): Promise<boolean> {
    await this.writer.close();
    const { seconds, writer, clip } = this;
    return this.#conclude(seconds, writer.bytes, seconds > 0 || (isTimeless(clip) && writer.bytes > 0));
  }

  /** After a failure, closes it with what is whole, and gives the pieces that are missing from it. */
  async salvage(goesOn: boolean): Promise<{ isKept: boolean; rest: Arrival[] }> {
    const reached = { seconds: this.#unsafe[0]?.seconds ?? 0, bytes: this.clip.bytes };
    const whole = await this.writer.salvage(goesOn).catch(() => reached);
    const seconds = Math.min(whole.seconds, this.seconds);
    const rest = this.#unsafe.flatMap(({ arrival, seconds: from }) => {
      const ticks = Math.round((seconds - from) * arrival.piece.layout.ticksPerSecond);
      if (from + secondsOf(arrival.piece) <= seconds && from < seconds) return [];
      return ticks <= 0 ? [arrival] : (cutArrival(arrival, ticks)?.slice(1) ?? []);
    });
    this.#endMs = rest[0]?.atMs ?? this.#endMs;
    this.clip.runs = this.clip.runs.filter(({ offsetSeconds }) => offsetSeconds < seconds);
    this.clip.marks = this.clip.marks.filter(({ offsetSeconds }) => offsetSeconds <= seconds);
    return { isKept: await this.#conclude(seconds, whole.bytes), rest };
  }

  async #conclude(seconds: number, bytes: number, isKept = seconds > 0): Promise<boolean> {
    this.clip.state = "closed";
    if (isKept) {
      this.#record(seconds, bytes);
      return true;
    }
    await rm(this.clip.path, { force: true }).catch(() => {});
    this.#ledger.drop(this.clip);
    return false;
  }

  #record(seconds: number, bytes: number): void {
    Object.assign(this.clip, { seconds, bytes, end: isoOf(this.#endMs) });
    this.#ledger.update(structuredClone(this.clip));
  }
}
