import { expect, onTestFinished, test } from "vitest";
import { openLibrary } from "../src/store/library.ts";
import { addTake, after } from "./support/archive.ts";
import { countingWav, countsOfSamples, runsOf } from "./support/counting.ts";
import { PATIENTLY, studioInChromium } from "./support/page.ts";

const studio = studioInChromium();

test("a moment is played on across files into one that is still growing, and a range is exported", async () => {
  const { page, path } = studio;
  const library = openLibrary(path("library"));
  onTestFinished(() => library.close());
  library.channels.add({ name: "One", address: "test:tone", zone: "Europe/Rome" });
  const [first, second] = addTake(library, path("recorded"), countingWav({ seconds: 4 }));
  library.clips.change(second.id, { state: "open", seconds: 1, end: after(3) });

  await page.goto("/archive?channel=one&at=2014-10-02T12:00:01.5");
  const position = () => page.getByLabel("Go to time").inputValue();
  await expect.poll(position, PATIENTLY).toBe("12:00:01.50");
  await page.keyboard.press("i");
  await page.getByRole("button", { name: "Play", exact: true }).click();
  await expect.poll(position, PATIENTLY).not.toBe("12:00:01.50");
  library.clips.change(second.id, { state: "done", seconds: 2, end: after(4) });
  await page.getByRole("button", { name: "Play", exact: true }).waitFor();
  expect(await position()).toBe("12:00:03.99");

  await page.getByLabel("Out point", { exact: true }).fill("12:00:02.25");
  await page.keyboard.press("Enter");
  await page.getByRole("button", { name: "Export" }).click();
  await page.getByRole("button", { name: "Start export" }).click();
  const link = await page.getByRole("link", { name: "One 2014-10-02 12.00.01.wav" }).getAttribute("href");
  const wav = await (await page.request.get(link)).body();
  expect(runsOf(countsOfSamples(wav.subarray(wav.indexOf("data") + 8)))).toEqual([[12_000, 17_999]]);

  await page.keyboard.press("Escape");
  await page
    .getByRole("button", { name: /^Protect/ })
    .last()
    .click();
  await expect.poll(() => library.clips.get(first.id).protected, PATIENTLY).toBe(true);
  expect(studio.errors).toEqual([]);
});
