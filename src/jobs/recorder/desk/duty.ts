import type { Take } from "../../../capture/take-order.ts";
import type { Channel } from "../../../schedule/channels/channel.ts";
import type { ChannelStatus } from "../../../schedule/channels/status.ts";
import { dailyWindow, isoOf } from "../../../schedule/clock.ts";
import type { Running, Takes } from "./takes.ts";

/** The source is opened so long before a window begins. */
const LEAD_MS = 10_000;
/** After a failure such as a full disk. */
const RETRY_MS = 30_000;

interface Span {
  fromMs?: number;
  untilMs?: number;
}

/** The recording that a channel keeps up by itself: within its daily window, or else always, if it starts up so. */
export class Duty {
  readonly #takes: Takes;
  #channel: Channel;
  #isAlways = false;
  #running: Running | undefined;
  #restsUntilMs = 0;
  #hasFailed = false;

  constructor(channel: Channel, takes: Takes) {
    this.#channel = channel;
    this.#takes = takes;
  }

  get isSet(): boolean {
    return this.#isAlways || this.#channel.window !== undefined;
  }

  startUp(): void {
    this.#isAlways = this.#channel.startUp === "record";
  }

  /** Until the next window, or else the next start. */
  dismiss(nowMs: number): void {
    const { fromMs = 0, untilMs } = this.#spanAt(nowMs) ?? {};
    if (this.#channel.window === undefined) this.#isAlways = false;
    else if (untilMs !== undefined && nowMs >= fromMs) this.#restsUntilMs = untilMs;
  }

  change(channel: Channel, nowMs: number): void {
    const plan = ({ window, zone }: Channel) => JSON.stringify(window && [window, zone]);
    const isSame = plan(channel) === plan(this.#channel);
    this.#channel = channel;
    if (isSame) return;
    this.#restsUntilMs = 0;
    const running = this.#running;
    const span = this.#spanAt(nowMs);
    this.#running = undefined;
    // What goes on is taken up again by the next tick.
    if (running?.origin === "duty" && (!span || (span.fromMs ?? 0) > nowMs)) running.take.stop();
    else running?.take.endAt(undefined);
  }

  /** When it will next begin. */
  next(nowMs: number): ChannelStatus["next"] {
    const { window, zone } = this.#channel;
    if (!window) return undefined;
    const first = dailyWindow(window, nowMs, zone);
    const { fromMs, untilMs } = first.fromMs > nowMs ? first : dailyWindow(window, first.untilMs, zone);
    return { title: "Daily window", start: isoOf(fromMs), end: isoOf(untilMs) };
  }

  /** A disk that is full is logged once, and then waited for. */
  tick(nowMs: number, hasRoom = true): void {
    if (this.#hasFailed && !hasRoom) return;
    const span = this.#running || nowMs < this.#restsUntilMs ? undefined : this.#spanAt(nowMs);
    if (!span || this.#takes.isTakenOver(nowMs)) return;
    // Should the start throw.
    this.#restsUntilMs = nowMs + RETRY_MS;
    const underWay = this.#takes.own().at(-1);
    if (underWay && span.untilMs !== undefined) underWay.take.endAt(span.untilMs);
    const { handOverMs } = this.#takes;
    const fromMs = handOverMs === undefined ? span.fromMs : Math.max(handOverMs, span.fromMs ?? 0);
    const settings = fromMs !== undefined && fromMs === handOverMs ? { preRollSeconds: 0 } : {};
    const running = underWay ?? this.#takes.start("duty", { fromMs, untilMs: span.untilMs, settings });
    this.#restsUntilMs = 0;
    this.#running = running;
    running.over.then(({ error }) => this.#running === running && this.#afterwards(running.take, error));
  }

  #afterwards(take: Take, error: unknown): void {
    this.#running = undefined;
    this.#hasFailed = error !== undefined;
    if (error) this.#restsUntilMs = Date.now() + RETRY_MS;
    else if (!this.#takes.hasRunItsTime(take)) this.dismiss(Date.now());
  }

  #spanAt(nowMs: number): Span | undefined {
    const { window, zone } = this.#channel;
    if (!window) return this.#isAlways ? {} : undefined;
    const span = dailyWindow(window, Math.max(nowMs, this.#takes.handOverMs ?? 0), zone);
    return nowMs >= span.fromMs - LEAD_MS ? span : undefined;
  }
}
