/** Feeds that a test fills by hand, and what comes out of those that are made of them. */
import { Audience } from "../../src/capture/audience.ts";
import { secondsOf } from "../../src/capture/feed.ts";
import { pcmLayout, pcmPiece } from "../../src/capture/streams/pcm.ts";
import { PcmEncoder } from "../../src/media/pcm.ts";

export function pieceOfBlock(block, { sampleRate = 8000, depth = "float" } = {}) {
  const layout = pcmLayout({ sampleRate, channels: block.length, depth });
  return pcmPiece(layout, Buffer.from(new PcmEncoder(depth).encode(block)));
}

/** `play` tells pieces, each when the one before ends, and any other news. Its clock begins at 0. */
export function handFeed({ isLive = false } = {}) {
  const audience = new Audience();
  let [atMs, follows] = [0, false];
  async function play(...items) {
    for (const item of items.flat()) {
      if (item.type === "lost") [atMs, follows] = [item.atMs + 1000, false];
      const news = item.type ? item : { type: "piece", piece: item, atMs, follows };
      if (!item.type) [atMs, follows] = [atMs + 1000 * secondsOf(item), true];
      const wait = audience.tell(news);
      if (!isLive) await wait;
    }
  }
  return { isLive, listen: audience.listen, reopen() {}, close: () => play({ type: "end" }), play };
}

/** All of a feed's news, as it comes. `ended` gives the last. */
export function overhear(feed) {
  const news = [];
  const ended = new Promise((resolve) =>
    feed.listen((latest) => {
      news.push(latest);
      if (latest.type === "end") resolve(latest);
    }),
  );
  const arrivals = () => news.filter(({ type }) => type === "piece");
  function joined() {
    const joiner = arrivals()[0].piece.layout.joiner();
    return Buffer.concat(arrivals().flatMap(({ piece, follows }, i) => joiner.write(piece, follows || i === 0)));
  }
  const samples = () => Buffer.concat(arrivals().flatMap(({ piece }) => piece.layout.samplesOf(piece)));
  return { news, ended, arrivals, joined, samples };
}

/** What `derive` makes of a feed of these pieces and news. */
export async function playedThrough(derive, ...items) {
  const feed = handFeed();
  const heard = overhear(derive(feed));
  await feed.play(...items, { type: "end" });
  return { ...heard, error: (await heard.ended).error };
}
