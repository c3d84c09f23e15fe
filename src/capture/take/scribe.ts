import { onBeat } from "../beat.ts";
import type { TakeOrder } from "../take-order.ts";
import type { Journal } from "./journal.ts";
import type { Opener } from "./opener.ts";
import type { Series, Source } from "./series.ts";
import type { Step, TakeState, Title } from "./steps.ts";

/** A fast source is written in portions of this size, and one that can wait is held at two of them. */
export const PORTION_BYTES = 2 ** 21;
const GUARD = { ms: 2000, bytes: 2 ** 23 };
/** How long a file that has ended waits for the rest of its sound. */
const DRAIN_MS = 1500;

/** A step, or anything else that has its place among the steps. */
export type Work = Step | (() => void);

/** Carries out the cutter's steps in order, behind a queue that takes up what a slow disk cannot. */
export class Scribe {
  source: Source | undefined;
  queuedBytes = 0;
  /** Settles when the take has ended and its last file is closed, with the error that ended it early. */
  readonly done: Promise<unknown>;
  readonly #order: TakeOrder;
  readonly #series: Series;
  readonly #opener: Opener;
  readonly #journal: Journal;
  #queue: { work: Work; source?: Source }[] = [];
  #wake = () => {};
  #emptied: { promise: Promise<void>; resolve(): void } | undefined;
  #state: TakeState = "armed";
  #drainUntilMs = Infinity;
  #guarded = { ms: -Infinity, bytes: 0 };

  constructor(order: TakeOrder, series: Series, opener: Opener, journal: Journal, ready: Promise<unknown>) {
    this.#order = order;
    this.#series = series;
    this.#opener = opener;
    this.#journal = journal;
    series.onFile = (file) => {
      if (opener.playing && this.#marksTitles) file.mark("title", opener.playing.text);
    };
    const running = ready.then(() => this.#run()).catch((error) => this.#giveUp(error));
    const leaveBeat = onBeat("write", () => this.#wake());
    this.done = running.finally(() => {
      leaveBeat();
      this.#makeRoom();
    });
  }

  add(work: Work): void {
    const { type } = typeof work === "function" ? { type: undefined } : work;
    this.#queue.push({ work, source: this.source });
    if ("piece" in work) this.queuedBytes += work.piece.bytes.length;
    if (this.queuedBytes >= PORTION_BYTES || type === "state" || this.#state === "ended") this.#wake();
  }

  /** No more pieces will come. */
  finish(): void {
    this.#drainUntilMs = -Infinity;
    this.#wake();
  }

  /** For a source that can wait. */
  room(): Promise<unknown> | undefined {
    if (this.queuedBytes < 2 * PORTION_BYTES) return undefined;
    if (!this.#emptied) {
      let resolve = () => {};
      this.#emptied = { promise: new Promise((given) => (resolve = given)), resolve };
    }
    return this.#emptied.promise;
  }

  get #marksTitles(): boolean {
    return (this.#order.settings.atTitles ?? "mark") === "mark";
  }

  async #run(): Promise<undefined> {
    for (;;) {
      const woken = new Promise<void>((resolve) => (this.#wake = resolve));
      if (this.#queue.length > 0) await this.#work();
      const isEnded = this.#state === "ended";
      if (isEnded && (!this.#series.draining || performance.now() > this.#drainUntilMs)) {
        await this.#series.closeDrained();
        return;
      }
      await woken;
    }
  }

  async #work(): Promise<void> {
    let bytes = 0;
    for (const { work, source } of this.#queue.splice(0)) {
      if ("piece" in work) bytes += work.piece.bytes.length;
      const wait = typeof work === "function" ? work() : this.#do(work, source);
      if (wait) await wait;
    }
    await this.#series.flush();
    this.queuedBytes -= bytes;
    this.#makeRoom();
    this.#guarded.bytes += bytes;
    if (performance.now() - this.#guarded.ms < GUARD.ms && this.#guarded.bytes < GUARD.bytes) return;
    this.#guarded = { ms: performance.now(), bytes: 0 };
    await this.#series.guard();
  }

  #do(step: Step, source: Source | undefined): Promise<void> | undefined {
    const series = this.#series;
    if (step.type === "piece" && source) {
      this.#journal.countDropped(step.atMs, step.piece.dropped);
      return series.write(step, source);
    }
    if (step.type === "skip") return series.draining && series.skip(step.piece);
    if (step.type === "close") return series.endFile();
    if (step.type === "mark") series.mark(step.kind, step.label, step.atMs);
    if (step.type === "title") this.#entitle(step);
    if (step.type === "state") this.#become(step);
    return undefined;
  }

  #entitle(title: Title): void {
    const { file } = this.#series;
    // The first title comes a moment late, and was playing from the start.
    const isFirst = !this.#opener.playing;
    this.#opener.playing = title;
    if (this.#marksTitles) file?.mark("title", title.text, isFirst ? -Infinity : undefined);
    if (file && isFirst && this.#order.settings.atTitles === "split") file.clip.title = title.title;
  }

  #become({ state, atMs, reason }: Extract<Step, { type: "state" }>): void {
    const before = this.#state;
    this.#state = state;
    const { title } = this.#order;
    const subject = title ? `The recording of "${title}"` : "The recording";
    if (state === "ended") this.#drainUntilMs = Math.min(this.#drainUntilMs, performance.now() + DRAIN_MS);
    if (state === "paused") this.#journal.say("pause", atMs, `${subject} was paused.`);
    else if (state === "recording" && before === "paused") this.#journal.say("resume", atMs, `${subject} went on.`);
    else if (state === "recording") this.#journal.say("start", atMs, `${subject} began.`);
    else if (before !== "armed") this.#journal.say("stop", atMs, `${subject} stopped${reason ? ` ${reason}` : ""}.`);
    if (state === "armed") this.#journal.turnTo(undefined);
  }

  async #giveUp(error: unknown): Promise<unknown> {
    this.#queue = [];
    // The first fault is the one to tell.
    await this.#series.endFile().catch(() => {});
    await this.#series.closeDrained().catch(() => {});
    return error;
  }

  #makeRoom(): void {
    this.#emptied?.resolve();
    this.#emptied = undefined;
  }
}
