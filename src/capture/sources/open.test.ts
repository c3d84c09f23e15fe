import { createCipheriv } from "node:crypto";
import { createSocket } from "node:dgram";
import { readFileSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { afterAll, describe, expect, test } from "vitest";
import {
  countingClip,
  countingSamples,
  countingWav,
  countsOfSamples,
  frameCounts,
  packetsOf,
  runsOf,
} from "../../../test/support/counting.ts";
import { childProcesses, ffmpeg, scratchFolder, words } from "../../../test/support/files.ts";
import { listenAll } from "../../../test/support/listening.ts";
import { freePort, serveStation, serveWeb } from "../../../test/support/stations.ts";
import { openFeed } from "./open.ts";
import { endPush, pushTo } from "./pushed.ts";

const at = scratchFolder();
const servers = [];
afterAll(() => Promise.all(servers.map((server) => server.close())));

async function kept(serving) {
  servers.push(await serving);
  return serving;
}

const hear = (address, options = {}) => listenAll(openFeed(address, options));
const live = (from = 0, seconds = 1) => countingWav({ seconds, from, isOpen: true });
const samplesOf = (heard) => runsOf(countsOfSamples(Buffer.concat(heard.pieces().map(({ bytes }) => bytes))));
const lasts = (seconds) => (heard) => heard.seconds() > seconds - 1e-6;
const story = (heard) =>
  heard.news.map(({ type, follows }) => (follows === false ? "start" : type)).filter((type) => type !== "piece");
const clip = countingClip({ seconds: 6, keyframeEvery: 50 });

describe.concurrent("a feed", () => {
  test("opens a source again that drops, refuses and stalls, tells each gap once, and loses nothing", async () => {
    const station = await kept(serveStation([{ bytes: live(), after: "drop" }, undefined, live(8000), live(16_000)]));
    const heard = await hear(station.url.replace("//", "//anna:s3cret@"), { input: { stallSeconds: 0.5 } }).closeAfter(
      lasts(3),
    );
    expect(samplesOf(heard)).toEqual([[0, 23_999]]);
    expect(story(heard)).toEqual(["start", "lost", "notice", "start", "lost", "start", "end"]);
    expect(heard.of("lost").map(({ trouble }) => trouble.message)).toEqual([
      expect.stringMatching(/^http:\/\/anna:\*\*\*@.* broke off/),
      expect.stringMatching(/stalled: nothing came for 0.5 s/),
    ]);
    const times = heard.of("piece").map(({ atMs }) => atMs);
    expect(times).toEqual(times.toSorted((a, b) => a - b));
    expect(JSON.stringify(heard.news.filter(({ type }) => type !== "piece"))).not.toContain("s3cret");
  });

  test("ends at a first failure, unless it insists", async () => {
    const station = await kept(serveStation([undefined, undefined, live()]));
    expect((await hear(station.url).until()).error().message).toContain("(503)");
    expect(story(await hear(station.url, { insists: true }).closeAfter(lasts(1)))).toEqual(["lost", "start", "end"]);
    expect((await hear("udp://nothing", { insists: true }).until()).error().wrongCall).toBe(true);
  });

  test("says that nothing has arrived at a UDP port, and goes on listening", async () => {
    const heard = await hear(`udp://127.0.0.1:${await freePort()}`).closeAfter(({ news }) => news.length > 0);
    expect(story(heard)).toEqual(["notice", "end"]);
    expect(heard.of("notice")[0].message).toContain("nothing has arrived yet");
  });

  test("keeps a rate under the limit, and says that the source has no alpha", async () => {
    const encoding = { video: { codec: "ffv1", fps: 30, pixelFormat: "yuva420p" } };
    const heard = await hear("test:picture?seconds=1", { input: { size: "64x48", fps: 10 }, encoding }).until();
    expect(heard.pieces()[0].layout.signal.picture.fps).toBe(10);
    expect(heard.of("notice").map(({ message }) => message)).toEqual([expect.stringContaining("no alpha channel")]);
  });

  test("tells a reopening as a gap", async () => {
    const heard = await hear("test:count", { input: { rate: 8000 } }).until(lasts(0.1));
    heard.feed.reopen();
    await heard.closeAfter(() => story(heard).length === 3);
    expect(story(heard)).toEqual(["start", "lost", "start", "end"]);
    expect(heard.feed.isLive).toBe(true);
  });

  test("waits for its listeners where it is not live, and can be closed meanwhile", async () => {
    const heard = hear("test:count?seconds=60");
    heard.feed.listen(({ type }) => (type === "piece" ? new Promise(() => {}) : undefined));
    await heard.until(lasts(0.05));
    await hear("test:tone?seconds=1").until();
    await heard.feed.close();
    expect([heard.pieces().length, heard.feed.isLive, heard.error()]).toEqual([1, false, undefined]);
  });
});

describe.concurrent("HTTP", () => {
  test("an ICY server's titles come whole, in any code page, and none of their bytes are in the sound", async () => {
    const titles = {
      0: "Band - Don't Go",
      2: "Band - Don't Go",
      4: "Band - One; Two",
      6: "Café",
      9: Buffer.from("Motörhead - Überall", "latin1"),
    };
    const station = await kept(
      serveStation([{ bytes: live(), titles, status: "ICY 200 OK", bytesPerSecond: 200_000 }]),
    );
    const heard = await hear(station.url).closeAfter(lasts(1));
    expect(heard.of("title").map(({ artist, title }) => [artist, title])).toEqual([
      ["Band", "Don't Go"],
      ["Band", "One; Two"],
      [undefined, "Café"],
      ["Motörhead", "Überall"],
    ]);
    expect([heard.news[0].type, samplesOf(heard)]).toEqual(["title", [[0, 7999]]]);
    const before = heard.news.slice(
      0,
      heard.news.findIndex(({ title }) => title === "Café"),
    );
    expect(before.reduce((bytes, { piece }) => bytes + (piece?.bytes.length ?? 0), 44)).toBe(7000);
  });

  test("redirects and playlists are followed to the first mirror that works, and the password stays with its server", async () => {
    const station = await kept(serveStation([live()]));
    const guarded = (body) => (request, response) =>
      request.headers.authorization === `Basic ${btoa("anna:p@ss")}`
        ? response.end(body)
        : response.writeHead(401).end();
    const web = await kept(
      serveWeb({
        "/listen": (_, response) => response.writeHead(302, { location: "/a.pls" }).end(),
        "/a.pls": guarded("[playlist]\r\nFile1=gone\r\nFile2=b.m3u\r\n"),
        "/b.m3u": guarded(`\ufeff${station.url}\n`),
      }),
    );
    const heard = await hear(`${web.url.replace("//", "//anna:p%40ss@")}/listen`).closeAfter(lasts(1));
    expect(samplesOf(heard)).toEqual([[0, 7999]]);
    expect(station.requests[0]).not.toMatch(/authorization/i);
    expect((await hear(`${web.url}/listen`).until()).error().message).toContain("name and password (401)");
  });

  test("what is no stream is a clear error, and a server cannot lead to a file or a device", async () => {
    writeFileSync(at("private.wav"), live());
    const { url } = await kept(
      serveWeb({
        "/page": "\n<!DOCTYPE html><title>Radio</title>",
        "/loop": (_, response) => response.writeHead(302, { location: "/loop" }).end(),
        "/list": `#EXTM3U\nfile://${at("private.wav")}\ntest:tone\npulse:default\n`,
        "/hls": `#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXTINF:1,\nfile://${at("private.wav")}\n#EXT-X-ENDLIST`,
        "/concat": `ffconcat version 1.0\nfile '${at("private.wav")}'\n`,
        "/empty": "",
      }),
    );
    const causes = {
      [`${url}/page`]: "a web page",
      [`${url}/none`]: "not found (404)",
      [`${url}/loop`]: "redirects without end",
      [`${url}/list`]: "names no stream",
      [`${url}/hls`]: "no web address",
      [`${url}/concat`]: "no sound or picture",
      [`${url}/empty`]: "no sound or picture",
      [`http://127.0.0.1:${await freePort()}/`]: "refused",
      [at("none.wav")]: "no such source or file",
      [at()]: "it is a folder",
    };
    for (const [address, cause] of Object.entries(causes)) {
      const heard = await hear(address).until();
      expect([heard.error().message, heard.seconds()]).toEqual([expect.stringContaining(cause), 0]);
    }
  });

  test.for([true, false])("a file that is cut short is resumed, and ends (ranges: %s)", async (knowsRanges) => {
    const wav = countingWav();
    let asked = 0;
    const file = (request, response) => {
      const from = knowsRanges ? Number(request.headers.range?.match(/\d+/) ?? 0) : 0;
      const range = from > 0 && { "content-range": `bytes ${from}-${wav.length - 1}/${wav.length}` };
      response.writeHead(range ? 206 : 200, { "content-length": wav.length - from, ...range });
      response.write(wav.subarray(from, 10_001 * ++asked), () => response.socket?.end());
    };
    const heard = await hear(`${(await kept(serveWeb({ "/a": file }))).url}/a`).until();
    expect([samplesOf(heard), story(heard), heard.error(), heard.feed.isLive]).toEqual([
      [[0, 7999]],
      ["start", "end"],
      undefined,
      false,
    ]);
  });

  test("a length that was made up is that of a live stream, of which nothing is skipped after a drop", async () => {
    let asked = 0;
    const stream = (_, response) => {
      response.writeHead(200, { "content-length": 2 ** 31 - 1 });
      response.write(live(8000 * asked++), () => asked === 1 && response.socket?.end());
    };
    const heard = await hear(`${(await kept(serveWeb({ "/a": stream }))).url}/a`).closeAfter(lasts(2));
    expect([samplesOf(heard), story(heard)]).toEqual([[[0, 15_999]], ["start", "lost", "start", "end"]]);
  });

  test("a file whose rest cannot be had gives what came, and says so", async () => {
    let asked = 0;
    const file = (_, response) => {
      response.writeHead(200, { "content-length": 32_044, etag: `${asked++}` });
      response.write(countingWav().subarray(0, 4044), () => response.socket?.end());
    };
    const heard = await hear(`${(await kept(serveWeb({ "/a": file }))).url}/a`).until();
    expect([samplesOf(heard), heard.error().message]).toEqual([
      [[0, 999]],
      expect.stringContaining("4044 of 32044 bytes"),
    ]);
  });
});

describe.concurrent("HLS", () => {
  const third = 188 * Math.floor(clip.length / 188 / 3);
  const segments = [clip.subarray(0, third), clip.subarray(third, 2 * third), clip.subarray(2 * third)];
  const list = (...lines) => ["#EXTM3U", "#EXT-X-TARGETDURATION:1", ...lines].join("\n");

  test("timestamps that go back to zero give every frame once, with time rising and the sound in step", async () => {
    const three = ["0.ts", "1.ts", "2.ts"].flatMap((name) => ["#EXTINF:2,", name]);
    const { url } = await kept(
      serveWeb({
        "/master.m3u8":
          "#EXTM3U\n#EXT-X-STREAM-INF:BANDWIDTH=1\nlow.m3u8\n#EXT-X-STREAM-INF:BANDWIDTH=2\nhigh/list.m3u8",
        "/high/list.m3u8": list(...three, "#EXT-X-DISCONTINUITY", ...three, "#EXT-X-ENDLIST"),
        ...Object.fromEntries(segments.map((bytes, i) => [`/high/${i}.ts`, bytes])),
      }),
    );
    const heard = await hear(`${url}/master.m3u8`).until();
    expect([story(heard), heard.error(), heard.feed.isLive]).toEqual([["start", "end"], undefined, false]);
    expect(heard.seconds()).toBeCloseTo(12, 1);
    const { video, audio } = packetsOf(heard.bytes());
    expect(video.map(({ hash }) => hash).slice(150)).toEqual(video.map(({ hash }) => hash).slice(0, 150));
    for (const track of [video, audio])
      expect(track.every(({ dts }, i) => i === 0 || dts > track[i - 1].dts)).toBe(true);
    expect(audio.at(-1).pts - video.at(-1).pts).toBeCloseTo(audio[audio.length / 2 - 1].pts - video[149].pts, 2);
  });

  test("a live, encrypted playlist is followed through a failure, until it ends", async () => {
    const key = Buffer.alloc(16, 7);
    const sealed = segments.map((bytes, i) => {
      const cipher = createCipheriv("aes-128-cbc", key, Buffer.from([...Array(15).fill(0), 40 + i]));
      return Buffer.concat([cipher.update(bytes), cipher.final()]);
    });
    const window = (first, ...rest) =>
      list(`#EXT-X-MEDIA-SEQUENCE:${40 + first}`, '#EXT-X-KEY:METHOD=AES-128,URI="key"', ...rest);
    const answers = [window(0, "0", "1"), undefined, window(1, "1", "2", "#EXT-X-ENDLIST")];
    const playlist = (_, response) => {
      const answer = answers.shift();
      response.writeHead(answer ? 200 : 502).end(answer);
    };
    const { url } = await kept(
      serveWeb({ "/live": playlist, "/key": key, "/0": sealed[0], "/1": sealed[1], "/2": sealed[2] }),
    );
    const heard = await hear(`${url}/live`).until();
    expect([story(heard), heard.error(), heard.feed.isLive]).toEqual([["start", "end"], undefined, true]);
    expect(runsOf(frameCounts(heard.bytes()))).toEqual([[0, 149]]);
  });
});

describe.concurrent("sockets", () => {
  const whole = (heard) => heard.pieces().reduce((bytes, piece) => bytes + piece.bytes.length, 0);

  test.for(["udp", "rtp"])("%s gives the transport stream in order", async (scheme) => {
    const port = await freePort();
    const heard = hear(`${scheme}://127.0.0.1:${port}`);
    const datagrams = Array.from({ length: Math.ceil(clip.length / 1316) }, (_, i) => {
      const header = Buffer.from([0x80, 33, i >> 8, i & 255, ...Array(8).fill(0)]);
      return Buffer.concat([scheme === "rtp" ? header : Buffer.alloc(0), clip.subarray(1316 * i, 1316 * (i + 1))]);
    });
    if (scheme === "rtp") datagrams.splice(10, 3, datagrams[12], datagrams[10], datagrams[11], datagrams[10]);
    // A second reader finds the port taken only once the first is listening.
    expect((await hear(`udp://127.0.0.1:${port}`).until()).error().message).toContain("using that port");
    const sender = createSocket("udp4");
    for (const datagram of datagrams)
      await new Promise((sent) => sender.send(datagram, port, "127.0.0.1", () => setImmediate(sent)));
    sender.close();
    await heard.closeAfter(lasts(5.5));
    expect([whole(heard), heard.pieces().some(({ dropped }) => dropped)]).toEqual([clip.length, false]);
  });

  test("TCP connects, or takes one sender after another", async () => {
    const station = await kept(serveStation([live()], { scheme: "tcp" }));
    expect(samplesOf(await hear(station.url).closeAfter(lasts(1)))).toEqual([[0, 7999]]);
    const port = await freePort();
    const heard = await hear(`tcp://127.0.0.1:${port}?listen`).until(({ news }) => news.length > 0);
    connect(port, "127.0.0.1").end(live());
    await heard.until(({ of }) => of("lost").length > 0);
    const send = () => connect(port, "127.0.0.1").on("error", send).end(live(8000));
    send();
    expect(samplesOf(await heard.closeAfter(lasts(2)))).toEqual([[0, 15_999]]);
  });
});

// Sessions outlast a test file, so this has an address of its own.
test("a browser's pushes count once each, and outlast a reopening", async () => {
  const push = (sequence, bytes, session = "a") => pushTo("browser:pushes", { session, sequence }, bytes);
  push(0, live());
  const heard = await hear("browser:pushes").until(lasts(1));
  heard.feed.reopen();
  await heard.until(({ of }) => of("lost").length > 0);
  push(1, countingSamples(8000, 8000));
  push(1, countingSamples(8000, 8000));
  expect(() => push(3, countingSamples(1))).toThrow("did not arrive");
  await heard.until(lasts(2));
  push(0, live(16_000), "b");
  await heard.closeAfter(lasts(3));
  endPush("browser:pushes");
  expect(samplesOf(heard)).toEqual([[0, 23_999]]);
  expect(story(heard)).toEqual(["start", "lost", "start", "lost", "start", "end"]);
});

describe("through ffmpeg", () => {
  test("an MP4 with its index at the end is decoded whole from a server without ranges, after a wrong guess", async () => {
    writeFileSync(at("a.wav"), countingWav({ seconds: 3 }));
    ffmpeg("-i", at("a.wav"), words("-c:a alac"), at("a.m4a"));
    const { url } = await kept(serveWeb({ "/a": readFileSync(at("a.m4a")) }));
    const heard = await hear(`${url}/a`).until();
    expect([samplesOf(heard), heard.error()]).toEqual([[[0, 23_999]], undefined]);
  });

  test("FLAC is passed on without waiting for many frames, and damage costs one frame", async () => {
    writeFileSync(at("b.wav"), countingWav({ seconds: 8 }));
    const flac = ffmpeg("-i", at("b.wav"), words("-frame_size 4000 -f flac -"));
    flac[Math.round((flac.length + flac.indexOf("fff8", 0, "hex")) * 0.48)] ^= 0x55;
    const heard = await hear((await kept(serveStation([flac]))).url).closeAfter(lasts(6));
    expect([story(heard), heard.seconds() > 7.49]).toEqual([["start", "end"], true]);
    expect([samplesOf(heard)[0][0], samplesOf(heard).at(-1)[1]]).toEqual([0, 63_999]);
  });

  test("a stream that ends in the middle of a frame gives what lies before, with a warning", async () => {
    const flv = ffmpeg(words("-f lavfi -i testsrc2=s=64x48:d=1 -c:v libx264 -preset ultrafast -f flv -"));
    const { url } = await kept(serveWeb({ "/a": flv.subarray(0, flv.length - 40) }));
    const heard = await hear(`${url}/a`).until();
    expect([story(heard), heard.error(), heard.seconds() > 0.9]).toEqual([
      expect.arrayContaining(["notice"]),
      undefined,
      true,
    ]);
  });

  test("a raw picture that is copied keeps every sample of its sound", async () => {
    writeFileSync(at("c.wav"), countingWav());
    ffmpeg(words("-f lavfi -i color=s=16x16:d=1 -i"), at("c.wav"), words("-c:v rawvideo -c:a copy"), at("c.nut"));
    const pieces = (await hear(at("c.nut"), { encoding: { format: "copy" } }).until()).pieces();
    const samples = Buffer.concat(pieces.flatMap((piece) => piece.layout.samplesOf(piece)));
    expect([pieces[0].layout.signal.picture.codec, runsOf(countsOfSamples(samples))]).toEqual(["ffv1", [[0, 7999]]]);
  });

  test("the sound of a transport stream is taken out as it is", async () => {
    writeFileSync(at("a.ts"), clip);
    const heard = await hear(at("a.ts"), { input: { picture: false } }).until();
    expect(heard.pieces()[0].layout).toMatchObject({ kind: "adts", signal: { sound: { sampleRate: 8000 } } });
    expect(heard.seconds()).toBeGreaterThanOrEqual(6);
  });

  test("closing leaves no ffmpeg, and what it had read is passed on", async () => {
    const heard = await hear("test:picture", { input: { size: "64x48", rate: 8000 } }).closeAfter(lasts(0.1));
    expect(heard.pieces()[0].layout).toMatchObject({ kind: "matroska", pcm: { sampleRate: 8000, channels: 2 } });
    expect(heard.error()).toBeUndefined();
    expect(childProcesses().filter(({ spawnfile }) => spawnfile.endsWith("ffmpeg"))).toEqual([]);
  });
});
