import { expect, test } from "vitest";
import { dbToGain, gainToDb } from "../../dsp/decibels.ts";
import { valueAt } from "../project/curves.ts";
import { projectSchema } from "../project/schema.ts";
import { joinFaderGroup, moveControl, snapshot } from "./controls.ts";
import { duckingCurve } from "./ducking.ts";
import { insertsOf, reviseInserts } from "./inserts.ts";
import { MASTER } from "./lane.ts";
import { recordGesture } from "./record.ts";
import { writeDucking } from "./write-ducking.ts";

const points = (...pairs) => pairs.map(([at, value]) => ({ at, value }));
const projectOf = (a, b = {}, clips = [{ start: 0 }]) =>
  projectSchema.parse({
    ...{ version: 1, sampleRate: 1000 },
    media: [{ id: "m", sampleRate: 1000, channels: 1, frames: 1000 }],
    tracks: [a, b].map((track, index) => ({ id: "ab"[index], ...track })),
    clips: clips.map((clip, index) => ({ id: `c${index}`, track: "b", media: "m", length: 1000, ...clip })),
  });
const gainsAt = ({ automation }, ...places) => places.map((at) => valueAt(automation.gain, at));
const FADE = { gain: points([0, 0], [1000, -10]) };

test("grouped faders keep their ratio until one leaves", () => {
  const project = projectOf(...[0.8, 0.4].map((gain) => ({ gainDb: gainToDb(gain), faderGroup: 1 })));
  const second = (start) => dbToGain(moveControl(start, "a", "gain", gainToDb(0.4)).tracks[1].gainDb);
  expect(second(project)).toBeCloseTo(0.2, 9);
  expect(second(joinFaderGroup(project, "b"))).toBeCloseTo(0.4, 9);
});

test.each([
  ["gain", -Infinity],
  ["pan", 1],
])("a group's %s comes back in step from the end of its travel", (control, end) => {
  const project = projectOf({ faderGroup: 2 }, { faderGroup: 2, gainDb: -6, pan: 0.5 });
  const pushed = projectSchema.parse(moveControl(project, "a", control, end));
  expect(moveControl(pushed, "a", control, 0)).toEqual(project);
});

test("write mode replaces the curve, holds between moves, and takes the group along", () => {
  const grouped = { automationMode: "write", faderGroup: 1, automation: FADE };
  const gesture = { moves: points([200, 0], [600, 3]), end: 800 };
  const { tracks } = recordGesture(projectOf(grouped, { ...grouped, gainDb: -6 }), "a", "gain", gesture);
  expect(gainsAt(tracks[0], 100, 500, 700, 900)).toEqual([-1, 0, 3, -9]);
  expect(gainsAt(tracks[1], 100, 500, 700, 900)).toEqual([-1, -6, -3, -9]);
});

test("over mode adds the movement, and a fader that is held still or only read changes nothing", () => {
  const [over, read] = ["over", "read"].map((automationMode) => projectOf({ automationMode, automation: FADE }));
  const record = (project, value) =>
    recordGesture(project, "a", "gain", { moves: points([200, -2], [600, value]), end: 800 });
  expect(gainsAt(record(over, 1).tracks[0], 100, 500, 700, 900)).toEqual([-1, -5, -4, -9]);
  expect(record(over, -2)).toBe(over);
  expect(record(read, 1)).toBe(read);
});

test("a snapshot writes where the controls stand", () => {
  const project = projectOf({ gainDb: 2, pan: -1, automation: FADE });
  expect(snapshot(project, ["a"], 500).tracks[0].automation.pan).toEqual(points([500, -1]));
  expect(gainsAt(snapshot(project, ["a"], { start: 200, end: 400 }).tracks[0], 100, 300, 500)).toEqual([-1, 2, -5]);
});

const slot = (id, effect) => ({ id, effect, params: {}, bypassed: false });

test.each([MASTER, "a", "c0"])("inserts on %j are added, moved, changed and removed", (holder) => {
  const start = projectOf({});
  const [lowcut, gain] = [slot("x", "lowcut"), slot("y", "gain")];
  const two = reviseInserts(start, holder, () => [lowcut, gain]);
  const edited = reviseInserts(two, holder, ([first, second]) => [second, { ...first, bypassed: true }]);
  expect(insertsOf(projectSchema.parse(edited), holder)).toEqual([gain, { ...lowcut, bypassed: true }]);
  expect(reviseInserts(edited, holder, () => [])).toEqual(start);
});

test("an insert's lane goes with it", () => {
  const project = projectOf({
    inserts: [{ id: "x", effect: "gain", params: {} }],
    automation: { x: points([0, 1]), ...FADE },
  });
  for (const inserts of [[], [slot("y", "lowcut")]]) {
    expect(reviseInserts(project, "a", () => inserts).tracks[0].automation).toEqual(FADE);
  }
});

const DUCKED = { gainDb: -3, ducking: { by: "b", depthDb: 12, fadeMs: 200 } };

test("ducking is down when a clip starts, stays down through a short gap, and ignores a muted clip", () => {
  const project = projectOf(DUCKED, {}, [{ start: 100 }, { start: 1400 }, { start: 5000, muted: true }]);
  expect(duckingCurve(project, project.tracks[0])).toEqual(points([0, -6], [100, -12], [2400, -12], [2600, 0]));
});

test("ducking that is written into the lane is applied once", () => {
  const [track] = writeDucking(projectOf(DUCKED, {}, [{ start: 1000 }]), "a").tracks;
  expect([track.ducking, ...gainsAt(track, 0, 900, 1500, 3000)]).toEqual([undefined, -3, -9, -15, -3]);
});
