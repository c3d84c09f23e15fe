import { planWriting, type WritingPlan } from "../convert/plan.ts";
import type { Feed, FeedListener, FeedNews } from "../feed.ts";
import { endOf, lastOf } from "../past.ts";
import type { Layout } from "../streams/layout.ts";
import type { TakeOrder } from "../take-order.ts";
import { Conversion } from "./conversion.ts";
import type { Cue } from "./steps.ts";

/** With an instant to begin at, the cutter finds the place itself. */
function pastOf({ past = [], fromMs, settings }: TakeOrder): FeedNews[] {
  return fromMs === undefined ? lastOf(past, settings.preRollSeconds ?? 0) : past;
}

/** Brings a take its past and then the feed's news, converted to what is written, and listened to where levels count. */
export class Intake {
  /** For the latest layout of the source. */
  plan: WritingPlan | undefined;
  /** Where the latest piece ended, by the clock. */
  headMs = -Infinity;
  readonly #conversion: Conversion;
  readonly #stopListening: () => void;
  readonly #drained: Promise<void>;
  #early: FeedNews[] | undefined;
  #hasEnded = false;
  #heardAtMs = performance.now();

  constructor(feed: Feed, order: TakeOrder, cue: (cue: Cue) => void, listener: FeedListener) {
    const { settings } = order;
    let drained = () => {};
    this.#drained = new Promise((resolve) => (drained = resolve));
    let next = listener;
    const needOf = (layout: Layout) => {
      this.plan = planWriting(layout, settings.encoding);
      return this.plan.needs;
    };
    this.#conversion = new Conversion(feed, settings.encoding, needOf, (news) => {
      if (news.type === "end") drained();
      return next(news);
    });
    const { startOnSignal, stopAfterSilenceSeconds, atPauses = "ignore" } = settings;
    const listens = startOnSignal || stopAfterSilenceSeconds !== undefined || atPauses !== "ignore";
    const ready = Promise.resolve(listens ? import("./ears.ts") : undefined).then((loaded) => {
      const ears = loaded && new loaded.Ears(feed, settings, cue, listener);
      if (ears) next = (news) => ears.tell(news);
      const early = this.#early ?? [];
      this.#early = undefined;
      return Promise.all(early.map((news) => this.#conversion.tell(news)));
    });
    this.#early = [];
    for (const news of pastOf(order)) this.#tell(news);
    this.#stopListening = feed.listen((news) => this.#tell(news) ?? (this.#early && ready));
  }

  /** How long the feed has sent no piece. */
  get silentMs(): number {
    return performance.now() - this.#heardAtMs;
  }

  /** Takes no more. What is on its way is passed on, and then `end`. */
  end(): Promise<void> {
    this.#tell({ type: "end" });
    return this.#drained;
  }

  #tell(news: FeedNews): unknown {
    if (this.#hasEnded) return undefined;
    if (news.type === "piece") [this.headMs, this.#heardAtMs] = [endOf(news), performance.now()];
    if (news.type === "end") {
      this.#hasEnded = true;
      this.#stopListening();
    }
    return this.#early ? void this.#early.push(news) : this.#conversion.tell(news);
  }
}
