/** All that a feed tells, kept for a test to look at. */
import { secondsOf } from "../../src/capture/feed.ts";

export function listenAll(feed) {
  const waiting = new Set();
  const heard = {
    feed,
    news: [],
    of: (type) => heard.news.filter((news) => news.type === type),
    pieces: () => heard.of("piece").map(({ piece }) => piece),
    seconds: () => heard.pieces().reduce((sum, piece) => sum + secondsOf(piece), 0),
    error: () => heard.of("end")[0]?.error,
    /** The pieces as one playable stream. */
    bytes() {
      const joiner = heard.pieces()[0].layout.joiner();
      const arrivals = heard.of("piece");
      const playable = arrivals.slice(arrivals.findIndex(({ piece }) => piece.canBegin));
      return Buffer.concat(playable.flatMap(({ piece, follows }, i) => joiner.write(piece, follows && i > 0)));
    },
    /** Waits for a condition, or for the feed's end. */
    until: (condition = () => false) =>
      new Promise((done) => {
        const check = () => (heard.of("end").length > 0 || condition(heard)) && waiting.delete(check) && done(heard);
        waiting.add(check);
        check();
      }),
    async closeAfter(condition) {
      await heard.until(condition);
      await feed.close();
      return heard;
    },
  };
  feed.listen((news) => {
    heard.news.push(news);
    for (const check of waiting) check();
  });
  return heard;
}
