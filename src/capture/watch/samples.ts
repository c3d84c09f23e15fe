import { decodeFeed } from "../convert/convert.ts";
import type { Feed, FeedNews } from "../feed.ts";
import { SharedWork } from "./shared.ts";

const decoders = new SharedWork<FeedNews>();

/** The feed without the pieces that have no sound, which a decoder would end on. */
function sounding(feed: Feed): Feed {
  return {
    get isLive() {
      return feed.isLive;
    },
    listen: (listener) =>
      feed.listen((news) => (news.type === "piece" && !news.piece.layout.signal.sound ? undefined : listener(news))),
    reopen: () => feed.reopen(),
    close: () => feed.close(),
  };
}

/** The feed's sound as samples. All who watch one feed share one decoder. Gives the way to stop. */
export function watchSamples(feed: Feed, listener: (news: FeedNews) => void): () => void {
  return decoders.join(feed, "samples", listener, (tell) => {
    const decoded = decodeFeed(sounding(feed));
    decoded.listen(tell);
    return () => decoded.close();
  });
}
