import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { addClip, after, clipOf, TEN } from "../../../test/support/archive.ts";
import { scratchFolder } from "../../../test/support/files.ts";
import { scratchLibrary } from "../../../test/support/library.ts";
import { cleanUp, surveyArchive } from "./clean-up.ts";
import { removeByHand } from "./remove.ts";

const at = scratchFolder();
const OLD = -91 * 86_400;
const filesIn = (folder) => readdirSync(folder, { recursive: true }).sort();

function archive(retention = {}) {
  const library = scratchLibrary(at);
  const folder = `${library.home.path}-disk`;
  library.channels.add({ name: "One", address: "test:tone", retention: { days: 90, ...retention } });
  const add = (name, fields = {}) => addClip(library, folder, name, name, { at: OLD, ...fields });
  const clean = () => cleanUp(library, TEN, (entry) => library.log.add(entry));
  return { library, folder, add, clean, said: () => library.log.list().map(({ message }) => message) };
}

test("an old clip goes with its log and its empty folder, and nothing else does", async () => {
  const { library, folder, add, clean, said } = archive();
  const old = add("a.wav", { results: [join(folder, "a.cue")] });
  add("july/b.wav");
  const kept = [add("c.wav", { protected: true }), add("new.wav", { at: 0 })];
  for (const name of ["a.log", "a.cue", "a.txt", "stranger.wav"]) writeFileSync(join(folder, name), "");
  await clean();
  expect(filesIn(folder)).toEqual(["a.cue", "a.txt", "c.wav", "new.wav", "stranger.wav"]);
  expect(library.clips.list()).toEqual(kept);
  expect(said()).toContain(`${old.path} was deleted for its age.`);
});

// Where there is one, /dev/shm is another file system.
test.each([at(), ...(existsSync("/dev/shm") ? ["/dev/shm"] : [])])("moving replaces nothing (%#)", async (disk) => {
  const moveTo = mkdtempSync(join(disk, "takeup-test-"));
  onTestFinished(() => rmSync(moveTo, { recursive: true }));
  const { folder, add, clean } = archive({ moveTo });
  add("july/a.wav");
  writeFileSync(join(folder, "july/a.log"), "");
  mkdirSync(join(moveTo, "july"));
  writeFileSync(join(moveTo, "july/a.wav"), "earlier");
  await clean();
  expect(filesIn(join(moveTo, "july"))).toEqual(["a (2).log", "a (2).wav", "a.wav"]);
  expect(readFileSync(join(moveTo, "july/a (2).wav"), "utf8")).toBe("july/a.wav");
  expect(filesIn(folder)).toEqual([]);
});

test("a backup folder that cannot be written loses nothing, and is logged once", async () => {
  writeFileSync(at("file"), "");
  const { library, folder, add, clean, said } = archive({ moveTo: at("file", "backup") });
  const clips = [add("a.wav"), add("b.wav")];
  await clean();
  expect([library.clips.list(), filesIn(folder)]).toEqual([clips, ["a.wav", "b.wav"]]);
  expect(said()).toEqual([expect.stringContaining("cannot be written")]);
});

test("a disk that is not mounted keeps its clips, and a file that was deleted is forgotten", async () => {
  const { library, folder, add, clean, said } = archive();
  const [old, recent] = [add("a.wav"), add("b.wav", { at: 0 })];
  renameSync(folder, `${folder}-away`);
  mkdirSync(folder);
  await clean();
  await expect(removeByHand(library, recent.id)).rejects.toThrow("cannot be reached");
  expect([library.clips.list(), said()]).toEqual([[old, recent], [expect.stringContaining("Is its disk connected?")]]);

  renameSync(join(`${folder}-away`, "b.wav"), recent.path);
  await clean();
  expect(library.clips.list()).toEqual([recent]);
  expect(said()[0]).toContain("had gone already");
});

test("a file that a later recording has replaced stays", async () => {
  const { library, folder, add, clean } = archive();
  const [, later] = [add("a.wav"), add("a.wav", { at: 0 })];
  await clean();
  expect([library.clips.list(), filesIn(folder)]).toEqual([[later], ["a.wav"]]);
});

test("the log loses what is older than the clips, but for the time of a protected one", async () => {
  const { library, add, clean, said } = archive();
  add("a.wav", { protected: true });
  for (const [message, seconds] of Object.entries({ protected: OLD, old: OLD + 60, recent: -60 })) {
    library.log.add({ kind: "silence", at: after(seconds), channel: "One", message });
  }
  await clean();
  expect(said()).toEqual(["recent", "protected"]);
});

test.runIf(existsSync("/proc/version"))("a disk that states no size is not taken for full", async () => {
  const { library } = archive({ freeGb: 1 });
  library.clips.add(clipOf({ path: "/proc/version", bytes: 1 }), { folder: "/proc" }, "test");
  expect(await surveyArchive(library, TEN, () => {})).toEqual([]);
});
