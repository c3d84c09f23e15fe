import fc from "fast-check";
import { expect, test } from "vitest";
import { after, clipOf, TEN } from "../../../test/support/archive.ts";
import { instantAt, instantIn, isStretch, layOut, lengthOf, placeOf, spanOf } from "./stretches.ts";

const RUNS = { seed: 5, numRuns: 25 };
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
const held = (line, from, to) => sum(spanOf(line, from, to).filter(isStretch).map(lengthOf));

/** Files that follow one another, each of which took a little more or less time by the clock than it lasts. */
function takeOf(take, at, files) {
  return files.map(({ seconds, driftMs }, index) => {
    const clip = clipOf({ take, at, seconds, part: index + 1, follows: index > 0 });
    at += seconds + driftMs / 1000;
    return clip;
  });
}

const files = (drift) =>
  fc.array(fc.record({ seconds: fc.integer({ min: 2, max: 60 }), driftMs: fc.integer({ min: -drift, max: drift }) }), {
    minLength: 1,
    maxLength: 6,
  });

test("10:20:30 is 1230 seconds into the file that began at ten", () => {
  const clips = takeOf("a", -3600, Array(3).fill({ seconds: 3600, driftMs: 0 }));
  expect(placeOf(layOut(clips), Date.parse("2014-10-02T10:20:30Z"))).toEqual({ clip: clips[1], offsetSeconds: 1230 });
  expect(held(layOut(clips), TEN, TEN + 7_200_000)).toBe(7200);
});

test("however the clock drifts, spans that meet hold all of a take once, with no gap", () => {
  fc.assert(
    fc.property(files(900), fc.array(fc.double({ min: 0, max: 1, noNaN: true })), (lengths, shares) => {
      const line = layOut(takeOf("a", 0, lengths).reverse());
      const endMs = line.at(-1).endMs;
      const cuts = [...new Set([0, ...shares, 1].map((share) => Math.round(TEN + share * (endMs - TEN))))].sort();
      const parts = cuts.slice(1).flatMap((to, index) => spanOf(line, cuts[index], to));
      expect(parts.every(isStretch)).toBe(true);
      for (const [index, { clip, fromSeconds }] of parts.entries()) {
        expect(fromSeconds).toBe(parts[index - 1]?.clip === clip ? parts[index - 1].toSeconds : 0);
      }
      expect(sum(parts.map(lengthOf))).toBeCloseTo(sum(lengths.map(({ seconds }) => seconds)), 6);
    }),
    RUNS,
  );
});

test("takes that overlap count once, and a place leads back to its instant", () => {
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(200), files(0)), { minLength: 1, maxLength: 4 }), (takes) => {
      const clips = takes.flatMap(([at, lengths], index) => takeOf(`${index}`, at, lengths));
      const line = layOut(clips);
      const instants = Array.from({ length: 560 }, (_, second) => after(second + 0.5));
      const covered = instants.filter((at) => clips.some(({ start, end }) => start <= at && at < end)).map(Date.parse);
      expect(held(line, TEN, TEN + 600_000)).toBe(covered.length);
      const places = covered.map((ms) => placeOf(line, ms));
      expect(places.map(({ clip, offsetSeconds }) => instantIn(clip, offsetSeconds))).toEqual(covered);
    }),
    RUNS,
  );
});

test("a logger is not left for a timer that records beside it", () => {
  const logger = takeOf("logger", 0, Array(3).fill({ seconds: 10, driftMs: 0 }));
  const timer = clipOf({ at: 5, seconds: 30 });
  const line = layOut([timer, ...logger]).map(({ clip, fromSeconds, joins }) => [clip, fromSeconds, joins]);
  expect(line).toEqual([...logger.map((clip) => [clip, 0, clip.follows]), [timer, 25, false]]);
});

test("a pause within a file is a gap, and a run that only catches up with the clock is none", () => {
  const runs = [
    { at: after(0), offsetSeconds: 0 },
    { at: after(15), offsetSeconds: 10 },
    { at: after(26), offsetSeconds: 20, follows: true },
  ];
  const parts = spanOf(layOut([clipOf({ seconds: 30, runs, end: after(36) })]), TEN, TEN + 36_000);
  expect(parts.map((part) => `${isStretch(part) ? "sound" : "gap"} ${lengthOf(part)}`)).toEqual([
    "sound 10",
    "gap 5",
    "sound 10",
    "sound 10",
  ]);
});

test("a dub that was slowed down is spread over the time that it took", () => {
  const line = layOut([clipOf({ seconds: 120, end: after(60) })]);
  expect(placeOf(line, TEN + 45_000).offsetSeconds).toBe(90);
  expect(instantAt(line[0], 90)).toBe(TEN + 45_000);
});
