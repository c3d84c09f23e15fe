import { createReadStream, mkdirSync, readdirSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { countingClip, countingFormat, countsOfSamples, frameCounts, runsOf } from "../../../test/support/counting.ts";
import { ffmpeg, scratchFolder, words } from "../../../test/support/files.ts";
import { handFeed, pieceOfBlock } from "../../../test/support/hand-feed.ts";
import { piecesOf } from "../../../test/support/pieces.ts";
import { countingPieces, diskThatFills, handTake } from "../../../test/support/takes.ts";
import { Past } from "../past.ts";
import { folderStatus } from "./folders.ts";
import { mendFile, wavHead } from "./mend.ts";
import { claimFile, fillName, parseName } from "./names.ts";

const at = scratchFolder();
const samplesOf = ({ path }) => readFileSync(path).subarray(80);
const countsIn = (clips) => runsOf(countsOfSamples(Buffer.concat(clips.map(samplesOf))));
const namesOf = (clips) => clips.map(({ path }) => basename(path));
const lost = (atMs) => ({ type: "lost", atMs, trouble: { message: "The line went dead." } });
const title = (text) => ({ type: "title", text: `Band - ${text}`, artist: "Band", title: text });

describe("names", () => {
  const fill = async (template, when, folder = at("none")) => {
    const naming = {
      channel: "Canale 1",
      part: 1,
      atMs: Date.parse(when),
      sortMs: Date.parse(when),
      zone: "Europe/Rome",
    };
    return (await fillName(parseName(template), { ...naming, count: () => 1 }, folder)).join("/");
  };

  test("come from the channel, the counter and the zone's clock", async () => {
    expect(await fill("{channel}-{date}-{time}", "2013-12-10T18:03:44+01:00")).toBe("Canale 1-20131210-180344");
    const long = "{year}/cam-{counter}-{year}{month}{day}-{hour}{minute}{second}";
    expect(await fill(long, "2024-11-23T10:45:30+01:00")).toBe("2024/cam-1-20241123-104530");
  });

  test("take the number after the highest in the folder", async () => {
    const next = () => fill("rec_{day}_{month}_{next:2}", "2003-02-17T12:00Z", at("next"));
    expect(await next()).toBe("rec_17_02_00");
    mkdirSync(at("next"));
    for (const name of ["rec_17_02_00.avi", "rec_17_02_04.avi", "rec_16_02_09.avi"])
      writeFileSync(at("next", name), "");
    expect(await next()).toBe("rec_17_02_05");
  });

  test("sort in time order as daylight saving ends, and when many files begin in a second", async () => {
    const [summer, winter] = await Promise.all(
      ["02:59+02:00", "02:00+01:00"].map((time) => fill("", `2026-10-25T${time}`)),
    );
    expect(summer < winter).toBe(true);
    const { clips } = await handTake({ folders: [at("many")], segmentSeconds: 0.0005, durationSeconds: 0.006 }).finish(
      countingPieces(1),
    );
    expect(readdirSync(at("many")).sort()).toEqual(namesOf(clips));
    expect(clips.length).toBe(12);
  });

  test("number the files after the first, if asked to", async () => {
    const settings = { folders: [at("split")], name: "Aufnahme_{split}.wav", segmentSeconds: 1 };
    const { clips } = await handTake(settings).finish(countingPieces(3));
    expect(namesOf(clips)).toEqual(["Aufnahme.wav", "Aufnahme_1.wav", "Aufnahme_2.wav"]);
  });

  test("leave alone both a working file and a finished one", async () => {
    const claim = () => claimFile(at("taken"), ["a"], { workingExtension: "mkv", finalExtension: "mp4" });
    await claim();
    writeFileSync(at("taken", "a (2).mp4"), "");
    expect(await claim()).toEqual({ path: at("taken", "a (3).mkv"), wanted: at("taken", "a.mp4") });
  });
});

test("a pause and a gap go on in one file, whose runs, marks and log tell of them", async () => {
  const { feed, take, finish, logged } = handTake({ folders: [at("runs")], name: "a" });
  await feed.play(countingPieces(1), title("One"), countingPieces(2, 1));
  take.pause();
  await feed.play(countingPieces(2, 3));
  expect(take.status()).toMatchObject({ state: "paused", seconds: 3 });
  take.resume();
  await feed.play(countingPieces(1, 5));
  take.mark("Here");
  const damaged = countingPieces(2, 7).map((piece) => ({ ...piece, dropped: 2 }));
  const { clips } = await finish(countingPieces(1, 6), lost(7000), title("Two"), damaged);

  expect(countsIn(clips)).toEqual([
    [0, 23_999],
    [40_000, 71_999],
  ]);
  expect(clips[0].runs.map((run) => [Date.parse(run.at), run.offsetSeconds])).toEqual([
    [0, 0],
    [5000, 3],
    [8000, 5],
  ]);
  expect(clips[0].marks.map(({ offsetSeconds, label }) => [offsetSeconds, label])).toEqual([
    [0, "Band - One"],
    [4, "Here"],
    [5, "Band - Two"],
  ]);
  expect(logged("gap").at(-1)).toMatchObject({ at: "1970-01-01T00:00:07.000Z", end: "1970-01-01T00:00:08.000Z" });
  expect(logged("dropped")).toMatchObject([{ count: 16 }]);
  expect(readFileSync(at("runs", "a.log"), "utf8")).toMatch(/line went dead.\n.*gap of 0:01.\n.*16 frames/);
});

test("a transport stream of tables alone is kept, though it has no length", async () => {
  const packet = (n) => Buffer.concat([Buffer.from([0x47, 0x00, 0x12, 0x10 | (n % 16)]), Buffer.alloc(184, n)]);
  const guide = Buffer.concat(Array.from({ length: 40 }, (_, n) => packet(n)));
  const { clips } = await handTake({ folders: [at("guide")] }).finish(piecesOf(guide, [2000]));
  expect(readFileSync(clips[0].path).equals(guide)).toBe(true);
});

test("begins in the past, splits at titles, and takes a new limit while it runs", async () => {
  const earlier = handFeed();
  const past = new Past(earlier, 5);
  await earlier.play(title("One"), countingPieces(4));
  const settings = { folders: [at("titles")], name: "{artist} - {title}", atTitles: "split", preRollSeconds: 1.1 };
  const { take, finish } = handTake(settings, { past: past.news() });
  take.limit(3);
  const [first, ...rest] = countingPieces(4, 4);
  const { clips } = await finish(first, title("Two/2"), rest);
  expect(namesOf(clips)).toEqual(["Band - One.wav", "Band - Two_2.wav"]);
  expect(countsIn(clips)).toEqual([[23_200, 47_199]]);
  expect(readdirSync(at("titles")).length).toBe(2);
});

test("an end by the clock comes even if the source is lost, and a lost sound may end it too", async () => {
  const timed = handTake({ folders: [at("ends")] }, { isLive: true });
  await timed.feed.play(countingPieces(1), lost(1000));
  timed.take.endAt(Date.now());
  expect(await timed.take.ended).toMatchObject({ seconds: 1 });
  expect(timed.logged("gap").at(-1).message).toMatch(/lasted to the end/);

  const strict = handTake({ folders: [at("ends")], stopWhenSoundIsLost: true });
  const result = await strict.finish(countingPieces(1), { ...lost(1000), type: "sound-lost" }, countingPieces(1));
  expect(result.seconds).toBe(1);
});

describe("levels", () => {
  /** Hiss with clicks, and a tone from 2 to 4 s. */
  const side = Float32Array.from({ length: 80_000 }, (_, i) => {
    const tone = i >= 16_000 && i < 32_000 ? 0.3 * Math.sin(0.4 * i) : 0;
    return tone + 0.001 * Math.sin(i * i) + (i % 3001 === 0 ? 0.5 : 0);
  });
  const settings = { startOnSignal: true, stopAfterSilenceSeconds: 1 };

  test("start a take before the attack and stop it after the silence, whatever the clicks", async () => {
    const { clips } = await handTake({ ...settings, folders: [at("levels")] }).finish(pieceOfBlock([side]));
    expect(clips).toMatchObject([{ start: "1970-01-01T00:00:01.750Z", seconds: 3.25 }]);
  });

  test("do the same to a compressed source, which is still copied", async () => {
    writeFileSync(at("side.raw"), Buffer.from(side.buffer));
    const mp3 = ffmpeg(words("-f f32le -ar 8000 -i"), at("side.raw"), words("-b:a 64k -f mp3 -"));
    const { clips } = await handTake({ ...settings, folders: [at("levels")] }).finish(piecesOf(mp3, [2000]));
    expect(mp3.includes(readFileSync(clips[0].path).subarray(-20_000))).toBe(true);
    expect(Date.parse(clips[0].start)).toSatisfy((ms) => ms > 1600 && ms < 2100);
    expect(clips[0].seconds).toSatisfy((seconds) => seconds > 3.1 && seconds < 3.6);
  });
});

describe("disks", () => {
  const space = (freeBytes) => ({ freeBytes, totalBytes: 1e12 });

  test.each(["ENOSPC", "EDQUOT"])("after a sudden %s the next folder goes on with the next sample", async (code) => {
    const folders = [at(code), at(`after-${code}`)];
    const { clips, error } = await handTake({ folders }, { disk: diskThatFills(folders[0], 50_001, code) }).finish(
      countingPieces(3),
    );
    expect(error).toBeUndefined();
    expect(clips).toMatchObject([
      { part: 1, seconds: 1.56 },
      { part: 2, seconds: 1.44, follows: true },
    ]);
    expect(countsIn(clips)).toEqual([[0, 23_999]]);
    expect(readFileSync(clips[0].path).readUInt32LE(76)).toBe(49_920);
  });

  test("a picture goes on from its last keyframe", async () => {
    const bytes = countingClip({ seconds: 3 });
    const disk = diskThatFills(at("film"), Math.round(bytes.length / 2));
    const { clips } = await handTake({ folders: [at("film"), at("more-film")] }, { disk }).finish(
      piecesOf(bytes, [2000]),
    );
    expect(clips.map(({ path }) => runsOf(frameCounts(path)))).toEqual([[[0, 24]], [[25, 74]]]);
  });

  test.each([
    [0, []],
    [32_080, [1]],
  ])("with room for %d bytes and no other folder, what fitted is kept", async (room, lengths) => {
    const folder = at(`full-${room}`);
    const { clips, error } = await handTake({ folders: [folder] }, { disk: diskThatFills(folder, room) }).finish(
      countingPieces(3),
    );
    expect(error.message).toBe(`${folder}: cannot be written: the disk is full.`);
    expect(clips.map(({ seconds }) => seconds)).toEqual(lengths);
    expect(readdirSync(folder)).toEqual(namesOf(clips));
  });

  test("a folder under its minimum is refused", async () => {
    const disk = { spaceAt: async () => space(200e6) };
    const { clips, error } = await handTake({ folders: [at("red")], minimumFreeMb: 500 }, { disk }).finish(
      countingPieces(1),
    );
    expect([clips, error.message]).toEqual([
      [],
      `${at("red")}: 200 MB of disk space is free, and 500 MB must stay free.`,
    ]);
    expect((await folderStatus(at("red"), 0, 0, 1e9)).state).toBe("low");
    const states = await Promise.all([folderStatus(at("red"), 1e9), folderStatus(at("red"), 0, 1e12)]);
    expect(states.map(({ state }) => state)).toEqual(["full", "low"]);
  });

  test("a folder that runs short is left with a warning, and the last is filled", async () => {
    let looks = 0;
    const disk = { spaceAt: async (path) => space(path === at("small") && ++looks > 2 ? 1e6 : 200e6) };
    const { feed, finish, logged } = handTake({ folders: [at("small"), at("large")] }, { disk });
    await feed.play(countingPieces(1));
    await vi.waitUntil(() => logged("space").length === 2, 5000);
    const { clips } = await finish(countingPieces(1, 1));
    expect(logged("space")[0].message).toMatch(/only 1 MB/);
    expect([countsIn(clips), readdirSync(at("large")).length]).toEqual([[[0, 15_999]], 1]);
    expect(await handTake({ folders: [at("small")] }, { disk }).finish(countingPieces(1))).toMatchObject({
      seconds: 1,
    });
  });

  test("what a slow disk and the buffer cannot take is a gap, and the take goes on", async () => {
    const { feed, take, finish, logged } = handTake({ folders: [at("slow")], bufferMb: 1 }, { isLive: true });
    await feed.play(countingPieces(40));
    expect(take.status().backlog).toBe(1);
    await vi.waitUntil(() => take.status().backlog === 0, 5000);
    const { clips } = await finish(countingPieces(1, 40));
    expect(countsIn(clips)).toEqual([
      [0, 251_999],
      [320_000, 327_999],
    ]);
    expect(logged("gap").at(-1).message).toMatch(/too slow.*gap of 0:08.5/);
  });
});

describe("writers", () => {
  test("a WAV's header is true while it grows", async () => {
    const { feed, take } = handTake({ folders: [at("growing")], name: "a" });
    await feed.play(countingPieces(1));
    await vi.waitFor(() => expect(readFileSync(at("growing", "a.wav")).readUInt32LE(76)).toBe(32_000), 5000);
    await take.stop();
  });

  test("a WAV past 4 GB is RF64", async () => {
    writeFileSync(at("long.wav"), wavHead(countingFormat(), 0));
    truncateSync(at("long.wav"), 80 + 32_000 * 140_000 + 3);
    expect((await mendFile(at("long.wav"))).seconds).toBe(140_000);
    const [head] = await createReadStream(at("long.wav"), { end: 35 }).toArray();
    expect([head.toString("latin1", 0, 4), head.readBigUInt64LE(28)]).toEqual(["RF64", 32_000n * 140_000n]);
  });
});

test("a live take knows when its sound began by the piece that was least delayed", async () => {
  const { feed, take, finish } = handTake({ folders: [at("heard")] }, { isLive: true });
  const now = vi.spyOn(Date, "now");
  try {
    for (const [index, delayMs] of [180, 20, 90, 40].entries()) {
      now.mockReturnValue(1_000_000 + 250 * (index + 1) + delayMs);
      await feed.play(countingPieces(1)[index]);
      await new Promise(setImmediate);
    }
  } finally {
    now.mockRestore();
  }
  expect(Date.parse(take.status().heardFrom)).toBe(1_000_020);
  await finish();
});
