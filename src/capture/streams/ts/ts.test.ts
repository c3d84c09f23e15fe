import { describe, expect, test } from "vitest";
import { countingClip, frameCounts, packetsOf, runsOf } from "../../../../test/support/counting.ts";
import { convertedEach, groupsOf, joined, piecesOf, secondsIn, segmentsOf } from "../../../../test/support/pieces.ts";
import { counterOf, hasPayload, hasPcr, pcrOf, pidOf, setPcr, startsUnit } from "../../../broadcast/packet.ts";
import { readPesHeader, shiftPesTimes, ticksBetween, wrapped } from "../../../broadcast/pes.ts";
import { createReader } from "../sniff.ts";

const [PMT, PICTURE, SOUND] = [0x1000, 0x100, 0x101];
const CLIP = countingClip({ seconds: 10, bFrames: 2, sampleRate: 16_000, sound: "mp2", more: "-b:a 32k" });
const PIECES = piecesOf(CLIP, [1316]);
const SENT = packetsOf(CLIP);

const split = (bytes) =>
  Array.from({ length: bytes.length / 188 }, (_, i) => Buffer.from(bytes.subarray(188 * i, 188 * i + 188)));
const only = (bytes, isKept) => Buffer.concat(split(bytes).filter((packet, i) => isKept(pidOf(packet, 0), i)));
const hashes = (packets) => packets.map(({ hash }) => hash).join();
const rises = (packets) => packets.every(({ dts }, i) => i === 0 || dts > packets[i - 1].dts);
const droppedIn = (pieces) => pieces.reduce((sum, { dropped = 0 }) => sum + dropped, 0);

function shifted(bytes, ticks) {
  const packets = split(bytes);
  for (const packet of packets) {
    if (readPesHeader(packet, 0)) shiftPesTimes(packet, 0, ticks);
    if (hasPcr(packet, 0)) setPcr(packet, 0, wrapped(pcrOf(packet, 0) + ticks));
  }
  return Buffer.concat(packets);
}

/** As in a broadcast, a packet of sound is spread among the frames: each transport packet comes later than the last. */
function interleaved(bytes) {
  let late = 0;
  const placed = split(bytes).map((packet, i) => {
    if (pidOf(packet, 0) !== SOUND) return { packet, place: i };
    late = startsUnit(packet, 0) ? i : late + 2.3;
    return { packet, place: late };
  });
  const sound = placed.filter(({ packet }) => pidOf(packet, 0) === SOUND).map(({ packet }) => packet);
  const sorted = placed.sort((a, b) => a.place - b.place);
  return Buffer.concat(sorted.map(({ packet }) => (pidOf(packet, 0) === SOUND ? sound.shift() : packet)));
}

function expectUnbroken(file) {
  const [counters, clocks] = [new Map(), []];
  const breaks = split(file).filter((packet) => {
    if (hasPcr(packet, 0)) clocks.push(pcrOf(packet, 0));
    const [pid, counter] = [pidOf(packet, 0), counterOf(packet, 0)];
    const expected = counters.has(pid) ? (counters.get(pid) + (hasPayload(packet, 0) ? 1 : 0)) % 16 : counter;
    counters.set(pid, counter);
    return counter !== expected;
  });
  expect(breaks.length).toBe(0);
  expect(clocks.every((time, i) => i === 0 || ticksBetween(clocks[i - 1], time) > 0)).toBe(true);
}

/** By how much the packets were moved, in milliseconds, for each stretch of them. */
function movesOf(packets, sent) {
  const times = new Map(sent.map(({ hash, pts }) => [hash, pts]));
  const isUnique = (hash) => sent.filter((other) => other.hash === hash).length === 1;
  return [
    ...new Set(
      packets.filter(({ hash }) => isUnique(hash)).map(({ hash, pts }) => Math.round(1000 * (pts - times.get(hash)))),
    ),
  ];
}

test("from its first byte it is copied as it is, and 250 frames are 10 s", () => {
  expect(joined([PIECES]).equals(CLIP)).toBe(true);
  expect(groupsOf(PIECES, 1).map((group) => group.reduce((sum, { ticks }) => sum + ticks, 0))).toEqual(
    Array(10).fill(90_000),
  );
  expect(PIECES[0].layout.signal).toEqual({
    sound: { codec: "mp2", sampleRate: 16_000, channels: 2 },
    picture: { codec: "h264", width: 64, height: 48, fps: 25 },
  });
  expect(Buffer.concat(segmentsOf(PIECES, 3)).equals(CLIP)).toBe(true);
});

test("files begin with the tables, and hold every frame and every whole packet of sound once", () => {
  const files = segmentsOf(piecesOf(interleaved(CLIP)), 4);
  expect(files.slice(1).map((file) => [pidOf(file, 0), pidOf(file, 188)])).toEqual(Array(2).fill([0, PMT]));
  expect(runsOf(frameCounts(files[1]))).toEqual([[100, 199]]);
  expect(only(Buffer.concat(files), (pid) => pid === PICTURE).equals(only(CLIP, (pid) => pid === PICTURE))).toBe(true);
  const sounds = files.map((file) => only(file, (pid) => pid === SOUND));
  expect(sounds.every((sound) => startsUnit(sound, 0))).toBe(true);
  expect(Buffer.concat(sounds).equals(only(CLIP, (pid) => pid === SOUND))).toBe(true);
  expect(Buffer.concat(files).equals(interleaved(CLIP))).toBe(false);
  files.forEach(expectUnbroken);
});

test("joined in the middle of a packet, it begins at the next keyframe, with the tables", () => {
  const file = joined([piecesOf(CLIP.subarray(Math.round(CLIP.length * 0.25)))]);
  expect([pidOf(file, 0), pidOf(file, 188), secondsIn(piecesOf(file)).toFixed(6)]).toEqual([0, PMT, "7.000000"]);
});

describe("while a keyframe is long in coming", () => {
  const lastKey = PIECES.findLastIndex(({ canBegin }) => canBegin);
  const late = Buffer.concat(PIECES.flatMap(({ bytes, canBegin }, i) => (canBegin && i < lastKey ? [] : [bytes])));

  test("the sound is kept from the first byte, and the picture begins another file", () => {
    const pieces = piecesOf(late);
    const [first, second] = pieces.filter(({ canBegin }) => canBegin);
    expect([first === pieces[0], joined([pieces]).equals(late)]).toEqual([true, true]);
    expect(first.layout.signal).toEqual({ sound: { codec: "mp2", sampleRate: 16_000, channels: expect.any(Number) } });
    expect([second.layout.signal.picture.codec, second.layout.continues(first.layout)]).toEqual(["h264", false]);
  });

  test("a picture alone shows that it is alive", () => {
    const pieces = createReader("ts").push(only(late, (pid) => pid !== SOUND));
    expect([secondsIn(pieces) > 8, pieces[0].canBegin]).toEqual([true, false]);
  });
});

test("a file that is cut back to a keyframe keeps the end of the sound that it has begun", () => {
  const bytes = interleaved(CLIP);
  const groups = groupsOf(piecesOf(bytes), 1);
  const soundIn = (file) => only(file, (pid) => pid === SOUND);
  for (let cut = 1; cut < groups.length - 1; cut++) {
    const joiner = groups[0][0].layout.joiner();
    const write = (pieces) => Buffer.concat(pieces.flatMap((piece) => joiner.write(piece, true)));
    const kept = Buffer.concat([write(groups.slice(0, cut).flat()), joiner.restIn(write(groups[cut]))]);
    expect(soundIn(Buffer.concat([kept, joined([groups.slice(cut).flat()])])).equals(soundIn(bytes))).toBe(true);
  }
});

test("a pause is closed, with the sound in step", () => {
  const groups = groupsOf(PIECES, 1);
  const file = joined([groups[0], groups[2], groups[5], groups[9]]);
  const { video, audio } = packetsOf(file);
  expect(runsOf(video.map(({ dts }) => Math.round(25 * (dts - video[0].dts))))).toEqual([[0, 99]]);
  expect([rises(audio), movesOf(audio, SENT.audio)]).toEqual([true, [0, -1000, -3000, -6000]]);
  expectUnbroken(file);
});

test.each([
  ["an encoder's restart", () => [piecesOf(Buffer.concat([CLIP, CLIP]))]],
  ["a gap", () => [PIECES, piecesOf(shifted(CLIP, 324e6))]],
])("across %s time rises, nothing is lost, and the sound is in step", (_, runs) => {
  const file = joined(runs());
  const { video, audio } = packetsOf(file);
  expect([hashes(video), hashes(audio)]).toEqual([SENT.video, SENT.audio].map((sent) => hashes([...sent, ...sent])));
  expect([rises(video), rises(audio), droppedIn(runs().flat())]).toEqual([true, true, 0]);
  expect(secondsIn(runs().flat())).toBeCloseTo(20, 6);
  const move = video[250].pts - video[0].pts;
  expect(audio[SENT.audio.length].pts - audio[0].pts).toBeCloseTo(move, 4);
  expect(move).toBeLessThan(10.1);
  expectUnbroken(file);
});

test("a leap of an hour takes no time", () => {
  const pieces = piecesOf(Buffer.concat([CLIP, shifted(CLIP, 324e6)]));
  expect([pieces.filter(({ jumps }) => jumps).length, secondsIn(pieces).toFixed(6)]).toEqual([1, "20.000000"]);
});

test("the clock coming round is no jump, and a pause can span it", () => {
  const late = shifted(CLIP, 2 ** 33 - 5 * 90_000);
  const groups = groupsOf(piecesOf(late), 1);
  expect([joined([groups.flat()]).equals(late), secondsIn(groups.flat()).toFixed(6)]).toEqual([true, "10.000000"]);
  const { video } = packetsOf(joined([groups[2], groups.slice(6).flat()]));
  expect(runsOf(video.map(({ dts }) => Math.round(25 * (dts - video[0].dts))))).toEqual([[0, 124]]);
});

test.each([
  ["192", (packet) => [Buffer.alloc(4, 1), packet]],
  ["204", (packet) => [packet, Buffer.alloc(16, 1)]],
  ["188 with litter", (packet, i) => (i % 100 === 50 ? [packet, Buffer.alloc(i, 1)] : [packet])],
  ["188 with stumps", (packet, i) => (i % 100 === 50 ? [packet.subarray(0, 99), packet] : [packet])],
])("packets of %s come out plain", (_, wrap) => {
  expect(joined([piecesOf(Buffer.concat(split(CLIP).flatMap(wrap)), [4000, 33])]).equals(CLIP)).toBe(true);
});

test("lost packets are counted, and their time is kept", () => {
  const sound = split(CLIP).findIndex((packet, i) => i > 200 && pidOf(packet, 0) === SOUND);
  expect(droppedIn(piecesOf(only(CLIP, (_, i) => i <= sound + 1 || i > sound + 4)))).toBe(3);
  const holed = piecesOf(
    Buffer.concat(groupsOf(PIECES, 1).flatMap((group, i) => (i === 4 ? [] : group.map(({ bytes }) => bytes)))),
  );
  expect(droppedIn(holed)).toBeGreaterThanOrEqual(25);
  expect(secondsIn(holed)).toBeCloseTo(10, 6);
});

test.each([
  ["no tables", (pid) => pid === PICTURE || pid === SOUND, 10, "h264"],
  ["a picture that is listed and never sent", (pid) => pid !== PICTURE, SENT.audio.length * 0.072, undefined],
  ["nothing but tables", (pid) => pid !== PICTURE && pid !== SOUND, 0, undefined],
  ["a picture that stops", (pid, i) => pid !== PICTURE || i < 200, 10, "h264"],
])("with %s it is still timed and copied", (name, isKept, seconds, codec) => {
  const bytes = only(CLIP, isKept);
  const pieces = piecesOf(bytes);
  expect([joined([pieces]).equals(bytes), pieces[0].layout.signal.picture?.codec]).toEqual([true, codec]);
  expect(secondsIn(pieces)).toBeCloseTo(seconds, name.endsWith("stops") ? 0 : 6);
});

test("tables alone are timed by their arrival, and a file can begin with any portion", () => {
  const tables = only(CLIP, (pid) => pid !== PICTURE && pid !== SOUND);
  const reader = createReader("ts");
  const live = Array.from({ length: 81 }, (_, i) => reader.push(tables, 7000 + 100 * i)).flat();
  expect(secondsIn(live)).toBeCloseTo(8, 6);
  const pieces = [...live, ...reader.end(true)];
  expect(joined([pieces]).equals(Buffer.concat(Array(81).fill(tables)))).toBe(true);
  expect(segmentsOf(pieces, 3).length).toBe(3);
});

test("a stop within a packet of sound keeps its whole frames, and no more", () => {
  const packets = split(CLIP);
  const first = packets.findIndex((packet, i) => i > 200 && pidOf(packet, 0) === SOUND && startsUnit(packet, 0));
  const reader = createReader("ts");
  const file = joined([[...reader.push(CLIP.subarray(0, 188 * (first + 3))), ...reader.end(true)]]);
  const { audio } = packetsOf(file);
  // A frame has 288 bytes, so three packets hold one and part of the next.
  expect([file.length, hashes(audio)]).toEqual([188 * (first + 2), hashes(SENT.audio.slice(0, audio.length))]);
});

test("a scrambled service goes by its clock", () => {
  const packets = split(CLIP);
  for (const packet of packets) if ([PICTURE, SOUND].includes(pidOf(packet, 0))) packet[3] |= 0x80;
  const pieces = piecesOf(Buffer.concat(packets));
  expect(joined([pieces]).equals(Buffer.concat(packets))).toBe(true);
  expect(secondsIn(pieces)).toBeCloseTo(10, 0);
});

describe("other codings", () => {
  const CODINGS = {
    mpeg2video: "-c:v mpeg2video -g 10 -bf 2 -sc_threshold 1000000000",
    h264: "-c:v libx264 -preset veryfast -x264-params keyint=10:scenecut=0:intra-refresh=1:bframes=0:cqm=jvt",
    hevc: "-c:v libx265 -preset ultrafast -x265-params keyint=10:min-keyint=10:pools=none:frame-threads=1:log-level=none",
    services: "-map 0 -map 0 -c:v libx264 -preset ultrafast -g:0 10 -g:1 7 -program st=0 -program st=1",
  };
  const outputs = Object.entries(CODINGS).map(([name, how]) => [name, `${how} -threads 1 -f mpegts`]);
  const clips = convertedEach(["-f lavfi -i testsrc=s=90x70:r=25:d=1.2,format=yuv420p"], Object.fromEntries(outputs));

  test.each(["mpeg2video", "h264", "hevc"])("keyframes of %s are found without their flag", (codec) => {
    const packets = split(clips[codec]);
    const flagged = packets.filter((packet) => packet[3] & 0x20 && packet[4] && packet[5] & 0x40);
    for (const packet of flagged) packet[5] &= ~0x40;
    const pieces = piecesOf(Buffer.concat(packets));
    expect(flagged.length).toBeGreaterThan(2);
    expect([pieces.filter(({ canBegin }) => canBegin).length, secondsIn(pieces).toFixed(6)]).toEqual([
      flagged.length,
      "1.200000",
    ]);
    expect(pieces[0].layout.signal).toEqual({ picture: { codec, width: 90, height: 70, fps: 25 } });
  });

  test("a stop within a picture leaves out that picture alone", () => {
    const packets = split(clips.mpeg2video);
    const isOf = (i, begins) => pidOf(packets[i], 0) === PICTURE && startsUnit(packets[i], 0) === begins;
    const within = packets.findIndex((_, i) => i > packets.length / 2 && isOf(i, true) && isOf(i + 1, false));
    const stoppedAt = (bytes) => {
      const reader = createReader("ts");
      return [...reader.push(clips.mpeg2video.subarray(0, bytes)), ...reader.end(true)];
    };
    const [broken, whole] = [stoppedAt(188 * (within + 1) + 50), stoppedAt(188 * within)];
    for (const pieces of [broken, whole])
      expect(joined([pieces]).equals(clips.mpeg2video.subarray(0, 188 * within))).toBe(true);
    expect(secondsIn(broken)).toBeCloseTo(secondsIn(whole), 6);
  });

  test("of two services one sets the cuts, and both keep their tables and frames", () => {
    const bytes = clips.services;
    const files = segmentsOf(piecesOf(bytes), 0.4);
    expect(files.slice(1).map((file) => [0, 1, 2].map((i) => pidOf(file, 188 * i)))).toEqual(
      Array(2).fill([0, PMT, PMT + 1]),
    );
    for (const wanted of [PICTURE, PICTURE + 1])
      expect(only(Buffer.concat(files), (pid) => pid === wanted).equals(only(bytes, (pid) => pid === wanted))).toBe(
        true,
      );
  });
});
