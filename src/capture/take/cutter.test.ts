import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { countingFormat, countingSamples, counts, countsOfSamples, runsOf } from "../../../test/support/counting.ts";
import { nextHourMs } from "../../schedule/clock.ts";
import { secondsOf } from "../feed.ts";
import { pcmLayout, pcmPiece } from "../streams/pcm.ts";
import { Cutter } from "./cutter.ts";

const RATE = 1000;
const FILM = { kind: "ts", ticksPerSecond: 25, signal: { picture: {} }, cut() {}, continues: () => true };

/** `frames` counting samples, in pieces of these sizes in turn. */
function sound(frames, sizes = [300], rate = RATE) {
  const [layout, pieces] = [pcmLayout(countingFormat(rate)), []];
  for (let from = 0; from < frames; from += pieces.at(-1).ticks) {
    pieces.push(pcmPiece(layout, countingSamples(Math.min(frames - from, sizes[pieces.length % sizes.length]), from)));
  }
  return pieces;
}

function film(frames, keyframeEvery = 25) {
  return counts(frames).map((n) => ({
    layout: FILM,
    ticks: 1,
    canBegin: n % keyframeEvery === 0,
    bytes: countingSamples(1, n),
  }));
}

/** The files, each as runs of counts. Items are pieces, titles and "gap". */
function cut(rules, items, cues = [], atMs = 0) {
  const [files, steps] = [[[]], []];
  const cutter = new Cutter(rules, (step) => {
    steps.push(step);
    if (step.type === "piece") files.at(-1).push(step.piece.bytes);
    if (step.type === "close") files.push([]);
  });
  for (const [type, cuedMs] of cues) cutter.cue({ type, atMs: cuedMs });
  let follows = false;
  for (const item of items) {
    if (item === "gap") follows = false;
    else if (item.text) cutter.title(item);
    else {
      cutter.push({ type: "piece", piece: item, atMs, follows });
      [atMs, follows] = [atMs + 1000 * secondsOf(item), true];
    }
  }
  const { state } = cutter;
  cutter.end();
  const numbers = files.slice(0, -1).map((parts) => [...countsOfSamples(Buffer.concat(parts))]);
  return { numbers, files: numbers.map(runsOf), lengths: numbers.map(({ length }) => length), steps, state };
}

const anySizes = fc
  .array(fc.integer({ min: 1, max: 900 }), { minLength: 1, maxLength: 5 })
  .filter(([size]) => size > 20);
const anyMs = fc.integer({ min: 0, max: 3000 });

describe("whatever the pieces", () => {
  test("files hold every sample once, none is empty, and none passes a limit", () => {
    const rules = fc.record(
      {
        segmentSeconds: fc.double({ min: 0.05, max: 2, noNaN: true }),
        segmentMb: fc.double({ min: 0.001, max: 0.01, noNaN: true }),
        durationSeconds: fc.double({ min: 0.01, max: 4, noNaN: true }),
      },
      { requiredKeys: [] },
    );
    fc.assert(
      fc.property(rules, anySizes, fc.array(anyMs, { maxLength: 4 }), (given, sizes, splits) => {
        const { segmentSeconds = 9, segmentMb = 9, durationSeconds = 9 } = given;
        const { numbers, lengths } = cut(
          given,
          sound(3000, sizes),
          splits.map((ms) => ["split", ms]),
        );
        expect(runsOf(numbers.flat())).toEqual([[0, Math.min(3000, Math.round(durationSeconds * RATE)) - 1]]);
        expect(Math.min(...lengths)).toBeGreaterThan(0);
        expect(Math.max(...lengths)).toBeLessThanOrEqual(
          Math.min(segmentSeconds * RATE + 1, (segmentMb * 1e6 - 80) / 4),
        );
      }),
      { numRuns: 40 },
    );
  });

  test("segments that are no whole number of samples gather no rounding", () => {
    fc.assert(
      fc.property(fc.integer({ min: 200, max: 2000 }), anySizes, (sevenths, sizes) => {
        const { files } = cut({ segmentSeconds: sevenths / 7 / RATE }, sound(3000, sizes));
        expect(files.map(([[first]]) => first)).toEqual(files.map((_, n) => Math.round((n * sevenths) / 7)));
      }),
      { numRuns: 30 },
    );
  });

  test("a take that begins at the instant at which another ends follows it exactly", () => {
    fc.assert(
      fc.property(fc.double({ min: 1, max: 2900, noNaN: true }), anySizes, fc.boolean(), (ms, sizes, isFilm) => {
        const pieces = isFilm ? film(100, 7) : sound(3000, sizes);
        const both = [{ untilMs: ms, segmentSeconds: 0.33 }, { fromMs: ms }].flatMap((rules) =>
          cut(rules, pieces).numbers.flat(),
        );
        expect(runsOf(both)).toEqual([[0, isFilm ? 99 : 2999]]);
      }),
      { numRuns: 50 },
    );
  });

  test("a pause leaves out just its own span, and does not count", () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 1, max: 999 }),
        fc.integer({ min: 1, max: 1500 }),
        anySizes,
        (from, length, sizes) => {
          const { files, steps } = cut({ durationSeconds: 1 }, sound(3000, sizes), [
            ["pause", from],
            ["resume", from + length],
          ]);
          expect(files).toEqual([
            [
              [0, from - 1],
              [from + length, length + 999],
            ],
          ]);
          expect(steps.filter(({ follows }) => follows === false).length).toBe(2);
        },
      ),
      { numRuns: 30 },
    );
  });
});

describe("a picture", () => {
  test.each([
    [{ segmentSeconds: 60 }, 150, [1500, 1500, 750]],
    [{ durationSeconds: 60 }, 150, [1500]],
    [{ segmentSeconds: 10, durationSeconds: 25 }, 40, [250, 250, 125]],
    [{ segmentSeconds: 10 }, 20, [250, 250]],
    [{ segmentSeconds: 1.5 }, 6, [50, 25, 50, 25]],
    [{ segmentSeconds: 0.1 }, 3, [25, 25, 25]],
    [{ segmentMb: 0.0005 }, 10, [100, 100, 50]],
  ])("with %o, %d s are cut at keyframes into %j", (rules, seconds, wanted) => {
    const { numbers, lengths } = cut(rules, film(25 * seconds));
    expect(lengths).toEqual(wanted);
    expect(runsOf(numbers.flat()).length).toBe(1);
  });

  test("goes on in the same file after a gap, from the next keyframe", () => {
    const frames = film(100);
    expect(cut({}, [...frames.slice(3, 40), "gap", ...frames.slice(60)]).files).toEqual([
      [
        [25, 39],
        [75, 99],
      ],
    ]);
  });
});

test("hours of the clock begin files, in their zone", () => {
  const nextSplitMs = (ms) => nextHourMs(ms, [0, 6, 8, 9, 10, 12, 17, 18, 20], "Europe/Rome");
  const { lengths } = cut({ nextSplitMs }, sound(864, [70], 0.01), [], Date.parse("2013-12-10T00:00+01:00"));
  expect(lengths.map((frames) => frames / 36)).toEqual([6, 2, 1, 1, 2, 5, 1, 2, 4]);
});

test("a signal starts it with the attack, silence stops it, and it may wait again", () => {
  const cues = [
    ["signal", 1000],
    ["silence", 2000],
    ["signal", 2400],
    ["silence", 3000],
    ["signal", 6000],
  ];
  const rules = { startOnSignal: true, stopAfterSilenceSeconds: 0.5 };
  expect(cut(rules, sound(7000), cues)).toMatchObject({ files: [[[750, 3499]]], state: "ended" });
  expect(cut({ ...rules, rearm: true, preRollSeconds: 0.9 }, sound(7000), cues).files).toEqual([
    [[100, 3499]],
    [[5100, 6999]],
  ]);
});

test("the pre-roll comes before an instant to begin at", () => {
  expect(cut({ fromMs: 2000, untilMs: 2500, preRollSeconds: 1 }, sound(3000)).files).toEqual([[[1000, 2499]]]);
});

test("a new title begins a file, but neither the first nor one that is repeated", () => {
  const [a, b, c, d] = sound(1200);
  expect(cut({ atTitles: "split" }, [a, { text: "A" }, b, { text: "A" }, c, { text: "B" }, d]).lengths).toEqual([
    900, 300,
  ]);
});

test("another format begins a file", () => {
  expect(cut({ durationSeconds: 2 }, [...sound(1000), ...sound(9000, [700], 2000)]).lengths).toEqual([1000, 2000]);
});

test("where the source is reopened at a split, the next file begins after the gap", () => {
  const [a, b, c, d] = sound(1200);
  const { files, steps } = cut({ segmentSeconds: 0.4, reopenAtSplit: true }, [a, b, c, "gap", d]);
  expect(files).toEqual([[[0, 399]], [[900, 1199]]]);
  expect(steps.filter(({ type }) => type === "reopen").length).toBe(1);
});
