import { Audience } from "../audience.ts";
import type { Arrival, Feed } from "../feed.ts";
import type { Layout, Piece } from "../streams/layout.ts";
import { Backlog } from "./backlog.ts";
import { Stretch } from "./stretch.ts";

/** Enough for some seconds of an uncompressed picture. */
const MOST_BACKLOG_BYTES = 2 ** 27;

/** Converts one unbroken stretch of a feed. */
export interface Conversion {
  takes(layout: Layout): boolean;
  write(arrival: Arrival): Promise<unknown>;
  /** Gives out the rest. Says what went wrong, if not all could be converted. */
  finish(): Promise<Error | undefined>;
}

export type Converter = (layout: Layout, giveOut: (piece: Piece) => Promise<void>) => Promise<Conversion>;

async function convertAll(backlog: Backlog, convert: Converter, tell: Audience["tell"]): Promise<unknown> {
  let current: { stretch: Stretch; conversion: Conversion } | undefined;
  let [follows, hasEverWorked] = [false, false];
  let failure: Error | undefined;

  async function endStretch(): Promise<void> {
    const ending = current;
    current = undefined;
    failure = ending ? await ending.conversion.finish() : failure;
    ending?.stretch.release();
    hasEverWorked ||= ending?.stretch.hasOutput ?? false;
  }

  async function take(arrival: Arrival): Promise<void> {
    const { piece, atMs } = arrival;
    if (current && (!arrival.follows || !current.conversion.takes(piece.layout))) {
      await endStretch();
      if (failure && arrival.follows && !hasEverWorked) throw failure;
      if (failure && arrival.follows) tell({ type: "lost", atMs, trouble: { message: failure.message } });
      follows = !failure;
    }
    follows &&= arrival.follows && (current !== undefined || piece.canBegin);
    if (!current) {
      if (!piece.canBegin) return;
      const stretch = new Stretch(follows, tell);
      current = { stretch, conversion: await convert(piece.layout, (made) => stretch.giveOut(made)) };
    }
    current.stretch.note(arrival);
    await current.conversion.write(arrival);
  }

  try {
    for await (const news of backlog) {
      if (news.type === "piece") await take(news);
      else if (news.type === "lost" || news.type === "end") {
        await endStretch();
        if (news.type === "end") return news.error ?? (hasEverWorked ? undefined : failure);
        tell(news);
      } else if (current) current.stretch.hold(news);
      else tell(news);
    }
  } catch (error) {
    await endStretch().catch(() => {});
    return error;
  }
  return undefined;
}

/** A gap or another layout ends a conversion, so that nothing from before it is held back, and begins the next. */
export function deriveFeed(input: Feed, convert: Converter): Feed {
  const audience = new Audience();
  const backlog = new Backlog(input, { mostBytes: MOST_BACKLOG_BYTES });
  const ended = convertAll(backlog, convert, (news) => audience.tell(news)).then((error) =>
    audience.tell(error === undefined ? { type: "end" } : { type: "end", error }),
  );
  return {
    get isLive() {
      return input.isLive;
    },
    listen: audience.listen,
    reopen: () => input.reopen(),
    async close() {
      backlog.close();
      await ended;
    },
  };
}
