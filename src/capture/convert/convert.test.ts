import { createServer } from "node:net";
import { describe, expect, test, vi } from "vitest";
import { countingClip, countingWav, countsOfSamples, frameCounts, runsOf } from "../../../test/support/counting.ts";
import { childProcesses, ffmpeg, words } from "../../../test/support/files.ts";
import { handFeed, overhear, pieceOfBlock, playedThrough } from "../../../test/support/hand-feed.ts";
import { toneDb } from "../../../test/support/measure.ts";
import { piecesOf } from "../../../test/support/pieces.ts";
import { sine } from "../../../test/support/signals.ts";
import { SOON } from "../../../test/support/waiting.ts";
import { decodePcm } from "../../media/pcm.ts";
import { secondsOf } from "../feed.ts";
import { watchLevels } from "../watch/levels.ts";
import { listenTo } from "../watch/listen.ts";
import { watchPictures } from "../watch/pictures.ts";
import { grabPicture } from "../watch/still.ts";
import { Backlog } from "./backlog.ts";
import { decodeFeed, transcodeFeed } from "./convert.ts";
import { sendFeed } from "./send.ts";
import { trimFeed } from "./trim.ts";

const clip = piecesOf(countingClip({ format: "mkv", seconds: 3, keyframeEvery: 40 }), [2000]);
const radio = piecesOf(
  ffmpeg(words("-f lavfi -i aevalsrc=0.5*sin(2*PI*440*t):s=8000:d=2 -write_xing 0 -f mp3 -")),
  [300],
);
const lengthOf = (pieces) => pieces.reduce((sum, piece) => sum + secondsOf(piece), 0);
const LOST = { type: "lost", atMs: 9000, trouble: { message: "It dropped." } };
const TITLE = { type: "title", text: "Two", title: "Two" };

describe("decoding", () => {
  test("gives every sample, with titles, gaps and the clock in their places", async () => {
    const [before, after] = [radio.slice(0, 3), radio.slice(3)];
    const { news, arrivals, samples } = await playedThrough(decodeFeed, before, TITLE, after, LOST, radio);
    const secondsUpTo = (item) => lengthOf(news.slice(0, news.indexOf(item)).flatMap(({ piece }) => piece ?? []));
    expect(samples().length / 2).toBe(Math.round(2 * 8000 * lengthOf(radio)));
    expect(secondsUpTo(TITLE)).toBeCloseTo(lengthOf(before), 6);
    expect(secondsUpTo(LOST)).toBeCloseTo(lengthOf(radio), 6);
    expect(news[news.indexOf(TITLE) + 1].atMs).toBeCloseTo(1000 * lengthOf(before), 3);
    expect(arrivals().flatMap(({ follows, atMs }) => (follows ? [] : atMs))).toEqual([0, 10_000]);
  });

  test("takes the samples from beside a picture as they are", async () => {
    const { samples } = await playedThrough(decodeFeed, clip);
    expect(runsOf(countsOfSamples(samples()))).toEqual([[0, 23_999]]);
  });

  test("changes rate, depth and channels to the exact length, also when the source's rate changes", async () => {
    const at = (sampleRate) =>
      pieceOfBlock(
        [0.2, 0.6].map((amplitude) => sine({ hz: 500, seconds: 1, amplitude, sampleRate })),
        { sampleRate },
      );
    const shape = { rate: 12_000, bits: 24, mono: true };
    const { samples, arrivals } = await playedThrough((feed) => decodeFeed(feed, shape), at(8000), at(16_000));
    const [sound] = decodePcm(samples(), 24, 1);
    expect(sound.length).toBe(24_000);
    expect(toneDb(sound, 500, 12_000)).toBeCloseTo(20 * Math.log10(0.4), 1);
    expect(arrivals().filter(({ follows }) => !follows)).toHaveLength(1);
  });
});

describe("transcoding", () => {
  test("keeps every frame and sample, and can be cut at each whole second", async () => {
    const encoding = { video: { size: "128x96", options: { preset: "ultrafast" } } };
    const { joined, arrivals, samples } = await playedThrough((feed) => transcodeFeed(feed, encoding), clip);
    expect(runsOf(frameCounts(joined()))).toEqual([[0, 74]]);
    expect(runsOf(countsOfSamples(samples()))).toEqual([[0, 23_999]]);
    expect(arrivals().flatMap(({ piece, atMs }) => (piece.canBegin ? Math.round(atMs) : []))).toEqual([0, 1000, 2000]);
    expect(arrivals()[0].piece.layout.signal.picture).toMatchObject({
      width: 128,
      stamp: expect.stringContaining("x264"),
    });
  });

  test("ends with ffmpeg's complaint where it cannot work", async () => {
    const { error } = await playedThrough((feed) => transcodeFeed(feed, { video: { codec: "dnxhd" } }), clip);
    expect(error.message).toMatch(/cannot be converted: .*256x120/);
  });
});

describe("a reader that is slow", () => {
  const piece = piecesOf(countingWav({ seconds: 20 }), [2 ** 20])[0];

  test("holds up a source that can wait", async () => {
    const feed = handFeed();
    const backlog = new Backlog(feed, { mostBytes: 0 });
    let isPlayed = false;
    const playing = feed.play(piece, piece, piece, { type: "end" }).then(() => (isPlayed = true));
    await new Promise(setImmediate);
    expect(isPlayed).toBe(false);
    const types = [];
    for await (const { type } of backlog) types.push(type);
    await playing;
    expect(types).toEqual(["piece", "piece", "piece", "end"]);
  });

  test("makes a gap in one that is live", async () => {
    const feed = handFeed({ isLive: true });
    const reading = new Backlog(feed, { mostBytes: piece.bytes.length })[Symbol.asyncIterator]();
    await feed.play(Array(9).fill(piece));
    const next = async () => (await reading.next()).value;
    expect([await next(), await next(), await next()].map(({ type }) => type)).toEqual(["piece", "piece", "lost"]);
    await feed.play(piece);
    expect(await next()).toMatchObject({ atMs: 180_000, follows: false });
  });
});

test("a trim reaches the sound beside a picture, and changes nothing that others share", async () => {
  const before = clip.map(({ bytes }) => Buffer.from(bytes));
  const { samples, arrivals } = await playedThrough((feed) => trimFeed(feed, { muted: true }), clip);
  expect(samples().equals(Buffer.alloc(4 * 24_000))).toBe(true);
  expect(clip.every(({ bytes }, i) => bytes.equals(before[i]))).toBe(true);
  const isSameOrSilenced = ({ piece }, i) => piece.bytes.every((byte, at) => byte === 0 || byte === before[i][at]);
  expect(arrivals().every(isSameOrSilenced)).toBe(true);
});

describe("watching", () => {
  test("meters and listeners share one decoder, which goes with the last", async () => {
    const feed = handFeed({ isLive: true });
    const readings = [];
    const stop = watchLevels(feed, (levels, atMs) => readings.push({ ...levels, atMs }));
    const sound = listenTo(feed);
    await feed.play(radio);
    await vi.waitUntil(() => readings.length > 25, SOON);
    expect(childProcesses()).toHaveLength(1);
    expect(readings[20].atMs).toBeCloseTo(1000);
    expect(Math.abs(readings[20].rmsDb[0] + 9.03)).toBeLessThan(0.6);
    expect(readings[20].peakDb[0] - readings[20].rmsDb[0]).toBeCloseTo(3, 0);
    expect(piecesOf(sound.read(), [2000])[0].layout.pcm).toMatchObject({ sampleRate: 8000, depth: 16 });
    stop();
    sound.destroy();
    await expect.poll(childProcesses, SOON).toEqual([]);
  });

  test("pictures come small and thinned", async () => {
    const feed = handFeed();
    const pictures = [];
    watchPictures(feed, { width: 32, fps: 5 }, (jpeg) => pictures.push(jpeg));
    await feed.play(clip, { type: "end" });
    await expect.poll(() => pictures.length, SOON).toBe(15);
    const sizeAt = pictures[0].indexOf("ffc0", 0, "hex") + 5;
    expect([0, 2].map((offset) => pictures[0].readUInt16BE(sizeAt + offset))).toEqual([24, 32]);
  });

  test("a still shows the present, not the last keyframe", async () => {
    const feed = handFeed();
    const { news } = overhear(feed);
    await feed.play(clip);
    expect(frameCounts(await grabPicture(feed, news, { format: "png" }))[0]).toBeGreaterThan(70);
  });
});

test("sending goes on after the far end has hung up, and never shows the password", async () => {
  const requests = [];
  const server = createServer((socket) => {
    const index = requests.push("") - 1;
    socket.on("error", () => {}).on("data", (bytes) => (requests[index] += bytes.toString("latin1")));
    if (index === 0) socket.resetAndDestroy();
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
  const feed = handFeed({ isLive: true });
  const sending = sendFeed(
    feed,
    `http://me:se%40cret@127.0.0.1:${server.address().port}/a.mp3`,
    {},
    { firstRetryMs: 1 },
  );
  const troubles = new Set();
  await vi.waitUntil(async () => {
    troubles.add(sending.status().trouble?.message);
    await feed.play(radio);
    return sending.status().state === "sending" && requests[1]?.length > 4000;
  }, SOON);
  await sending.close();
  server.close();
  expect(requests[1]).toMatch(/^PUT \/a\.mp3 /);
  expect(requests[1]).toContain(btoa("me:se@cret"));
  expect([...troubles].join()).toMatch(/me:\*\*\*@127\.0\.0\.1.*cannot be sent to/);
  expect([...troubles].join()).not.toContain("cret");
  expect(sending.status().state).toBe("off");
});
