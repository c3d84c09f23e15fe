import { stampOf } from "../../../capture/convert/picture-arguments.ts";
import { type TrimmedFeed, trimFeed } from "../../../capture/convert/trim.ts";
import type { Feed } from "../../../capture/feed.ts";
import { Past } from "../../../capture/past.ts";
import type { Trim } from "../../../schedule/channels/input.ts";
import { Conflict } from "../../../store/refusals.ts";
import type { FeedPool, Opening } from "./feed-pool.ts";
import { Reception } from "./reception.ts";
import { Relay } from "./relay.ts";

/** A page that is reloaded, or a take that follows another, finds the source still open. */
const LINGER_MS = 3000;
/** For a source that has given up, as on a wrong password. */
const RETRY_MS = 30_000;
/** Enough for one take to begin where another has just ended. */
const LEAST_PAST_SECONDS = 5;

export interface SourceSettings extends Opening {
  trim?: Trim;
  preRollSeconds?: number;
}

/** Is given each feed that the source opens, and gives the way to let go of it. */
export type Attach = (feed: Feed) => () => unknown;

export interface Opened {
  relay: Relay;
  feed: TrimmedFeed;
  past: Past;
  opening: Opening;
}

function pastSeconds({ preRollSeconds = 0 }: SourceSettings): number {
  return Math.max(preRollSeconds, LEAST_PAST_SECONDS);
}

/** A channel's one feed. It is open while anything holds it. */
export class Source {
  readonly reception = new Reception();
  opened: Opened | undefined;
  readonly #pool: FeedPool;
  readonly #onError: (error: unknown) => void;
  readonly #attached = new Map<Attach, (() => unknown) | undefined>();
  readonly #closing = new Set<Promise<unknown>>();
  #settings: SourceSettings;
  #holds = 0;
  #timer: NodeJS.Timeout | undefined;
  #isRetired = false;

  constructor(settings: SourceSettings, pool: FeedPool, onError: (error: unknown) => void) {
    this.#settings = settings;
    this.#pool = pool;
    this.#onError = onError;
  }

  get isHeld(): boolean {
    return this.#holds > 0;
  }

  /** Gives the way to let go. */
  hold(): () => void {
    let isHeld = true;
    this.open();
    this.#holds++;
    return () => {
      if (isHeld && --this.#holds === 0) this.#after(LINGER_MS, () => this.shut());
      isHeld = false;
    };
  }

  /** Without keeping it open. Gives the way to stop. */
  attach(attach: Attach): () => void {
    this.#attached.set(attach, undefined);
    this.#connect(attach);
    return () => {
      this.#disconnect(attach);
      this.#attached.delete(attach);
    };
  }

  /** Holds and attaches. */
  use(attach: Attach): () => void {
    const [release, detach] = [this.hold(), this.attach(attach)];
    return () => {
      detach();
      release();
    };
  }

  open(encoding = this.#settings.encoding): Opened {
    if (this.#isRetired) throw new Conflict("The channel has been closed.");
    clearTimeout(this.#timer);
    if (this.opened) return this.opened;
    const { address, input, trim = {} } = this.#settings;
    const opening = { address, input, encoding };
    const relay = new Relay(this.#pool, opening);
    const feed = trimFeed(relay, trim);
    const opened = { relay, feed, past: new Past(feed, pastSeconds(this.#settings)), opening };
    this.opened = opened;
    this.reception.reset("opening");
    feed.listen((news) => {
      if (this.opened !== opened) return;
      if (news.type === "end") this.shut();
      this.reception.hear(news);
      if (news.type === "end" && news.error && this.isHeld) this.#after(RETRY_MS, () => this.open());
    });
    for (const attach of this.#attached.keys()) this.#connect(attach);
    return opened;
  }

  change(settings: SourceSettings): void {
    const { address, input, trim = {} } = settings;
    const before = this.#settings;
    this.#settings = settings;
    this.opened?.feed.change(trim);
    if (this.opened && pastSeconds(settings) !== pastSeconds(before)) {
      const past = new Past(this.opened.feed, pastSeconds(settings));
      for (const news of this.opened.past.news()) past.add(news);
      this.opened.past.close();
      this.opened.past = past;
    }
    if (JSON.stringify([address, input ?? {}]) === JSON.stringify([before.address, before.input ?? {}])) return;
    if (this.opened && this.isHeld) this.#switch(this.opened, { ...this.opened.opening, address, input });
    else this.shut();
    if (this.isHeld) this.open();
  }

  /** A raw picture is encoded as it is opened, so another encoding takes a new opening. Nothing else does. */
  encodeAs(encoding = this.#settings.encoding): void {
    const { opened } = this;
    if (!opened || stampOf(opened.opening.encoding) === stampOf(encoding)) return;
    const { signal } = this.reception;
    if (!signal || signal.picture?.stamp !== undefined) this.#switch(opened, { ...opened.opening, encoding });
  }

  /** Whatever holds it. */
  shut(): void {
    const { opened } = this;
    this.opened = undefined;
    this.reception.reset("closed");
    for (const attach of this.#attached.keys()) this.#disconnect(attach);
    if (opened) this.#await(() => opened.relay.close().then(() => opened.feed.close()));
  }

  /** From now on nothing new may use it. */
  retire(): void {
    this.#isRetired = true;
    clearTimeout(this.#timer);
  }

  async close(): Promise<void> {
    this.shut();
    await Promise.all(this.#closing);
  }

  #switch(opened: Opened, opening: Opening): void {
    opened.opening = opening;
    opened.relay.switchTo(opening);
    this.reception.reset("opening");
  }

  #after(waitMs: number, step: () => void): void {
    clearTimeout(this.#timer);
    if (!this.#isRetired) this.#timer = setTimeout(step, waitMs).unref();
  }

  #connect(attach: Attach): void {
    try {
      if (this.opened) this.#attached.set(attach, attach(this.opened.feed));
    } catch (error) {
      this.#onError(error);
    }
  }

  #disconnect(attach: Attach): void {
    const letGo = this.#attached.get(attach);
    if (!letGo) return;
    this.#attached.set(attach, undefined);
    this.#await(letGo);
  }

  #await(step: () => unknown): void {
    const closing = (async () => step())().catch(this.#onError);
    this.#closing.add(closing);
    closing.then(() => this.#closing.delete(closing));
  }
}
