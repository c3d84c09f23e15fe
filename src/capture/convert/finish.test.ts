import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { describe, expect, test, vi } from "vitest";
import {
  countingClip,
  countingFormat,
  countingSamples,
  countingWav,
  frameCounts,
  runsOf,
  soundCounts,
} from "../../../test/support/counting.ts";
import { ffmpeg, ffprobe, readSound, scratchFolder, words, writeSound } from "../../../test/support/files.ts";
import { toneDb } from "../../../test/support/measure.ts";
import { piecesOf } from "../../../test/support/pieces.ts";
import { sine } from "../../../test/support/signals.ts";
import { SOON } from "../../../test/support/waiting.ts";
import { readCue } from "../../media/cue.ts";
import { readCues } from "../../media/wav/cues.ts";
import { pcmLayout } from "../streams/pcm.ts";
import { finishFile } from "./finish.ts";
import { pipeInput } from "./pipe.ts";
import { planWriting } from "./plan.ts";

const at = scratchFolder();
const line = pcmLayout(countingFormat());
const marks = [{ offsetSeconds: 0.5, kind: "user", label: "Größe; a=b" }];
let folders = 0;

/** A working file, alone in a folder. */
function clipOf(name, bytes, more = {}) {
  const path = at(`${folders++}`, name);
  mkdirSync(dirname(path));
  writeFileSync(path, bytes);
  return { path, start: "2026-03-04T05:06:07.000Z", seconds: 1, signal: line.signal, marks: [], ...more };
}

const beside = ({ path }) => readdirSync(dirname(path));

describe("a picture", () => {
  const bytes = countingClip({ format: "mkv", seconds: 1 });
  const { signal } = piecesOf(bytes)[0].layout;
  const aftercare = { encoding: { format: "mp4" } };

  test("is copied, with its sound encoded, its title and its marks, however often that is cut off", async () => {
    const clip = clipOf("a: b.mkv", bytes, { signal, title: "News", marks });
    writeFileSync(clip.path.replace("mkv", "mp4.part"), "left by a crash");
    const finished = await finishFile(clip, aftercare);
    const { streams, format, chapters } = ffprobe(finished.path);
    expect(streams.slice(0, 2).map(({ codec_name }) => codec_name)).toEqual(["h264", "aac"]);
    expect(format.tags).toMatchObject({ title: "News", date: "2026-03-04" });
    expect(chapters.at(-1)).toMatchObject({ start_time: "0.500000", tags: { title: marks[0].label } });
    expect(runsOf(frameCounts(finished.path))).toEqual([[0, 24]]);

    expect(await finishFile(clip, aftercare)).toEqual(finished);
    for (const isWorkingFileLeft of [true, false]) {
      renameSync(finished.path, `${finished.path}.whole`);
      if (isWorkingFileLeft) writeFileSync(clip.path, bytes);
      expect(await finishFile(clip, aftercare)).toEqual(finished);
      expect(beside(clip)).toEqual(["a: b.mp4"]);
    }
  });

  test("stays as it is when the result falls short, or another file has its name", async () => {
    const clip = clipOf("a.mkv", bytes, { signal, seconds: 60 });
    await expect(finishFile(clip, aftercare)).rejects.toThrow(/did not put all/);
    expect(beside(clip)).toEqual(["a.mkv"]);
    writeFileSync(clip.path.replace("mkv", "mp4"), "another");
    await expect(finishFile(clip, aftercare)).rejects.toThrow(/already exists/);
    expect(readFileSync(clip.path).equals(bytes)).toBe(true);
  });
});

test("a WAV gets its cue points in place, once, and a transport stream a cue sheet", async () => {
  const clip = clipOf("a.wav", countingWav(), { marks, title: "Side A" });
  const { ino } = statSync(clip.path);
  expect(await finishFile(clip, {})).toEqual(await finishFile(clip, {}));
  const { extras, warnings, source } = await readSound(clip.path);
  expect(readCues(extras.after).map(({ frame, label }) => `${frame} ${label}`)).toEqual([`4000 ${marks[0].label}\0`]);
  expect([statSync(clip.path).ino, warnings, source.frames]).toEqual([ino, [], 8000]);

  const stream = clipOf("a.ts", "never read", { marks });
  await finishFile(stream, {});
  const { files, tracks } = await readCue(stream.path.replace(/ts$/, "cue"));
  expect([files, tracks.map(({ start }) => start.frames)]).toEqual([["a.ts"], [0, 38]]);
});

test.each(["ts", "mp3", "wav"])("a .%s file with nothing to add is not even read", async (extension) => {
  const clip = clipOf(`a.${extension}`, "never read");
  expect(await finishFile(clip, {})).toEqual({ path: clip.path, seconds: 1, bytes: 10 });
});

test("an MP3 gets its title and chapters before the very same frames", async () => {
  const frames = ffmpeg(words("-f lavfi -i sine=r=8000:d=1 -id3v2_version 0 -f mp3 -"));
  const clip = clipOf("a.mp3", frames, { signal: { sound: { codec: "mp3" } }, marks, title: "Live" });
  await finishFile(clip, { artist: "Dvořák 🎻" });
  const { format, chapters } = ffprobe(clip.path);
  expect([format.tags.title, format.tags.artist, chapters[0].tags.title]).toEqual([
    "Live",
    "Dvořák 🎻",
    marks[0].label,
  ]);
  expect(format.tags.date).toBe(clip.start.slice(0, 10));
  expect(readFileSync(clip.path).subarray(-frames.length).equals(frames)).toBe(true);
});

test("a FLAC whose encoder was killed lacks under half a second, and gets its true length", async () => {
  const clip = clipOf("a.flac", "");
  const args = [...pipeInput(line), ...planWriting(line, { format: "flac" }).encoderArguments, "-y", clip.path];
  const encoder = spawn("ffmpeg", args, { stdio: ["pipe", "ignore", "ignore"] });
  encoder.stdin.write(countingSamples(8000));
  // The frames are numbered, and 576 samples long at this rate.
  const hasEighth = () => /fff8....07/.test(readFileSync(clip.path, "hex"));
  await vi.waitUntil(hasEighth, SOON);
  encoder.kill("SIGKILL");
  await once(encoder, "exit");
  const { seconds } = await finishFile(clip, { encoding: { format: "flac" } });
  expect(seconds).toBeGreaterThan(0.5);
  expect(runsOf(soundCounts(clip.path))).toEqual([[0, Math.round(8000 * seconds) - 1]]);
});

test("a tape dubbed at double speed is slowed once, with its marks", async () => {
  const clip = clipOf("a.wav", "", { marks, signal: { sound: { ...line.signal.sound, channels: 1 } } });
  await writeSound(clip.path, [sine({ hz: 880, seconds: 1, sampleRate: 8000 })], { sampleRate: 8000, bits: 16 });
  expect((await finishFile(clip, { speed: 2 })).seconds).toBe(2);
  await finishFile(clip, { speed: 2 });
  const { block, extras } = await readSound(clip.path);
  expect([block[0].length, readCues(extras.after)[0].frame]).toEqual([16_000, 8000]);
  expect(toneDb(block[0], 440, 8000)).toBeCloseTo(-6.02, 1);
  expect(existsSync(`${clip.path}.whole`)).toBe(false);
});
