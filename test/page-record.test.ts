import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { afterEach, expect, onTestFinished, test } from "vitest";
import { openLibrary } from "../src/store/library.ts";
import { addTake, after } from "./support/archive.ts";
import { countingWav, countsOfSamples, runsOf } from "./support/counting.ts";
import { PATIENTLY, studioInChromium } from "./support/page.ts";
import { serveWeb } from "./support/stations.ts";
import { MAIN } from "./support/takeup.ts";

const studio = studioInChromium();
const send = (method, route, body = undefined) =>
  fetch(`${studio.server.url}/api${route}`, {
    method,
    ...(body && { body: JSON.stringify(body), headers: { "content-type": "application/json" } }),
  });

const tile = (name) => studio.page.getByRole("region", { name, exact: true });
const button = (name, within = studio.page) => within.getByRole("button", { name, exact: true });
const field = (name) => studio.page.getByLabel(name, { exact: true });
const soon = (read) => expect.poll(read, PATIENTLY);
const stateIs = (name, state) => tile(name).locator(".tile-state", { hasText: state }).waitFor();

/** The browser itself reports each request that fails, as some here are meant to. */
afterEach(() => expect(studio.errors.splice(0).filter((text) => !text.startsWith("Failed to load"))).toEqual([]));

test("a newcomer records the microphone in two clicks, and loses nothing to another screen or an outage", async () => {
  const { page } = studio;
  // Live meters are drawn in software here, at a cost that grows with the window.
  await page.setViewportSize({ width: 760, height: 600 });
  await page.goto("/record");
  await button("Microphone").click();
  await button("Record").click();
  await stateIs("Microphone", "Recording");
  expect(await page.evaluate(`!dispatchEvent(new Event("beforeunload", { cancelable: true }))`)).toBe(true);

  await page.context().setOffline(true);
  await page.getByRole("link", { name: "Jobs" }).click();
  await page.goBack();
  await page.getByText("s are kept here until").waitFor();
  await page.context().setOffline(false);
  await button("Stop").click();
  await page.getByText("Saved:").waitFor();
  await button("Stop sending").click();

  const [clip, ...others] = await studio.api("/clips");
  expect(others).toEqual([]);
  expect(clip.runs).toHaveLength(1);
  expect(clip.seconds).toBeGreaterThan(2);
  expect(clip.signal.sound.codec).toBe("pcm_s24le");
  // Chromium's made-up microphone beeps at full scale, which its gain control would turn down.
  const wav = readFileSync(clip.path);
  const sound = wav.subarray(wav.indexOf("data") + 8);
  expect(sound.some((byte, at) => at % 3 === 2 && byte === 0x7f)).toBe(true);

  await button("Reject…").click();
  await button("Reject").click();
  await soon(() => existsSync(clip.path)).toBe(false);
  await send("DELETE", "/channels/Microphone");
});

test("the advice sets the gain, settings are checked and saved, and keys work a take", async () => {
  const { page } = studio;
  const input = { rate: 8000, channels: 1 };
  await send("POST", "/channels", {
    name: "Deck",
    address: "test:tone",
    favourite: true,
    input,
    trim: { gainDb: -12 },
  });
  // The tone is at -18 dBFS, and the aim is -6.
  await page.getByRole("button", { name: /^Set gain to 1(2\.0|1\.5) dB/ }).click();
  await soon(() => tile("Deck").locator(".input-figure").textContent()).toMatch(/^−6\.\d$/);

  await button("Settings…").click();
  await page.getByRole("tab", { name: "Files" }).click();
  await field("File names").fill("Side {part}");
  await page.getByRole("tab", { name: "Splitting" }).click();
  await field("New file every").fill("soon");
  await page.getByRole("tab", { name: "Source" }).click();
  await button("Save").click();
  await field("New file every").fill("45:00");
  await button("Save").click();
  await page.getByRole("dialog").waitFor({ state: "detached" });
  expect((await studio.api("/channels/Deck")).record).toEqual({ name: "Side {part}", segmentSeconds: 2700 });

  await page.keyboard.press("r");
  await page.getByText("Side 1.wav").waitFor();
  await page.keyboard.press("n");
  await page.getByText("Side 2.wav").waitFor();
  await page.keyboard.press("F6");
  await stateIs("Deck", "Paused");
  await page.keyboard.press("F7");
  await tile("Deck").getByText("2 files").waitFor();
  await send("DELETE", "/channels/Deck");
});

test("a long station list is searched, and a starred station says why it cannot be heard", async () => {
  const { page } = studio;
  const web = await serveWeb({});
  const lines = Array.from({ length: 99 }, (_, n) => `#EXTINF:-1 group-title="Jazz",Köln ${n}FM\n${web.url}/${n}`);
  const list = { name: "radio.m3u", mimeType: "text/plain", buffer: Buffer.from(lines.join("\n"), "latin1") };
  await page.locator("input[type=file]").setInputFiles(list);
  await page.getByText("99 sources").waitFor();
  expect(await page.locator(".station").count()).toBeLessThan(50);
  await field("Search the sources").fill("koln 77fm");
  await button("Keep Köln 77FM on the screen").click();
  await tile("Köln 77FM").getByText("Click to connect").click();
  await tile("Köln 77FM").getByText("404").waitFor();
  await button("Settings…").click();
  expect(await studio.accessibilityFindings()).toEqual([]);
  await button("Cancel").click();
  await web.close();
});

test("a change waits for the operator's password, and goes through with the right one", async () => {
  execFileSync(process.execPath, [MAIN, "password"], {
    input: "sésame\n",
    env: { ...process.env, TAKEUP_HOME: studio.path("library") },
  });
  await button("Keep Köln 77FM on the screen").click();
  await field("Password").fill("barley");
  await button("Unlock").click();
  await studio.page.getByText("That was not the password.").waitFor();
  await field("Password").fill("sésame");
  await button("Unlock").click();
  await tile("Köln 77FM").waitFor({ state: "detached" });
  await button("Lock the recorder again").waitFor();
});

test("in the archive, a moment is played on across files into one that is still growing, a range is exported, and the controls work", async () => {
  const { page, path } = studio;
  const library = openLibrary(path("library"));
  onTestFinished(() => library.close());
  library.channels.add({ name: "One", address: "test:tone", zone: "Europe/Rome" });
  const [, second] = addTake(library, path("recorded"), countingWav({ seconds: 4 }));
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

  const { mouse, keyboard } = page;
  const closeWindow = async () => {
    await keyboard.press("Escape");
    await page.getByRole("dialog").waitFor({ state: "detached" });
  };
  await closeWindow();

  // A scrub stops at the edge of a zoomed view, and does not turn the page.
  const { x, y, width } = await page.locator(".archive-timeline").boundingBox();
  const ruler = () => page.locator(".archive-ruler").innerHTML();
  const unzoomed = await ruler();
  await mouse.move(x + width / 2, y + 5);
  await mouse.wheel(0, 100);
  await soon(ruler).not.toBe(unzoomed);
  const zoomed = await ruler();
  await mouse.down();
  await mouse.move(x + width + 5, y + 5);
  await mouse.up();
  await page.locator('.archive-playhead[aria-valuenow="100"]').waitFor();
  expect(await ruler()).toBe(zoomed);

  // After a click on the slider, the arrow keys are the player's again.
  await field("Speed").click({ position: { x: 20, y: 5 } });
  expect(await page.locator(".archive-rate:focus").count()).toBe(0);

  // Full screen hides neither a popup nor a window.
  await keyboard.press("f");
  await page.locator(".archive-player:fullscreen").waitFor();
  await button("Player's options").click();
  await page.locator(":fullscreen [role=dialog]").waitFor();
  await closeWindow();
  // The popup hands the focus back a moment after it has gone.
  await button("Player's options").and(page.locator(":focus")).waitFor();
  await keyboard.press("?");
  await page.locator("body:not(:has(:fullscreen)) .key-list").waitFor();
});
