import { existsSync, readdirSync, readFileSync, truncateSync, writeFileSync } from "node:fs";
import Sqlite from "better-sqlite3";
import { expect, test, vi } from "vitest";
import { scratchFolder } from "../../../test/support/files.ts";
import { scratchLibrary } from "../../../test/support/library.ts";
import { countingPieces, handTake } from "../../../test/support/takes.ts";
import { companionsOf } from "../archive/whereabouts.ts";
import { ChoreQueue } from "./chore-queue.ts";
import { openLedger } from "./ledger.ts";
import { takeOrder } from "./order.ts";
import { recoverClips } from "./recover.ts";

const at = scratchFolder();

function books(options) {
  const library = scratchLibrary(at);
  const ledger = openLedger(library, { onClosed: (clip) => chores.add(clip) });
  const chores = new ChoreQueue(library, ledger, options);
  async function record(settings, seconds) {
    const { clips } = await handTake(settings, { ledger }).finish(countingPieces(seconds));
    await chores.idle();
    return library.clips.get(clips[0].id);
  }
  return { library, ledger, record };
}

test("while another program locks the library a take goes on, and its accounts are written afterwards", async () => {
  const { library, ledger } = books();
  const other = new Sqlite(`${library.home.path}/library.sqlite`);
  other.exec("BEGIN IMMEDIATE");
  const settings = { folders: [at("locked")], name: "{counter}", segmentSeconds: 1 };
  await handTake(settings, { ledger }).finish(countingPieces(2));
  expect(readdirSync(at("locked")).map((name) => Number.parseInt(name, 10))).toEqual([1, 2]);
  expect(library.clips.list()).toEqual([]);
  other.close();
  const done = { seconds: 1, state: "done" };
  await vi.waitFor(() => expect(library.clips.list()).toMatchObject([done, done]), 5000);
  expect(library.log.list({ kinds: ["file"] })).toHaveLength(2);
  expect(ledger.count(library.clips.list()[0].channel)).toBe(3);
});

test("a file replaces an earlier one only if asked to, only once it is closed, and never one that is protected", async () => {
  const { library, ledger, record } = books();
  const settings = { folders: [at("fixed")], name: "show", overwrite: true };
  await record(settings, 1);
  const { feed, take } = handTake(settings, { ledger });
  await feed.play(countingPieces(2));
  await vi.waitUntil(() => take.status().bytes > 64_000, 5000);
  expect(readFileSync(at("fixed", "show.wav")).length).toBe(32_080);
  await take.stop();
  await vi.waitFor(
    () => expect(library.clips.list()).toMatchObject([{ path: at("fixed", "show.wav"), seconds: 2, state: "done" }]),
    5000,
  );
  expect(readdirSync(at("fixed"))).toEqual(["show.wav"]);

  expect((await record({ ...settings, overwrite: false }, 1)).path).toBe(at("fixed", "show (2).wav"));
  library.clips.change(library.clips.latestAt(at("fixed", "show.wav")).id, { protected: true });
  expect((await record(settings, 1)).path).toBe(at("fixed", "show (3).wav"));
});

test("a clip that is slowed has its marks and runs where they now lie", async () => {
  const { library, ledger } = books();
  const { feed, take, finish } = handTake({ folders: [at("slowed")], speed: 2 }, { ledger });
  await feed.play(countingPieces(1));
  take.mark("Here");
  take.pause();
  await feed.play(countingPieces(1, 1));
  take.resume();
  const { clips } = await finish(countingPieces(1, 2));
  await vi.waitUntil(() => library.clips.get(clips[0].id).state === "done", 30_000);
  const { seconds, marks, runs } = library.clips.get(clips[0].id);
  expect([seconds, ...[...marks, ...runs].map(({ offsetSeconds }) => offsetSeconds)]).toEqual([4, 2, 0, 2]);
});

test("a clip's cue sheet is its own, where another has the usual name", async () => {
  const clip = await books().record({ folders: [at("sheets")], name: "a" }, 1);
  writeFileSync(at("sheets", "a.cue"), "");
  expect(await companionsOf(clip)).toEqual([at("sheets", "a.cue")]);
  writeFileSync(at("sheets", "a.wav.cue"), "");
  expect(await companionsOf(clip)).toEqual([at("sheets", "a.wav.cue")]);
});

test("a chore that fails is noted, and the next is still done", async () => {
  const told = [];
  const { library, record } = books({ afterFile: async ({ path }) => told.push(path) });
  writeFileSync(at("blocked"), "");
  const clip = await record({ folders: [at("chores")], name: "{counter}", mirror: at("blocked", "mirror") }, 1);
  expect(clip).toMatchObject({ state: "done", chores: [], troubles: [{ chore: "mirror" }] });
  expect(told).toEqual([at("chores", "1.wav")]);
  expect(library.log.list({ kinds: ["failure"] })[0].message).toContain(at("blocked", "mirror"));
});

test("only the clips of an owner that is gone are recovered, each once, with a true header", async () => {
  const library = scratchLibrary(at);
  const [first, second] = [openLedger(library), openLedger(library)];
  const { clips } = await handTake({ folders: [at("crash")], segmentSeconds: 1 }, { ledger: first }).finish(
    countingPieces(3),
  );
  library.clips.change(clips[1].id, { state: "open" });
  library.clips.change(clips[2].id, { state: "open", seconds: 0 });
  truncateSync(clips[1].path, 80 + 16_002);
  truncateSync(clips[2].path, 80);
  expect(await recoverClips(library, second)).toEqual([]);

  first.close();
  expect(await recoverClips(library, second)).toMatchObject([
    { seconds: 1 },
    { seconds: 0.5, state: "closed", end: "1970-01-01T00:00:01.500Z" },
  ]);
  expect(readFileSync(clips[1].path).readUInt32LE(76)).toBe(16_000);
  expect([existsSync(clips[2].path), library.clips.list().length]).toEqual([false, 2]);
  expect(await recoverClips(library, openLedger(library))).toEqual([]);
  second.close();
});

test("an order's settings lie over its channel's", () => {
  const library = scratchLibrary(at);
  const record = { segmentSeconds: 60, durationSeconds: 600, encoding: { format: "mp3", mono: true } };
  const settings = { durationSeconds: 5, segmentSeconds: undefined, encoding: { bitrate: 96 } };
  expect(takeOrder(library, { name: "Deck", address: "default:", record }, { settings }).settings).toEqual({
    ...{ segmentSeconds: 60, durationSeconds: 5, atPauses: "mark", folders: [`${library.home.path}/recorded`] },
    encoding: { format: "mp3", mono: true, bitrate: 96 },
  });
  expect(() => takeOrder(library, "-", { settings: { name: "../{part}" } })).toThrow("leads out of the output folder");
});
