import { startTake } from "../../../capture/take/start.ts";
import type { Take, TakeOrder, TakeResult } from "../../../capture/take-order.ts";
import type { Trouble } from "../../../schedule/channels/status.ts";
import { isoOf } from "../../../schedule/clock.ts";
import type { StartOrder } from "../controls.ts";
import { runHook } from "../hooks.ts";
import { takeOrder } from "../order.ts";
import type { Desk } from "./desk.ts";
import { underPresentName } from "./present-name.ts";
import { troubleOf } from "./reception.ts";

export interface Running {
  take: Take;
  /** `duty` is the channel's daily window or its start-up mode. */
  origin: "hand" | "duty" | "timer";
  order: StartOrder;
  /** When it has ended, and is off the list. */
  over: Promise<TakeResult>;
}

/** The source's past reaches further back than this. */
const HAND_OVER_MS = 4000;
/** The library has the rest. */
const MOST_CLIPS = 10;

export function isPlanned({ origin, order }: Running): boolean {
  return origin === "timer" && order.untilMs !== undefined;
}

function untilOf(take: Take): number | undefined {
  const { until } = take.status();
  return until === undefined ? undefined : Date.parse(until);
}

/** The recordings that are under way on one channel. */
export class Takes {
  readonly running: Running[] = [];
  /** Why the latest one failed. */
  trouble: Trouble | undefined;
  /** For a retake. */
  latestByHand: Running | undefined;
  readonly #desk: Desk;
  readonly #ended = { seconds: 0, bytes: 0 };
  #handOver: { instantMs: number; notedMs: number } | undefined;

  constructor(desk: Desk) {
    this.#desk = desk;
  }

  /** The instant at which the source has arrived. A take can end there, and another begin, with nothing between. */
  get headMs(): number {
    return this.#desk.source.opened?.relay.headMs ?? Date.now();
  }

  /** Where a take ended a moment ago. */
  get handOverMs(): number | undefined {
    return this.#handOver && Date.now() - this.#handOver.notedMs < HAND_OVER_MS ? this.#handOver.instantMs : undefined;
  }

  /** Since the server started. */
  totals(): { seconds: number; bytes: number } {
    const all = [this.#ended, ...this.running.map(({ take }) => take.status())];
    return all.reduce((sum, { seconds, bytes }) => ({ seconds: sum.seconds + seconds, bytes: sum.bytes + bytes }));
  }

  /** Those that serve no timer. */
  own(): Running[] {
    return this.running.filter(({ origin }) => origin !== "timer");
  }

  isTakenOver(nowMs: number): boolean {
    const hasBegun = ({ order }: Running) =>
      order.booking !== undefined && (order.fromMs ?? 0) <= Math.max(nowMs, this.headMs) + HAND_OVER_MS;
    return this.#desk.channel.whenBusy === "take-over" && this.running.some(hasBegun);
  }

  /** Whether it was its end by the clock that ended it. */
  hasRunItsTime(take: Take): boolean {
    return Math.max(this.headMs, Date.now()) >= (untilOf(take) ?? Number.POSITIVE_INFINITY) - 1;
  }

  /** It fails only into the log, since a recording of the wrong input is better than none. */
  prepare({ title, fromMs = Date.now(), untilMs }: StartOrder): Promise<void> {
    const { name } = this.#desk.channel;
    const [start, end] = [fromMs, untilMs].map((ms) => (ms === undefined ? undefined : isoOf(ms)));
    const hook = runHook(this.#desk.around.configuration(), "beforeRecording", { channel: name, title, start, end });
    return hook.catch((error) => this.#desk.around.report(error, name));
  }

  start(origin: Running["origin"], asked: StartOrder): Running {
    const { channel, around } = this.#desk;
    const full = takeOrder(around.library, channel, asked);
    const wasBusy = this.running.length > 0;
    const displaced = asked.booking && channel.whenBusy === "take-over" ? this.#displaceable(asked) : [];
    const order = displaced.length > 0 ? { ...asked, fromMs: Math.max(asked.fromMs ?? 0, this.headMs) } : asked;
    const { take, release } = this.#begin({ ...full, fromMs: order.fromMs });
    const earlierEnds = displaced.map(untilOf);
    for (const other of displaced) other.endAt(order.fromMs);

    // A switcher must not be turned while what it feeds is still being recorded.
    const waitMs = wasBusy ? (order.fromMs ?? 0) - Date.now() : 0;
    const hook = origin === "hand" ? undefined : setTimeout(() => this.prepare(order), Math.max(0, waitMs));
    const over = take.ended.then((result) => {
      clearTimeout(hook);
      release();
      if (this.headMs < (order.fromMs ?? 0)) for (const [n, other] of displaced.entries()) other.endAt(earlierEnds[n]);
      this.#conclude(running, result);
      return result;
    });
    const running = { take, origin, order, over };
    this.running.push(running);
    this.trouble = undefined;
    if (origin === "hand") this.latestByHand = running;
    if (!wasBusy) this.#desk.resetDrops();
    around.onTakes();
    return running;
  }

  /** Timers that go by the clock settle among themselves in their plan. */
  #displaceable({ fromMs = 0 }: StartOrder): Take[] {
    const others = this.running.filter((running) => !isPlanned(running)).map(({ take }) => take);
    return others.filter((take) => (untilOf(take) ?? Number.POSITIVE_INFINITY) > fromMs);
  }

  #begin(order: TakeOrder): { take: Take; release(): void } {
    const { source } = this.#desk;
    if (this.running.length === 0) {
      // What is not live has run on while it was watched, and begins again.
      if (source.opened?.feed.isLive === false) source.shut();
      source.encodeAs(order.settings.encoding);
    }
    const { feed, past } = source.open(order.settings.encoding);
    const release = source.hold();
    try {
      const ledger = underPresentName(this.#desk.around.ledger, this.#desk);
      return { take: startTake(feed, { ...order, past: past.news(), mostClips: MOST_CLIPS }, ledger), release };
    } catch (error) {
      release();
      throw error;
    }
  }

  #conclude(running: Running, { clips, error }: TakeResult): void {
    const { seconds, bytes } = running.take.status();
    this.#ended.seconds += seconds;
    this.#ended.bytes += bytes;
    this.running.splice(this.running.indexOf(running), 1);
    if (error) this.trouble = troubleOf(error);
    const last = clips.at(-1);
    if (last) {
      const untilMs = this.hasRunItsTime(running.take) ? untilOf(running.take) : undefined;
      this.#handOver = { instantMs: untilMs ?? Date.parse(last.end), notedMs: Date.now() };
      this.#desk.around.aftermath.recorded(clips);
    }
    this.#desk.around.onTakes();
  }
}
