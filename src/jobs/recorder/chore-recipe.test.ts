import { readdirSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder, writeSound } from "../../../test/support/files.ts";
import { runRecipe } from "./chore-recipe.ts";
import { takeOrder } from "./order.ts";

const at = scratchFolder();

test("a recipe that splits cuts at a stream's titles, and names what came before the first by the programme", async () => {
  await writeSound(at("show.wav"), [new Float32Array(3 * 44_100).fill(0.1)]);
  writeFileSync(at("split.json"), JSON.stringify({ steps: [{ split: { trim: true } }] }));
  const marks = [
    { kind: "title", offsetSeconds: 0.2, label: "Band - Don't Go" },
    { kind: "user", offsetSeconds: 0.4, label: "Cough" },
    { kind: "title", offsetSeconds: 0.6, label: "Band - Passed over" },
    { kind: "title", offsetSeconds: 0.6, label: "Band - One; Two" },
  ];
  const clip = {
    id: "a",
    path: at("show.wav"),
    channel: "Radio",
    title: "Jazz",
    start: "2030-06-01T00:00Z",
    seconds: 2,
  };
  const made = await runRecipe({ ...clip, marks }, { recipe: at("split.json") }, { threads: 1 });
  expect(made.map((path) => basename(path))).toEqual(["01 Jazz.wav", "02 Don't Go.wav", "03 One; Two.wav", "show.m3u"]);
  expect(readdirSync(at()).sort()).toEqual(["show", "show.wav", "split.json"]);
});

test("an order can set its channel's recipe aside", () => {
  const channel = { name: "Deck", address: "test:tone", record: { recipe: "vinyl", folders: [at()] } };
  expect(takeOrder(undefined, channel).settings.recipe).toBe("vinyl");
  expect(takeOrder(undefined, channel, { settings: { recipe: false } }).settings.recipe).toBe(false);
});
