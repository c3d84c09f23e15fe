import { expect, test } from "vitest";
import { countingFormat, countingSamples, countsOfSamples, runsOf } from "../../test/support/counting.ts";
import { handFeed } from "../../test/support/hand-feed.ts";
import { lastOf, Past } from "./past.ts";
import { pcmLayout, pcmPiece } from "./streams/pcm.ts";

const layout = pcmLayout(countingFormat());
const second = (number) => pcmPiece(layout, countingSamples(8000, 8000 * number));
const title = (text) => ({ type: "title", text, title: text });
const bytesOf = (news) => Buffer.concat(news.flatMap(({ piece }) => piece?.bytes ?? []));

test("keeps the last seconds and the title that held then, and gives any part of them to the sample", async () => {
  const feed = handFeed();
  const past = new Past(feed, 2.5);
  await feed.play(title("Old"), second(0), title("Then"), second(1), second(2), title("Now"), second(3), second(4));
  expect(past.seconds).toBe(2.5);
  expect(past.news().map(({ text, atMs }) => text ?? atMs)).toEqual(["Then", 2000, "Now", 3000, 4000]);
  expect(runsOf(countsOfSamples(bytesOf(lastOf(past.news(), 1.25))))).toEqual([[30_000, 39_999]]);
  expect(lastOf(past.news(), 0)).toEqual([title("Now")]);

  await feed.play({ type: "lost", atMs: 5000 }, second(9));
  expect(past.seconds).toBe(1);
});

test("reaches back to a picture's keyframe, even when no seconds are wanted", async () => {
  const feed = handFeed();
  const past = new Past(feed, 0);
  const film = { ticksPerSecond: 10, signal: { picture: {} } };
  await feed.play(
    [...Array(8).keys()].map((n) => ({ layout: film, ticks: 1, bytes: Buffer.of(n), canBegin: n % 5 === 0 })),
  );
  expect([...bytesOf(lastOf(past.news(), 0))]).toEqual([5, 6, 7]);
});
