import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkAddress, exclusiveKey, nameOf, parseAddress } from "./address.ts";
import { SourceClock } from "./clock.ts";
import { parseHls } from "./http/hls-playlist.ts";
import { parseRtp, Reorderer } from "./sockets/rtp.ts";
import { parseStations } from "./station-list.ts";

const QUICK = { seed: 1, numRuns: 100 };

describe("addresses", () => {
  test.each([
    ["udp://@:1234", { kind: "udp", host: "", port: 1234 }],
    ["RTP://10.0.0.1@232.1.1.1:5000?localaddr=10.0.0.9", { kind: "rtp", sender: "10.0.0.1", localAddress: "10.0.0.9" }],
    ["tcp://[::1]:99?listen", { kind: "tcp", host: "::1", listens: true }],
    ["tcp://host:99", { listens: false }],
    ["srt://:9000", { kind: "stream", listens: true }],
    ["radio.example:8000", { kind: "http", url: new URL("http://radio.example:8000") }],
    ["/dev/video2", { kind: "device", driver: "v4l2" }],
    ["alsa:hw:1,0", { driver: "alsa", name: "hw:1,0" }],
    ["C:\\side a.wav", { kind: "file" }],
    ["take: 2.wav", { kind: "file" }],
    ["test:", { signal: "tone" }],
  ])("%s is understood", (text, meaning) => expect(parseAddress(text)).toMatchObject(meaning));

  test.each([
    ["gopher://a:secret@host/", "gopher://a:***@host/: Takeup cannot record gopher://"],
    ["http://a:sec/ret@host/", "http://a:***@host/: this is no valid address"],
    ["udp://host", "needs a port"],
    ["file://host/share/a.wav", "cannot record file://"],
    ["test:noise", "no such test signal"],
    ["", "no address"],
  ])("%s is refused", (text, message) => expect(() => checkAddress(text)).toThrow(message));

  test.each(["-", "a.wav", "file:///a.wav", "v4l2:/home/a.wav", "alsa:file:a.raw", "alsa:plug:'tee:hw,a.raw'"])(
    "a request may not name %s",
    (text) => {
      checkAddress(text);
      expect(() => checkAddress(text, { isRemote: true })).toThrow("neither a stream nor a device");
    },
  );

  test("a name holds no secret", () => {
    const addresses = ["http://a:b@www.radio.example/x?token=c", "-", "sides/a b.wav", "v4l2:/dev/video1", "system:"];
    expect(addresses.map(nameOf)).toEqual(["radio.example", "stdin", "a b", "video1", "system"]);
  });

  test("one device has one key, and what can be shared has none", () => {
    const keys = (...addresses) => [...new Set(addresses.map(exclusiveKey))];
    expect(keys("alsa:hw:1", "alsa:plughw:CARD=1,DEV=0", "alsa:hw:1,1")).toEqual(["alsa:1,0", "alsa:1,1"]);
    expect(keys("/dev/video0", "v4l2:0", "camera:")).toEqual(["v4l2:/dev/video0"]);
    expect(keys("udp://@:5000", "rtp://127.0.0.1:5000", "srt://:5000")).toEqual(["udp:5000"]);
    expect(keys("pulse:a", "alsa:default", "udp://239.1.1.1:5000", "http://a/", "tcp://a:80")).toEqual([undefined]);
  });
});

describe("the clock of a source", () => {
  /** Pieces of a second. `arrival` gives when each has come, and `setBy` how far the clock has been set by then. */
  function run(count, arrival, { pace = "live", setBy = (_) => 0 } = {}) {
    const clock = new SourceClock();
    const now = (i) => ({ evenMs: arrival(i), wallMs: 1e12 + arrival(i) + setBy(i) });
    clock.begin(1000, 1e12, now(0));
    const starts = Array.from({ length: count }, (_, i) => clock.place(1000, pace, now(i)));
    const steps = starts.slice(1).map((start, i) => start - starts[i]);
    const lagMs = now(count - 1).wallMs - starts[count - 1] - 1000;
    return { lagMs, longest: Math.max(...steps), shortest: Math.min(...steps) };
  }

  test.each([0.999, 1.001])("a source at %f times the clock's rate stays on it for hours", (rate) => {
    const { lagMs, longest, shortest } = run(20_000, (i) => (1000 * (i + 1)) / rate + (i % 7) * 30);
    expect(Math.abs(lagMs)).toBeLessThan(220);
    expect([shortest >= 990, longest <= 1010]).toEqual([true, true]);
  });

  test("a burst at connection is worked off without a step", () => {
    const { lagMs, shortest } = run(1000, (i) => Math.max(0, 1000 * (i - 7)));
    expect([Math.round(lagMs), shortest]).toEqual([0, 990]);
  });

  test("segments that come in sixes, and a delay that is made up for, move nothing", () => {
    const { longest } = run(600, (i) => Math.max(6000 * Math.floor(i / 6), i >= 300 ? 309_000 : 0));
    expect(longest).toBe(1000);
  });

  test.each([3_600_000, -3_600_000])("a clock that is set by %i ms is followed at once", (stepMs) => {
    expect(run(12, (i) => 1000 * (i + 1), { setBy: (i) => (i > 10 ? stepMs : 0) }).lagMs).toBe(0);
  });

  test("a pipe is steered if it comes in real time, and a file never", () => {
    const pausing = (i) => 1000 * (i + 1) + (i > 20 ? 40_000 : 0);
    expect(run(100, pausing, { pace: "piped" }).lagMs).toBe(0);
    expect(run(100, pausing, { pace: "stored" })).toMatchObject({ shortest: 1000, longest: 1000 });
    expect(run(5000, (i) => 20 * i, { pace: "piped" })).toMatchObject({ shortest: 1000, longest: 1000 });
  });
});

describe("RTP", () => {
  test("the payload lies between the header's extensions and the padding", () => {
    const packet = parseRtp(
      Buffer.from("b121fffe0000000000000007" + "00000001" + "beef000100000000" + "4711" + "0002", "hex"),
    );
    expect(packet).toEqual({ sequence: 65_534, sender: 7, payloadType: 33, payload: Buffer.from([0x47, 0x11]) });
    fc.assert(
      fc.property(fc.uint8Array({ maxLength: 90 }), (bytes) => void parseRtp(Buffer.from([0x90, ...bytes]))),
      QUICK,
    );
  });

  test("packets that are late, doubled or lost come out in order and once, across the counter's wrap", () => {
    const fate = fc.record({ delay: fc.nat(20), copies: fc.nat(2) });
    const property = fc.property(fc.array(fate, { minLength: 150, maxLength: 200 }), (fates) => {
      fates[0] = { delay: -1, copies: 1 };
      const sent = fates.flatMap(({ delay, copies }, i) => Array(copies).fill({ i, due: i + delay }));
      const order = new Reorderer();
      const got = sent
        .toSorted((a, b) => a.due - b.due)
        .flatMap(({ i }) => order.push({ sequence: (65_500 + i) % 65_536, sender: 1, payload: i }));
      expect([...got, ...order.flush()]).toEqual([...new Set(sent.map(({ i }) => i))]);
    });
    fc.assert(property, { seed: 1, numRuns: 20 });
  });
});

describe("playlists", () => {
  test("an IPTV list gives names and groups, each address once, and no file or device", () => {
    const warnings = [];
    const text = `#EXTM3U
      #EXTINF:-1 tvg-name="Eins" group-title="News, regional",Das Erste, HD
      #EXTVLCOPT:network-caching=1000
      https://tv.example/1.m3u8|User-Agent=x
      #EXTINF:0 TVG-NAME="Zwei",
      #EXTGRP:Films
      rtp://@239.1.1.2:5000
      https://tv.example/1.m3u8
      /home/anna/a.mp3
      pulse:default
      radio.example:8000`;
    expect(parseStations(text, "a.m3u", (warning) => warnings.push(warning))).toEqual([
      { name: "Das Erste, HD", address: "https://tv.example/1.m3u8", group: "News, regional" },
      { name: "Zwei", address: "rtp://@239.1.1.2:5000", group: "Films" },
      { name: "radio.example", address: "radio.example:8000" },
    ]);
    expect(warnings).toEqual(['a.m3u: left out 2 entries that are no streams, such as "/home/anna/a.mp3".']);
  });

  test("a PLS list is read in the order of its numbers", () => {
    const text = "[playlist]\nTitle10=Ten\nFile10=http://b/?x=1\nfile2 = http://a/\nLength2=-1\nNumberOfEntries=2";
    expect(parseStations(text)).toEqual([
      { name: "a", address: "http://a/" },
      { name: "Ten", address: "http://b/?x=1" },
    ]);
    expect(() => parseStations("1.flac\n2.flac", "a.m3u")).toThrow("a.m3u: it names no stream.");
  });

  test("HLS has ranges that go on, keys that last, and sound that may come apart", () => {
    const tags = ["MEDIA-SEQUENCE:7", 'KEY:METHOD=AES-128,URI="k,1"', "BYTERANGE:10@5"].map((tag) => `#EXT-X-${tag}`);
    expect(parseHls([...tags, "a.ts", "#EXT-X-BYTERANGE:4", "a.ts"].join("\n")).segments).toMatchObject([
      { number: 7, range: [5, 14], key: { link: "k,1" } },
      { number: 8, range: [15, 18], key: { link: "k,1" } },
    ]);
    const master = `#EXT-X-STREAM-INF:CODECS="avc1,mp4a",BANDWIDTH=9,AUDIO="apart"\nv.m3u8
      #EXT-X-MEDIA:TYPE=AUDIO,GROUP-ID="apart",URI="a.m3u8"`;
    expect(parseHls(master).variants).toEqual([{ link: "v.m3u8", bandwidth: 9, hasSoundApart: true }]);
  });
});
