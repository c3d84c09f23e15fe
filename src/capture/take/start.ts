/** A take: the way from a feed's news to files, and the controls along it. */
import type { TakeStatus } from "../../schedule/channels/status.ts";
import { isoOf, nextHourMs } from "../../schedule/clock.ts";
import { failureOf } from "../../store/refusals.ts";
import { onBeat } from "../beat.ts";
import type { Feed, FeedNews } from "../feed.ts";
import type { Ledger, Take, TakeOrder, TakeResult } from "../take-order.ts";
import { type CutRules, Cutter } from "./cutter.ts";
import { Folders, type spaceAt } from "./folders.ts";
import { Intake } from "./intake.ts";
import { Journal } from "./journal.ts";
import { Opener, type OpenFile } from "./opener.ts";
import { Scribe } from "./scribe.ts";
import { Series } from "./series.ts";
import type { Cue, Step } from "./steps.ts";

const BUFFER_MB = 256;
/** Past its end by the clock, a take waits so long for a source that sends nothing, or that lags. */
const PATIENCE_MS = { silentPipe: 1000, silentStream: 7000, lagging: 30_000 };
/** A take's beginning is judged by so much of it. Over more, the drift of the source's clock would count. */
const JUDGED_SECONDS = 10;

/** What tests put in the place of the disk. */
export interface Disk {
  open?: OpenFile;
  spaceAt?: typeof spaceAt;
}

function rulesOf({ settings, fromMs, untilMs, zone }: TakeOrder, feed: Feed): CutRules {
  const { splitHours = [] } = settings;
  return {
    ...settings,
    fromMs,
    untilMs,
    nextSplitMs: splitHours.length > 0 ? (afterMs) => nextHourMs(afterMs, splitHours, zone) : undefined,
    get reopenAtSplit() {
      return settings.reopenAtSplit && feed.isLive;
    },
  };
}

class RunningTake implements Take {
  readonly ended: Promise<TakeResult>;
  readonly #feed: Feed;
  readonly #order: TakeOrder;
  readonly #id: string;
  readonly #journal: Journal;
  readonly #series: Series;
  readonly #scribe: Scribe;
  readonly #cutter: Cutter;
  readonly #intake: Intake;
  readonly #bufferBytes: number;
  #isPaused = false;
  #isOver = false;
  #error: unknown;
  #heardFromMs: number | undefined;
  /** Why pieces are missing, while they are. */
  #gap: "lost" | "overflow" | undefined;

  constructor(feed: Feed, order: TakeOrder, ledger: Ledger, disk: Disk) {
    const { settings } = order;
    const opener = new Opener(order, ledger, disk.open);
    const folders = new Folders(settings, disk.spaceAt);
    this.#feed = feed;
    this.#order = order;
    this.#id = opener.take;
    this.#bufferBytes = (settings.bufferMb ?? BUFFER_MB) * 1e6;
    this.#journal = new Journal(ledger, order.channel);
    this.#series = new Series(opener, folders, this.#journal, order.mostClips);
    this.#scribe = new Scribe(order, this.#series, opener, this.#journal, folders.choose());
    this.#cutter = new Cutter(rulesOf(order, feed), (step) => this.#carryOut(step));
    this.#intake = new Intake(
      feed,
      order,
      (cue) => this.#cutter.cue(cue),
      (news) => this.#receive(news),
    );
    this.ended = this.#live();
  }

  status(): TakeStatus {
    const { title, booking } = this.#order;
    const { file, clips, closed } = this.#series;
    const { state, tally, durationSeconds, untilMs } = this.#cutter;
    const latest = file?.clip ?? clips.at(-1);
    const bytes = closed.bytes + (file?.writer.bytes ?? 0);
    const written = closed.seconds + (file?.seconds ?? 0);
    const isUnderWay = state === "recording" || state === "paused";
    return {
      id: this.#id,
      state: this.#isOver ? "ended" : isUnderWay ? (this.#isPaused ? "paused" : "recording") : state,
      title,
      booking,
      file: latest?.path,
      format: this.#intake.plan?.finalExtension,
      fileSeconds: file?.seconds ?? latest?.seconds ?? 0,
      seconds: this.#isOver ? written : tally.seconds,
      bytes,
      bytesPerSecond: written > 0 ? bytes / written : 0,
      durationSeconds,
      until: untilMs === undefined ? undefined : isoOf(untilMs),
      heardFrom: this.#heardFromMs === undefined ? undefined : isoOf(this.#heardFromMs),
      backlog: Math.min(1, this.#scribe.queuedBytes / this.#bufferBytes),
    };
  }

  pause(): void {
    this.#isPaused = true;
    this.#cue("pause");
  }

  resume(): void {
    this.#isPaused = false;
    this.#cue("resume");
  }

  mark(label?: string): void {
    this.#cue("mark", label);
  }

  split(): void {
    this.#cue("split");
  }

  limit(durationSeconds: number | undefined): void {
    this.#cutter.durationSeconds = durationSeconds;
  }

  endAt(untilMs: number | undefined): void {
    this.#cutter.untilMs = untilMs;
  }

  stop(): Promise<TakeResult> {
    this.#intake.end();
    return this.ended;
  }

  #cue(type: Cue["type"], label?: string): void {
    this.#cutter.cue({ type, label, atMs: this.#intake.headMs });
  }

  async #live(): Promise<TakeResult> {
    const leaveBeat = onBeat("write", () => this.#watchClock());
    const error = (await this.#scribe.done) ?? this.#error;
    this.#isOver = true;
    leaveBeat();
    await this.#intake.end();
    this.#journal.endGap(Date.now(), false);
    this.#journal.tellDropped();
    if (error) this.#journal.say("failure", Date.now(), failureOf(error).message);
    await this.#journal.settle();
    const { clips, closed } = this.#series;
    return { clips, seconds: closed.seconds, ...(error ? { error } : {}) };
  }

  /** The cutter hears of time only from pieces. */
  #watchClock(): void {
    const overdueMs = Date.now() - (this.#cutter.untilMs ?? Infinity);
    const mostSilentMs = this.#feed.isLive ? PATIENCE_MS.silentStream : PATIENCE_MS.silentPipe;
    const isSilent = this.#gap === "lost" || this.#intake.silentMs > mostSilentMs || !this.#intake.plan;
    if (overdueMs > (isSilent ? 0 : PATIENCE_MS.lagging)) this.#intake.end();
  }

  #receive(news: FeedNews): unknown {
    if (this.#isOver) return undefined;
    if (news.type === "piece") {
      const isLive = this.#feed.isLive;
      const room = this.#gap === "overflow" ? this.#bufferBytes / 2 : this.#bufferBytes;
      if (isLive && this.#scribe.queuedBytes > room) {
        return this.#beginGap("overflow", news.atMs, "The disk is too slow, and the buffer is full.");
      }
      const follows = news.follows && this.#gap !== "overflow";
      // A server that sends ahead has the pieces' time run before the clock, and that lead was no gap.
      const backMs = Math.min(news.atMs, Date.now());
      if (this.#gap) this.#scribe.add(() => this.#journal.endGap(backMs));
      this.#gap = undefined;
      const { plan } = this.#intake;
      if (plan && plan !== this.#scribe.source?.plan) this.#scribe.source = { plan, isLive };
      this.#cutter.tally.shrink = plan?.writer === "encoder" ? this.#series.shrink : 1;
      this.#cutter.push(follows === news.follows ? news : { ...news, follows });
      if (isLive) this.#judgeBeginning();
      return isLive ? undefined : this.#scribe.room();
    }
    if (news.type === "title") this.#cutter.title(news);
    if (news.type === "lost") this.#beginGap("lost", news.atMs, news.trouble.message);
    if (news.type === "sound-lost") {
      this.#scribe.add(() => this.#journal.note("failure", news.atMs, news.trouble.message));
      if (this.#order.settings.stopWhenSoundIsLost) this.#cutter.end("when its sound was lost");
    }
    if (news.type === "end") {
      if (this.#cutter.state !== "ended") this.#error = news.error;
      this.#scribe.add(() => this.#journal.endGap(Date.now(), false));
      this.#cutter.end();
      this.#scribe.finish();
    }
    return undefined;
  }

  #judgeBeginning(): void {
    const { seconds } = this.#cutter.tally;
    if (seconds === 0 || (seconds > JUDGED_SECONDS && this.#heardFromMs !== undefined)) return;
    this.#heardFromMs = Math.min(this.#heardFromMs ?? Infinity, Date.now() - 1000 * seconds);
  }

  #beginGap(kind: "lost" | "overflow", atMs: number, cause: string): void {
    if (this.#gap || this.#cutter.state === "ended") return;
    this.#gap = kind;
    this.#scribe.add(() => this.#journal.beginGap(atMs, cause));
  }

  #carryOut(step: Step): void {
    if (step.type === "reopen") this.#feed.reopen();
    else this.#scribe.add(step);
  }
}

/** Throws only for a name template that is wrong. It leaves the feed open when it ends. */
export function startTake(feed: Feed, order: TakeOrder, ledger: Ledger, disk: Disk = {}): Take {
  return new RunningTake(feed, order, ledger, disk);
}
