import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { addClip } from "../../../test/support/archive.ts";
import { scratchFolder } from "../../../test/support/files.ts";
import { scratchLibrary } from "../../../test/support/library.ts";
import { renameClip } from "./rename.ts";

const at = scratchFolder();

test("a clip is renamed with its log and its cue sheet, but never to a name that is taken, or while it is busy", async () => {
  const library = scratchLibrary(at);
  const folder = at("disk");
  const add = (name, fields = {}) => addClip(library, folder, name, name, fields);
  const contents = () =>
    Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8")]));
  const { id } = add("a.wav");
  const [open, closed] = ["open", "closed"].map((state) => add(`${state}.wav`, { state }));
  const [replaced] = [add("b.wav"), add("b.wav")];
  rmSync(add("gone.wav").path);
  const others = { "b.wav": "b.wav", "c.log": "", "open.wav": "open.wav", "closed.wav": "closed.wav" };
  const beside = { "a.log": "begun", "a.cue": 'TITLE "a.wav"\r\nFILE "a.wav" WAVE\r\n', "c.log": "" };
  for (const [name, text] of Object.entries(beside)) writeFileSync(join(folder, name), text);

  for (const name of ["b", "c"]) await expect(renameClip(library, id, name)).rejects.toThrow("has that name already");
  await expect(renameClip(library, id, "gone")).rejects.toThrow("another clip");
  for (const name of ["", "../d", ".d"]) await expect(renameClip(library, id, name)).rejects.toThrow("cannot be the");
  await expect(renameClip(library, open.id, "d")).rejects.toThrow("being recorded");
  await expect(renameClip(library, closed.id, "d")).rejects.toThrow("being finished");
  await expect(renameClip(library, replaced.id, "d")).rejects.toThrow("no longer");
  expect(contents()).toEqual({ ...others, ...beside, "a.wav": "a.wav" });

  await renameClip(library, id, "Вечер 1.2.wav");
  expect(library.clips.get(id).path).toBe(join(folder, "Вечер 1.2.wav"));
  expect(contents()).toEqual({
    ...others,
    "Вечер 1.2.wav": "a.wav",
    "Вечер 1.2.log": "begun",
    "Вечер 1.2.cue": 'TITLE "a.wav"\r\nFILE "Вечер 1.2.wav" WAVE\r\n',
  });
});
