import { expect, test, vi } from "vitest";
import { markersIn } from "./label-file.ts";

vi.stubGlobal("fetch", async (_, { body }) => Response.json({ text: await body.text() }));

const read = (text) => markersIn(new File([text], "labels.txt"), 10);

test("a label file gives its markers", async () => {
  expect(await read("1,5\t2\tCafé\n3\t3\t\n")).toMatchObject([
    { start: 1.5, end: 2, label: "Café" },
    { start: 3, end: 3, label: "" },
  ]);
});

test.each([
  ["it holds no labels", ""],
  ["a label starts at 1:10, after the recording's end", "70\t71\tlate"],
])("a file is refused if %s", async (cause, text) => {
  await expect(read(text)).rejects.toThrow(`labels.txt: ${cause}.`);
});
