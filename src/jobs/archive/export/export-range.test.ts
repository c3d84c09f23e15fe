import { existsSync, readFileSync, renameSync, rmSync } from "node:fs";
import { expect, test } from "vitest";
import { addTake, after } from "../../../../test/support/archive.ts";
import {
  countingClip,
  countingWav,
  countsOfSamples,
  frameCounts,
  runsOf,
  soundCounts,
} from "../../../../test/support/counting.ts";
import { childProcesses, ffmpeg, scratchFolder, words } from "../../../../test/support/files.ts";
import { scratchLibrary } from "../../../../test/support/library.ts";
import { makeFragment } from "../playback/fragment.ts";
import { makeStill } from "../playback/still.ts";
import { exportRange } from "./export-range.ts";

const at = scratchFolder();
const range = (from, to, rest = {}) => ({ channel: "one", from: after(from), to: after(to), ...rest });
const samplesIn = (path) => {
  const wav = readFileSync(path);
  return wav.subarray(wav.indexOf("data") + 8);
};

test("sound is exact to the sample across files, a filled gap, and a file that is renamed meanwhile", async () => {
  const library = scratchLibrary(at);
  const [, second] = addTake(library, at("in"), countingWav({ seconds: 4 }));
  addTake(library, at("in"), countingWav({ from: 40_000 }), { at: 5 });
  library.clips.change(second.id, { state: "closed" });
  function onProgress() {
    if (!existsSync(second.path)) return;
    renameSync(second.path, at("finished.wav"));
    library.clips.change(second.id, { path: at("finished.wav") });
  }
  const result = await exportRange(library, range(0.5, 5.25, { gaps: "fill" }), at("a.wav"), { onProgress });
  const counts = countsOfSamples(samplesIn(at("a.wav")));
  expect(counts.splice(28_000, 8000)).toEqual(Array(8000).fill(0));
  expect(runsOf(counts).join(" ")).toBe("4000,31999 40000,41999");
  expect(result).toMatchObject({ seconds: 4.75, gaps: [{ start: after(4), end: after(5) }] });
  expect(result.warnings).toEqual([expect.stringMatching(/^Nothing was recorded for 0:01 .* filled/)]);
});

test("files that were cut from one MP3 stream decode as the stream does", async () => {
  const library = scratchLibrary(at);
  ffmpeg(words("-f lavfi -i sine=d=4:r=16000 -write_xing 0"), at("whole.mp3"));
  const [first] = addTake(library, at("in"), readFileSync(at("whole.mp3")), { every: 2.52 });
  await exportRange(library, range(2, 3), at("cut.wav"));
  expect(first.seconds).toBeLessThan(3);
  expect(
    samplesIn(at("cut.wav")).equals(ffmpeg("-i", at("whole.mp3"), words("-f s16le -")).subarray(64_000, 96_000)),
  ).toBe(true);
});

test("a picture is exact to the frame and its sound to the sample, in an export and in playing", async () => {
  const library = scratchLibrary(at);
  const [, second] = addTake(library, at("in"), countingClip({ format: "mkv", seconds: 5 }));
  await exportRange(library, range(1.6, 2.4), at("a.mkv"));
  expect([runsOf(frameCounts(at("a.mkv"))), runsOf(soundCounts(at("a.mkv")))].join(" ")).toBe("40,59 12800,19199");

  const { bytes, from, to } = await makeFragment(library, second.id, { from: 0.5, to: 0.9 }, undefined);
  expect([from, to, runsOf(frameCounts(bytes))]).toEqual([0, 1, [[50, 74]]]);
  expect(frameCounts(await makeStill(library, second.id, { at: 1.5, format: "png" }))).toEqual([87]);
});

test("a copy runs from keyframe to keyframe", async () => {
  const library = scratchLibrary(at);
  addTake(library, at("in"), countingClip({ seconds: 5, bFrames: 2 }));
  await exportRange(library, range(1.6, 2.4, { encoding: { format: "copy" } }), at("a.mp4"));
  expect(runsOf(frameCounts(at("a.mp4")))).toEqual([[25, 74]]);
});

test("what cannot be done is refused by its cause, and a cancelled export leaves nothing", async () => {
  const library = scratchLibrary(at);
  const [first, second] = addTake(library, at("in"), countingWav({ seconds: 4 }));
  const refusal = (order, path = at("no.wav")) => exportRange(library, order, path).catch(({ message }) => message);
  rmSync(second.path);
  expect(await refusal(range(1, 0))).toContain("not after its start");
  expect(await refusal(range(8, 9))).toContain("nothing was recorded");
  expect(await refusal(range(2, 3))).toContain("has been deleted");
  expect(await refusal(range(0, 1, { channel: "Other" }))).toContain("no channel");
  expect(await refusal(range(0, 1, { gaps: "fill", encoding: { format: "copy" } }))).toContain("cannot be filled");
  expect(await refusal(range(0, 1), first.path)).toContain("would replace an input");

  const stopper = new AbortController();
  const options = { signal: stopper.signal, onProgress: () => stopper.abort(new Error("Cancelled")) };
  await expect(exportRange(library, range(0, 1), at("no.wav"), options)).rejects.toThrow("Cancelled");
  expect([existsSync(at("no.wav")), existsSync(at("no.wav.part")), childProcesses()]).toEqual([false, false, []]);
});
