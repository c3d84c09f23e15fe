import { expect, test } from "vitest";
import { layout, s, sketch, soundFile } from "../../../../test/support/sketch.ts";
import { placeTake } from "./roll.ts";

/** The timeline's start was heard at 100 s of the clock, and the take began 0.4 s before the roll. */
const ROLL = { fromSeconds: 10, toSeconds: 20, originMs: 100_000, takes: [] };
const run = (seconds, offsetSeconds = 0) => ({ at: new Date(1000 * seconds).toISOString(), offsetSeconds });
const file = (name, seconds, runs = [run(500)], follows = false) => ({
  media: soundFile(name, seconds),
  seconds,
  runs,
  follows,
});

function placed(project, changes = {}, roll = ROLL, mode = {}) {
  const take = { tracks: [{ id: "t1" }], heardFromMs: 109_600, latencyMs: 0, files: [file("T", 11)], ...changes };
  return placeTake(project, roll, take, mode);
}

test("a take is lined up by the clocks and the latency, trimmed to the roll, and covers what was there", () => {
  const project = placed(sketch("A 0-30"), { latencyMs: 50 });
  expect(layout(project)).toEqual(["A 0-10, T 10-20, A 20-30"]);
  expect(project.clips.find(({ name }) => name === "T").offset).toBe(s(0.45));
});

test("a take that began late is not pulled forward, and no edit mode moves it or the others", () => {
  const project = placed(sketch("A 0-30"), { heardFromMs: 110_250 }, ROLL, { insert: true, overlap: "align" });
  expect(layout(project)).toEqual(["A 0-10.25, T 10.25-20, A 20-30"]);
});

test("the sound after a gap keeps its time, and a file that follows another joins it exactly", () => {
  const files = [file("T", 5, [run(500), run(503, 2)]), file("U", 9, [run(506.02)], true)];
  const project = placed(sketch(""), { files });
  expect(layout(project)).toEqual(["T 10-11.6, T 12.6-15.6, U 15.6-20"]);
  expect(project.clips.map(({ offset }) => offset)).toEqual([s(0.4), s(2), 0]);
});

test("tracks share an input by its channels, and one that has gone is made anew", () => {
  const project = placed(sketch(""), {
    tracks: [
      { id: "t1", side: 1 },
      { id: "gone", side: 0 },
    ],
  });
  expect(layout(project)).toEqual(["T 10-20", "T 10-20"]);
  expect([project.media.length, ...project.clips.map(({ channels }) => channels)]).toEqual([1, [1], [0]]);
});

test("a take whose page went away before it was timed lands whole at the cursor", () => {
  const project = placed(sketch(""), { heardFromMs: undefined }, { ...ROLL, toSeconds: undefined });
  expect(layout(project)).toEqual(["T 10-21"]);
});
