import { afterEach, beforeAll, describe, expect, test } from "vitest";
import { tapLoudspeaker } from "../scripts/loudspeaker.js";
import { readSound, writeSound } from "./support/files.ts";
import { peak, toneDb } from "./support/measure.ts";
import { insert, studio as mixing, points, RATE } from "./support/mixing.ts";
import { PATIENTLY, shownRmsDb, studioInChromium } from "./support/page.ts";
import { clientOf } from "./support/server.ts";
import { difference, sine, whiteNoise } from "./support/signals.ts";

const SECONDS = 100;
const HZ = 500;
const HEARD_FRAMES = RATE / 4;
const sounds = { hiss: whiteNoise(SECONDS * RATE, 0.01), tone: sine({ hz: HZ, seconds: SECONDS, sampleRate: RATE }) };
const studio = studioInChromium();
const { api, run, send, upload } = clientOf(() => studio.server.url);
let id = "";

const named = (role, name) => studio.page.getByRole(role, { name, exact: true });
const stored = () => api("GET", `/projects/${id}/edits`);
const order = (verb, at = undefined) => api("POST", `/projects/${id}/transport`, { verb, at });
const soon = (read) => expect.poll(read, PATIENTLY);

async function sent() {
  const text = await studio.page.evaluate(`loudspeaker.samples(${HEARD_FRAMES}).join()`);
  return Float32Array.from(text.split(","), Number);
}

/** A tone of 0.5 in the middle of a stereo mix has -9 dB on each side. */
const toneGainDb = async () => toneDb(await sent(), HZ, RATE) + 9.03;

async function type(name, text) {
  await named("textbox", name).fill(text);
  await named("textbox", name).press("Enter");
}

beforeAll(async () => {
  const tracks = [
    {
      id: "h",
      name: "Hiss",
      channels: 1,
      pan: 0.3,
      automation: { gain: points([0, 0], [SECONDS * RATE, -9]) },
      inserts: [insert("lowcut")],
    },
    { id: "t", name: "Tone", channels: 1 },
  ];
  const clips = [{ inserts: [insert("normalize", { peak: -30 })] }, { media: "tone", track: "t" }];
  const { project } = mixing(sounds, clips, { channels: 2, tracks });
  for (const media of project.media) {
    await writeSound(studio.path(media.path), [sounds[media.id]], { sampleRate: RATE });
    Object.assign(media, { recording: (await upload(studio.path(media.path))).id, path: undefined });
  }
  ({ id } = await api("POST", "/projects", { name: "Show", project }));
  await tapLoudspeaker(studio.page);
  await studio.page.goto(`/projects/${id}`);
  await named("tab", "Console").click();
});
afterEach(() => expect(studio.errors.splice(0)).toEqual([]));

describe("the console", () => {
  test("a script plays from a timecode, and what is played is what is rendered", async () => {
    const job = await run({ kind: "render", project: id, format: "wav", bits: "float" });
    const [left, right] = (await readSound(studio.path("library/exports", job.id, "Show.wav"))).block;
    const rendered = left.map((sample, i) => (sample + right[i]) / 2);
    async function placeInRender() {
      const sound = await sent();
      const isNear = (at, i) => Math.abs(rendered[at + i] - sound[i]) < 1e-5;
      const at = rendered.findIndex((_, at) => isNear(at, 0) && isNear(at, 1) && isNear(at, 2) && isNear(at, 3));
      return at >= 0 && peak(difference(sound, rendered.subarray(at, at + HEARD_FRAMES))) < 1e-5 ? at / RATE : -1;
    }
    await studio.takeup.ok(`transport Show locate 00:00:30:00 --server ${studio.server.url}`);
    await order("preload");
    await order("play");
    await soon(placeInRender).toBeGreaterThanOrEqual(30);
    await order("locate", 0);
  });

  test("a fader, by text and by key, and a mute are heard and metered", async () => {
    await type("Level of Tone in dB", "-6");
    await named("slider", "Fader of Tone").press("PageDown");
    await soon(toneGainDb).toBeCloseTo(-12, 1);
    await soon(() => shownRmsDb(named("group", "Tone"))).toBeCloseTo(-12 - 12.04, 0);
    await named("button", "Mute Tone").last().click();
    await soon(toneGainDb).toBeLessThan(-40);
    await named("button", "Mute Tone").last().click();
  });

  test("Auto brings the passage just played to 0 dB", async () => {
    await named("button", "Solo Tone").last().click();
    await named("button", "Auto").click();
    await soon(async () => (await stored()).edits.master.gainDb).toBeCloseTo(12 + 9.03, 1);
    await type("Level of the master in dB", "0");
  });

  test("a move is heard as it is recorded, and is stored as one step", async () => {
    await named("combobox", "Automation of Tone").selectOption("Write");
    for (const _ of [1, 2]) await named("slider", "Fader of Tone").press("PageDown");
    await soon(toneGainDb).toBeCloseTo(-24, 1);
    await order("stop");
    await soon(async () => (await stored()).undo.slice(0, 2)).toEqual(["Record automation", "Change automation mode"]);
    const values = (await stored()).edits.tracks[1].automation.gain.map(({ value }) => value);
    expect([values[0], Math.min(...values), values.at(-1)]).toEqual([-12, -24, -12]);
  });

  test("an insert is added to the master and heard, and nothing is hard to reach", async () => {
    await named("combobox", "Automation of Tone").selectOption("Off");
    await named("button", "Inserts of the master: none").click();
    await named("button", "Add effect").click();
    await studio.page.getByRole("button", { name: /^Gain/ }).click();
    await type("Amount", "3");
    await order("play");
    await soon(toneGainDb).toBeCloseTo(-9, 1);
    await order("stop");
    expect(await studio.accessibilityFindings()).toEqual([]);
  });
});

describe("recording", () => {
  const recorded = async () => (await api("GET", "/channels/Desk/status")).takes[0]?.seconds ?? 0;

  test("record needs monitor first, and the take lands at the cursor as one step that can be rejected", async () => {
    await api("POST", "/channels", { name: "Desk", address: "test:tone", input: { rate: RATE, channels: 1 } });
    await named("button", "Arm").first().click();
    await named("combobox", "Input of Hiss").selectOption("Desk");
    await order("locate", "'00:01:30:00'");
    const refused = await send("POST", `/api/projects/${id}/transport`, { body: { verb: "record" } });
    expect([refused.status, refused.json.cure]).toEqual([409, "Order `monitor` first."]);
    expect(await api("GET", "/clips")).toEqual([]);

    const before = await stored();
    await order("monitor");
    await soon(() => studio.page.locator(".input-figure").textContent()).toMatch(/18\.0/);
    await order("record");
    await order("locate", 0);
    await soon(toneGainDb).toBeCloseTo(-9, 1);
    await soon(recorded).toBeGreaterThan(0.3);
    await order("stop");
    const { edits, undo } = await stored();
    const take = edits.clips.find(({ name }) => name === "Hiss take 1");
    expect([take.track, undo[0], undo[1]]).toEqual(["h", "Record", before.undo[0]]);
    // A source whose first piece is held up begins a little after the cursor.
    expect(take.start / RATE).toBeGreaterThanOrEqual(90);
    expect(take.offset === 0 || take.start === 90 * RATE).toBe(true);
    const [clip] = await api("GET", "/clips");
    expect(edits.media.find((media) => media.id === take.media).recording).toBe(clip.id);

    await named("button", "Reject").click();
    await soon(async () => (await api("GET", `/recordings/${clip.id}`)).binned).toBe(true);
    await soon(async () => (await stored()).edits).toEqual(before.edits);
  });

  test("a take outlasts its page", async () => {
    await named("button", "Record").click();
    await named("button", "Record").and(studio.page.locator("[aria-pressed=true]")).waitFor();
    await soon(recorded).toBeGreaterThan(0.3);
    studio.page.once("dialog", (dialog) => dialog.accept());
    await studio.page.reload();
    await soon(recorded).toBe(0);
    await named("button", "Put it there").click();
    await soon(async () => (await stored()).edits.media.map(({ name }) => name)).toContain("Hiss take 1");
  });
});
