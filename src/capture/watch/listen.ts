import { Readable } from "node:stream";
import { Reshaper } from "../convert/reshape.ts";
import type { Feed } from "../feed.ts";
import type { Layout } from "../streams/layout.ts";
import { openWavHead } from "../streams/pcm.ts";
import { watchSamples } from "./samples.ts";

/** A listener who falls further behind misses some, and so stays near the present. It has room for a burst of HLS. */
const MOST_WAITING_BYTES = 2 ** 21;

/** A 16-bit WAV of open length. It ends with the feed, or where the number of channels changes. */
export function listenTo(feed: Feed): Readable {
  let current: { layout: Layout; reshaper: Reshaper } | undefined;
  const sound = new Readable({
    read() {},
    destroy(error, done) {
      stop();
      done(error);
    },
  });
  const end = () => {
    stop();
    sound.push(null);
  };
  const stop = watchSamples(feed, (news) => {
    if (news.type === "end") end();
    if (news.type !== "piece" || !news.piece.layout.pcm) return;
    const { layout, bytes } = news.piece;
    if (!current || !layout.continues(current.layout)) {
      const first = current?.reshaper.format;
      const reshaper = new Reshaper(news.piece.layout.pcm, { bits: 16, rate: first?.sampleRate });
      if (first && first.channels !== reshaper.format.channels) return end();
      if (!first) sound.push(openWavHead(reshaper.format));
      current = { layout, reshaper };
    }
    if (sound.readableLength < MOST_WAITING_BYTES) sound.push(current.reshaper.process(bytes));
  });
  return sound;
}
