/** What every kind of stream must keep to. */
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, describe, expect, test } from "vitest";
import { countingClip, countingWav, runsOf, soundCounts } from "../../../test/support/counting.ts";
import {
  convertedEach,
  decodedEach,
  groupsOf,
  joined,
  piecesOf,
  secondsIn,
  segmentsOf,
} from "../../../test/support/pieces.ts";
import { measureFile } from "./salvage.ts";
import { sniff } from "./sniff.ts";

const folder = mkdtempSync(join(tmpdir(), "takeup-test-"));
afterAll(() => rmSync(folder, { recursive: true }));
const scratch = (name) => join(folder, name);

const ENCODED = convertedEach([countingWav({ seconds: 3 })], {
  mp3: "-q:a 6 -f mp3",
  mp2: "-ar 16000 -b:a 32k -f mp2",
  aac: "-aac_coder fast -f adts",
  ogg: "-c:a libvorbis -page_duration 300000 -f ogg",
  opus: "-b:a 16k -compression_level 0 -f opus",
  oga: "-c:a flac -f ogg",
  webm: "-c:a libopus -b:a 16k -compression_level 0 -cluster_time_limit 300 -f webm",
  flac: "-f flac",
  avi: "-c:a libmp3lame -f avi",
  adpcm: "-c:a adpcm_ms -f wav",
});

const STREAMS = [
  ["WAV", "pcm", countingWav({ seconds: 3, isOpen: true })],
  ["MP3", "mpeg-audio", ENCODED.mp3],
  ["MP2", "mpeg-audio", ENCODED.mp2],
  ["AAC", "adts", ENCODED.aac],
  ["Vorbis", "ogg", ENCODED.ogg],
  ["Opus", "ogg", ENCODED.opus],
  ["Ogg FLAC", "ogg", ENCODED.oga],
  ["WebM", "matroska", ENCODED.webm],
  ["Matroska", "matroska", countingClip({ format: "mkv", seconds: 3, bFrames: 2 })],
  ["a transport stream", "ts", countingClip({ seconds: 3, bFrames: 2 })],
];
const portions = fc.array(fc.oneof(fc.integer({ min: 1, max: 30 }), fc.integer({ min: 100, max: 5000 })), {
  minLength: 3,
});
const hex = (bytes) => bytes.toString("hex");

describe.each(STREAMS)("%s", (_, kind, bytes) => {
  test("is known by its first bytes, and never taken for another kind", () => {
    const verdicts = [0, 5, 12, 40, 200, 700, 1500, 5000].map((length) => sniff(bytes.subarray(0, length)));
    expect(new Set(verdicts)).toEqual(new Set([undefined, kind]));
  });

  test("lasts as long as it was made, but for the encoder's padding", () => {
    expect(secondsIn(piecesOf(bytes))).toBeGreaterThan(2.9999);
    expect(secondsIn(piecesOf(bytes))).toBeLessThan(["adts", "mpeg-audio"].includes(kind) ? 3.25 : 3.03);
  });

  test("gives the same files in whatever portions it comes", () => {
    const filesOf = (pieces) => [secondsIn(pieces).toFixed(6), ...segmentsOf(pieces, 1).map(hex)].join();
    const expected = filesOf(piecesOf(bytes));
    const property = fc.property(portions, (sizes) => filesOf(piecesOf(bytes, [...sizes, 300])) === expected);
    fc.assert(property, { seed: 1, numRuns: 4 });
  });

  test("goes on after any damage", () => {
    const damage = fc.tuple(fc.nat(bytes.length), fc.nat(40), fc.uint8Array({ maxLength: 40 }));
    const property = fc.property(fc.array(damage, { maxLength: 6 }), fc.boolean(), (places, isInHead) => {
      let broken = bytes;
      for (const [place, lost, litter] of places) {
        const at = isInHead ? place % 700 : place;
        broken = Buffer.concat([broken.subarray(0, at), litter, broken.subarray(at + lost)]);
      }
      const pieces = piecesOf(broken, [3000], kind);
      expect(pieces.every(({ ticks }) => Number.isInteger(ticks) && ticks >= 0)).toBe(true);
      const groups = groupsOf(pieces, 1).slice(0, 5);
      if (groups.length > 0) joined(groups.reverse(), pieces);
    });
    fc.assert(property, { seed: 2, numRuns: 8 });
  });

  test("is found again after a stretch of litter", () => {
    const middle = 4 * Math.round(bytes.length / 5);
    const pieces = piecesOf(Buffer.concat([bytes.subarray(0, middle), Buffer.alloc(100, 9), bytes.subarray(middle)]));
    expect(secondsIn(pieces)).toBeGreaterThan(1.9);
  });

  test("is measured up to its last whole part when cut off", async () => {
    const file = joined([piecesOf(bytes)]);
    const length = Math.round(0.8 * file.length) | 1;
    writeFileSync(scratch("cut"), file.subarray(0, length));
    const whole = await measureFile(scratch("cut"));
    expect(whole.bytes).toBeLessThanOrEqual(length);
    expect(whole.seconds).toBeGreaterThan(0.9);
    expect(whole.seconds).toBeLessThan(2.9);
    writeFileSync(
      scratch("cut"),
      Buffer.concat([file.subarray(0, whole.bytes), Buffer.alloc(kind === "pcm" ? 0 : 999)]),
    );
    expect(await measureFile(scratch("cut"))).toEqual(whole);
  });
});

test("what only ffmpeg can read is left to it, even with frames of MP3 inside", () => {
  const id3 = Buffer.from("ID3\x04\0\0\0\0\0\x02ab", "latin1");
  const others = [ENCODED.flac, ENCODED.avi, ENCODED.adpcm, Buffer.concat([id3, ENCODED.flac])];
  for (const bytes of [...others, Buffer.from("#EXTM3U\nlive.ts\n"), countingWav().subarray(44)])
    expect(sniff(bytes)).toBe("other");
  expect([sniff(Buffer.from("short")), sniff(Buffer.from("short"), true)]).toEqual([undefined, "other"]);
});

test.each(["ogg", "opus", "oga"])("files cut from an .%s, decoded one by one, are its sound once", (name) => {
  const files = segmentsOf(piecesOf(ENCODED[name]), 0.7);
  const [whole, ...parts] = decodedEach([ENCODED[name], ...files]);
  expect(files.length).toBeGreaterThan(3);
  expect(Buffer.concat(parts).length).toBe(whole.length);
  const seconds = groupsOf(piecesOf(ENCODED[name]), 0.7).map(secondsIn);
  expect(parts.map(({ length }) => (3 * length) / whole.length)).toEqual(seconds.map((one) => expect.closeTo(one, 6)));
  // An Opus decoder that begins anew only comes near to one that has run all along.
  if (name !== "opus") expect(Buffer.concat(parts).equals(whole)).toBe(true);
});

test("a FLAC file from an encoder is measured to its last whole frame, and an empty file as nothing", async () => {
  writeFileSync(scratch("cut.flac"), ENCODED.flac.subarray(0, -9));
  const { bytes, seconds } = await measureFile(scratch("cut.flac"));
  expect(seconds).toBeGreaterThan(2.4);
  expect(runsOf(soundCounts(ENCODED.flac.subarray(0, bytes)))).toEqual([[0, Math.round(8000 * seconds) - 1]]);
  writeFileSync(scratch("empty"), "");
  expect(await measureFile(scratch("empty"))).toEqual({ bytes: 0, seconds: 0 });
});

describe("frames of sound", () => {
  const frames = joined([piecesOf(ENCODED.mp3)]);

  test("lose their tags and the frame that states a length, and nothing else", () => {
    expect(ENCODED.mp3.toString("latin1")).toMatch(/^ID3.*Xing/s);
    expect(frames.toString("latin1")).not.toMatch(/^ID3|Xing/);
    expect(ENCODED.mp3.subarray(-frames.length).equals(frames)).toBe(true);
    const twice = Buffer.concat([ENCODED.mp3, Buffer.from("TAG".padEnd(128)), ENCODED.mp3]);
    expect(hex(Buffer.concat(segmentsOf(piecesOf(twice, [777]), 0.5)))).toBe(hex(frames).repeat(2));
  });

  test.each(["mp2", "aac"])("of .%s are found from the middle of one", (name) => {
    const found = joined([piecesOf(ENCODED[name].subarray(301))]);
    expect(ENCODED[name].subarray(-found.length).equals(found)).toBe(true);
    expect(found.length).toBeGreaterThan(ENCODED[name].length - 600);
  });

  test("are as long as the standard says in layer I", () => {
    // 32 kbit/s at 32 kHz: 12 slots of four bytes, and a thirteenth where it is padded.
    const frame = (third, length) => Buffer.concat([Buffer.of(0xff, 0xff, third, 0xc0)], length);
    const pieces = piecesOf(Buffer.concat([1, 2, 3].flatMap(() => [frame(0x18, 48), frame(0x1a, 52)])));
    expect([pieces[0].layout.signal.sound.codec, secondsIn(pieces)]).toEqual(["mp1", (6 * 384) / 32000]);
  });

  test("are silent after a pause where their data lie in frames that were left out", () => {
    const frame = (reach) => Buffer.concat([Buffer.of(0xff, 0xfb, 0x14, 0xc0, reach >> 1), Buffer.alloc(91, 0x11)]);
    const [first, , ...rest] = groupsOf(piecesOf(Buffer.concat([0, 40, 70, 140, 140].map(frame))), 0.024);
    const file = joined([first, rest.flat()]);
    // Each frame of 96 bytes adds 75 to the reservoir.
    expect([0, 1, 2, 3].map((i) => file[96 * i + 5])).toEqual([0x11, 0, 0, 0x11]);
  });
});
