import { describe, expect, test } from "vitest";
import { amended, clips, curve, layout, range, s, sketch } from "../../../test/support/sketch.ts";
import { newProject } from "../project/create.ts";
import { valueAt } from "../project/curves.ts";
import { albumOf, deleteAlbumTrack, dropTrackMarker, moveAlbumTrack } from "./album.ts";
import { copySelection } from "./fragment.ts";
import { addGroup, duplicateGroup, selectBetweenGates, setGate } from "./gates.ts";
import { addMarker, markClipStarts, moveMarker, splitAtMarkers, storeMarker, storeRange } from "./markers.ts";
import { paste, pasteOver } from "./paste.ts";
import { setSyncPoint } from "./properties.ts";
import { removeSelection } from "./remove.ts";
import { editFromSource } from "./source-destination.ts";

describe("pasting", () => {
  const project = setSyncPoint(sketch("A 0-10, B 20-23", ""), ["B"], s(21));
  const copied = copySelection(project, clips("B"));

  test.each([
    ["head", "B 5-8"],
    ["tail", "B 2-5"],
    ["sync", "B 4-7"],
  ])("puts the %s at the cursor", (anchor, expected) => {
    expect(layout(paste(project, copied, { at: s(5), anchor, track: "t2" }))[1]).toBe(expected);
  });

  test("goes back to where it was recorded, or else to where it was cut", () => {
    const cut = removeSelection(project, clips("B"));
    expect(layout(paste(cut, copied, { at: "original" }))).toEqual(layout(project));
    const stamped = amended(copied, { mB: { origin: s(100) } });
    expect(layout(paste(cut, stamped, { at: "original" }))[0]).toBe("A 0-10, B 150-153");
  });

  test("a range brings its silence, and its automation", () => {
    const automated = amended(project, { t1: { automation: { gain: curve([22, 0], [24, -8]) } }, t2: { gainDb: -3 } });
    const fragment = copySelection(automated, range(22, 25));
    expect(layout(paste(project, fragment, { at: s(2) }))[0]).toBe("A 0-2, B 2-3, A 5-10, B 20-23");
    expect(layout(paste(project, fragment, { at: s(2) }, { insert: true }))[0]).toBe("A 0-2, B 2-3, A 5-13, B 23-26");
    const { gain } = paste(automated, fragment, { at: s(2), track: "t2" }).tracks[1].automation;
    expect([1, 3, 4.5, 6].map((at) => valueAt(gain, s(at)))).toEqual([-3, -4, -8, -3]);
  });

  test("tracks keep their distance, and those that are lacking are added", () => {
    const tall = sketch("A 0-1", "", "B 0-1");
    const pasted = paste(tall, copySelection(tall, clips("A", "B")), { at: s(2), track: "t2" });
    expect(layout(pasted)).toEqual(["A 0-1", "A 2-3", "B 0-1", "B 2-3"]);
  });

  test("into a project of another rate keeps the times in seconds, and adds each media once", () => {
    const once = paste(newProject("Other", 48_000), copied, { at: 48_000 });
    const twice = paste(once, copied, { at: 480_000, track: once.tracks[0].id });
    expect([layout(twice), twice.media.length]).toEqual([["B 1-4, B 10-13"], 1]);
    expect(twice.clips[0]).toMatchObject({ offset: 50 * 48_000, sync: 51 * 48_000 });
  });

  test.each([
    ["fill", 4, "A 0-2, B 2-4, A 4-10, B 20-23"],
    ["fill", 7, "A 0-2, B 2-5, A 7-10, B 20-23"],
    ["replace", 7, "A 0-2, B 2-5, A 5-8, B 18-21"],
    ["loop", 7, "A 0-2, B 2-5, B 5-7, A 7-10, B 20-23"],
    ["fit", 7, "A 0-2, B 2-7, A 7-10, B 20-23"],
  ])("can %s a range from 2 to %d s", (how, end, expected) => {
    expect(layout(pasteOver(project, copied, range(2, end), how))[0]).toBe(expected);
  });

  test("nothing is refused", () => {
    expect(() => paste(project, copySelection(project, clips()), { at: 0 })).toThrow("nothing to paste");
  });
});

describe("source and destination", () => {
  function gated(source, destination) {
    let project = addGroup(sketch("D 0-60", "S 0-40, T 40-45"), { name: "Master", role: "destination" }, ["t1"]);
    project = addGroup(project, { name: "Takes", role: "source" }, ["t2"]);
    for (const [index, times] of [destination, source].entries()) {
      for (const [side, gate] of ["gateIn", "gateOut"].entries()) {
        if (times[side] !== undefined) project = setGate(project, project.groups[index].id, gate, s(times[side]));
      }
    }
    return project;
  }
  const none = undefined;

  test.each([
    [[30, 35], [10, 14], {}, "D 0-10, S 10-15, D 15-61", 80],
    [[30, 35], [10, 14], { action: "insert" }, "D 0-10, S 10-15, D 15-65", 80],
    [[30, 35], [10, 14], { action: "fit" }, "D 0-10, S 10-14, D 14-60", 64],
    [[30, 35], [10, 14], { action: "overwrite" }, "D 0-10, S 10-14, D 14-60", 80],
    [[30, 35], [none, 20], {}, "D 0-15, S 15-20, D 20-60", 80],
    [[30, 35], [none, 2], {}, "S 0-2, D 2-60", 83],
    [[30, 35], [20], { autoInserts: true }, "D 0-20, S 20-25, D 25-65", 80],
    [[30], [10, 14], {}, "D 0-10, S 10-14, D 14-60", 80],
    [[none, 30], [10, 14], {}, "D 0-10, S 10-14, D 14-60", 76],
    [[30], [10], {}, "D 0-10, S 10-20, T 20-25, D 25-60", 80],
    [[30], [10], { toClipEdge: true }, "D 0-10, S 10-20, D 20-60", 80],
    [[none, 5], [none, 20], {}, "D 0-15, S 15-20, D 20-60", 50],
    [[30, 35], [10], { autoCrossfade: true }, "D 0-10.025, S 9.975-15.025, D 14.975-60", 79.975],
  ])("source gates %j and destination gates %j with %j give %s", (source, destination, edit, expected, offset) => {
    const edited = editFromSource(gated(source, destination), edit);
    expect(layout(edited)).toEqual([expected, "S 0-40, T 40-45"]);
    expect(edited.clips.find(({ name, track }) => name === "S" && track === "t1").offset).toBe(s(offset));
  });

  test("a fit of 5 s into 4 s is a ratio of 80 %", () => {
    expect(1 / editFromSource(gated([30, 35], [10, 14]), { action: "fit" }).clips.at(-1).stretch.speed).toBe(0.8);
  });

  test("chained edits follow one another", () => {
    const once = editFromSource(gated([30, 35], [10, 14]), { chain: true });
    expect(layout(editFromSource(once, { chain: true }))[0]).toBe("D 0-10, S 10-15, S 15-20, D 20-61");
  });

  test("a gate set twice goes, and the group that was gated last is used", () => {
    const project = gated([30, 35], [10]);
    const takes = project.groups[1].id;
    expect(selectBetweenGates(project, takes)).toEqual(range(30, 35, ["t2"]));
    expect(setGate(project, takes, "gateIn", s(30)).groups[1].gateIn).toBeUndefined();
    const more = duplicateGroup(project, takes, { withClips: true });
    expect(layout(editFromSource(setGate(more, more.groups[2].id, "gateIn", s(42))))[0]).toBe(
      "D 0-10, T 10-13, D 13-60",
    );
    expect(() => editFromSource(gated([], [10]))).toThrow('"Takes" has no gate');
    expect(() => editFromSource(project, { action: "fit" })).toThrow("need two gates");
  });
});

describe("markers and the album", () => {
  const side = markClipStarts(sketch("A 0-10, B 12-20, C 20-26", "V 2-14"));
  const [a, b, c] = side.markers.map(({ id }) => id);
  const listed = (project) => albumOf(project).tracks.map(({ tags, start, end }) => `${tags.title} ${start}-${end}`);

  test("tracks start at clips that are 4 s apart, and last to the next", () => {
    expect(listed(side)).toEqual(["A 0-12", "B 12-20", "C 20-26"]);
    expect(albumOf(addMarker(side, { kind: "pause", at: s(10) })).tracks[0].pause).toBe(10);
    expect(listed(sketch("A 1-5"))).toEqual(["Sketch 0-5"]);
    expect(() => addMarker(side, { kind: "track", at: s(15) })).toThrow("at least 4 s apart");
    expect(layout(splitAtMarkers(side))[1]).toBe("V 2-12, V 12-14");
  });

  test("a marker stops 4 s from the next, or takes the later ones along", () => {
    expect(listed(moveMarker(side, b, s(19)))).toEqual(["A 0-16", "B 16-20", "C 20-26"]);
    expect(listed(moveMarker(side, b, s(17), { withLater: true }))).toEqual(["A 0-17", "B 17-25", "C 25-26"]);
  });

  test("a track whose start is rippled out starts at the joint", () => {
    const rippled = removeSelection(addMarker(side, { at: s(11) }), range(9, 13), { ripple: true, allTracks: true });
    expect([listed(rippled), rippled.markers.length]).toEqual([["A 0-9", "B 9-16", "C 16-22"], 3]);
  });

  test("reordering takes the sound and the automation of all tracks along", () => {
    const moved = moveAlbumTrack(amended(side, { t2: { automation: { pan: curve([12, 0], [20, 1]) } } }), b, 0);
    expect(listed(moved)).toEqual(["B 0-8", "A 8-20", "C 20-26"]);
    expect(layout(moved)).toEqual(["B 0-8, A 8-18, C 20-26", "V 0-2, V 10-20"]);
    expect([4, 10, 22].map((at) => valueAt(moved.tracks[1].automation.pan, s(at)))).toEqual([0.5, 0, 1]);
    expect(listed(dropTrackMarker(side, a, s(22)))).toEqual(["B 0-8", "C 8-14", "A 14-26"]);
    expect(listed(dropTrackMarker(side, c, s(18)))).toEqual(["A 0-12", "B 12-18", "C 18-26"]);
  });

  test("tracks of one length change places", () => {
    const even = markClipStarts(sketch("A 0-5, B 5-10"));
    expect(layout(moveAlbumTrack(even, even.markers[0].id, 1))).toEqual(["B 0-5, A 5-10"]);
  });

  test("deleting a track takes its sound and closes the gap", () => {
    const deleted = deleteAlbumTrack(side, b);
    expect([listed(deleted), layout(deleted)]).toEqual([
      ["A 0-12", "C 12-18"],
      ["A 0-10, C 12-18", "V 2-12"],
    ]);
  });

  test("a slot holds one marker, range or view", () => {
    expect(storeMarker(storeMarker(sketch(), 3, 10), 3, 20).markers).toMatchObject([{ slot: 3, at: 20 }]);
    const stored = storeRange(storeRange(sketch(), "view", 1, range(0, 1)), "view", 1, range(1, 2));
    expect(stored.stored).toEqual([{ kind: "view", slot: 1, start: s(1), end: s(2) }]);
    expect(storeRange(stored, "view", 1).stored).toEqual([]);
    expect(() => storeMarker(stored, 11, 0)).toThrow("`slot`");
  });
});
