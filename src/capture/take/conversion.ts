import type { LiveEncoding } from "../../schedule/channels/encoding.ts";
import { Audience } from "../audience.ts";
import type { WritingPlan } from "../convert/plan.ts";
import type { Feed, FeedListener, FeedNews } from "../feed.ts";
import type { Layout } from "../streams/layout.ts";

type Need = WritingPlan["needs"];

/** Passes news on in order, as it is or through ffmpeg, as each layout needs. A plain copy loads no converter. */
export class Conversion {
  readonly #source: Pick<Feed, "isLive">;
  readonly #encoding: LiveEncoding;
  readonly #needOf: (layout: Layout) => Need;
  readonly #listener: FeedListener;
  #layout: Layout | undefined;
  #need: Need = "nothing";
  #converter: { input: Audience; ended: Promise<void>; leave(): void } | undefined;
  /** While one converter gives way to another. */
  #change: { waiting: FeedNews[]; done: Promise<unknown> } | undefined;

  constructor(
    source: Pick<Feed, "isLive">,
    encoding: LiveEncoding,
    needOf: (layout: Layout) => Need,
    listener: FeedListener,
  ) {
    this.#source = source;
    this.#encoding = encoding;
    this.#needOf = needOf;
    this.#listener = listener;
  }

  tell(news: FeedNews): unknown {
    if (this.#change) {
      this.#change.waiting.push(news);
      return this.#change.done;
    }
    if (news.type === "piece" && news.piece.layout !== this.#layout) {
      try {
        const need = this.#needOf(news.piece.layout);
        if (need !== this.#need) return this.#changeTo(need, news);
      } catch (error) {
        return this.tell({ type: "end", error });
      }
      this.#layout = news.piece.layout;
    }
    return this.#converter ? this.#converter.input.tell(news) : this.#listener(news);
  }

  #changeTo(need: Need, first: FeedNews): Promise<unknown> {
    const waiting = [first];
    const done = this.#exchange(need).then(() => {
      this.#change = undefined;
      return Promise.all(waiting.map((news) => this.tell(news)));
    });
    this.#change = { waiting, done };
    return done;
  }

  async #exchange(need: Need): Promise<void> {
    this.#converter?.leave();
    await this.#converter?.ended;
    [this.#converter, this.#need] = [undefined, need];
    if (need === "nothing") return;
    const { decodeFeed, transcodeFeed } = await import("../convert/convert.ts");
    const input = new Audience();
    const feed: Feed = { isLive: this.#source.isLive, listen: input.listen, reopen() {}, close: async () => {} };
    const converted = (need === "decoding" ? decodeFeed : transcodeFeed)(feed, this.#encoding);
    let isLeft = false;
    const ended = new Promise<void>((resolve) => {
      converted.listen((news) => {
        if (news.type === "end") resolve();
        return isLeft && news.type === "end" ? undefined : this.#listener(news);
      });
    });
    const leave = () => {
      isLeft = true;
      input.tell({ type: "end" });
    };
    this.#converter = { input, ended, leave };
  }
}
