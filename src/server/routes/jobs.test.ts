import { existsSync, readdirSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { childProcesses, ffprobe, writeSound } from "../../../test/support/files.ts";
import { revision, slot } from "../../../test/support/library.ts";
import { scratchServer } from "../../../test/support/server.ts";
import { mix, music, RATE, sine, whiteNoise } from "../../../test/support/signals.ts";
import { SOON } from "../../../test/support/waiting.ts";

const { at, send, api, upload, run, ended, listen } = scratchServer();
let recording = "";

beforeAll(async () => {
  const beep = new Float32Array(4 * RATE);
  for (const start of [0.5, 2.5]) beep.set(sine({ hz: 7000, seconds: 0.2, amplitude: 0.2 }), start * RATE);
  await writeSound(at("tape.wav"), [mix(music({ seconds: 4 }), whiteNoise(4 * RATE, 0.01), beep)], { bits: 16 });
  recording = (await upload(at("tape.wav"))).id;
});

/** Starts an export and halts its process, so that it lasts as long as a test needs. */
async function haltedExport() {
  const job = await api("POST", "/jobs", { kind: "export", recording, format: "wav" });
  const children = () => childProcesses().filter(({ spawnargs }) => spawnargs.at(-1).endsWith("child-main.js"));
  await expect.poll(() => children().length, { ...SOON, interval: 1 }).toBe(1);
  const [child] = children();
  child.kill("SIGSTOP");
  return { job, child };
}

test("an export has its files, of the edits as they were when it was asked for, until it is deleted", async () => {
  const { events, stop } = await listen();
  const asked = await api("POST", "/jobs", { kind: "export", recording, format: "wav", residual: true, report: true });
  await api("POST", `/recordings/${recording}/edits`, revision({ rack: [slot("gain", { db: -6 })] }));
  const { id, result, warnings } = await ended(asked);
  stop();
  expect(events.some(({ job }) => job?.id === id && job.progress?.pass)).toBe(true);
  expect(result.files).toEqual(["tape.wav", "tape (removed).wav", "tape.html"]);
  expect(warnings).toEqual(["tape (removed).wav: is silent, since none of the effects is a repair."]);

  const file = (name) => send("GET", `/api/jobs/${id}/files/${encodeURIComponent(name)}`);
  const original = await send("GET", `/api/recordings/${recording}/media`);
  expect((await file("tape.wav")).bytes.equals(original.bytes)).toBe(true);
  expect((await file("tape.html")).headers).toMatchObject({
    "content-type": "text/html; charset=utf-8",
    "content-security-policy": expect.stringMatching(/^sandbox allow-downloads; default-src 'none'/),
  });
  expect((await file("../../library.sqlite")).status).toBe(404);
  await api("DELETE", `/jobs/${id}`);
  expect(existsSync(at("home/exports", id))).toBe(false);
});

test("an export has the markers as they were edited", async () => {
  const { id } = await upload(at("tape.wav"));
  await api("POST", `/recordings/${id}/edits`, revision({ markers: [{ id: "m", start: 1, end: 1, label: "Solo" }] }));
  const job = await run({ kind: "export", recording: id, format: "mp3", quality: 2, mono: true });
  expect(ffprobe(at("home/exports", job.id, job.result.files[0])).chapters).toMatchObject([
    { start_time: "1.000000", tags: { title: "Solo" } },
  ]);
  await api("DELETE", `/jobs/${job.id}`);
});

test("an export that cannot be written is refused at once", async () => {
  const body = { kind: "export", recording, format: "mp3", bits: 24 };
  expect(await send("POST", "/api/jobs", { body })).toMatchObject({
    status: 400,
    json: { message: "tape.mp3: MP3 has no bit depth." },
  });
});

test("short jobs pass a long export, which can be cancelled and tried again", async () => {
  const { job, child } = await haltedExport();
  const region = [{ kind: "rectangle", start: 0.5, end: 0.7, lowHz: 6500, highHz: 7500 }];
  const [proposed, matched] = await Promise.all([
    run({ kind: "propose", recording }),
    run({ kind: "match", recording, region }),
  ]);
  expect(proposed.result.rack).toContainEqual(expect.objectContaining({ effect: "dehiss", bypassed: false }));
  expect(matched.result.matches[0].seconds).toBeCloseTo(2, 1);
  expect((await send("DELETE", `/api/jobs/${job.id}`)).status).toBe(409);

  expect((await api("POST", `/jobs/${job.id}/cancel`)).state).toBe("cancelled");
  child.kill("SIGCONT");
  await expect.poll(() => child.exitCode ?? child.signalCode, SOON).not.toBeNull();
  await expect.poll(() => existsSync(at("home/exports", job.id)), SOON).toBe(false);
  await api("POST", `/jobs/${job.id}/retry`);
  expect((await ended(job)).state).toBe("done");
  expect(readdirSync(at("home/exports", job.id))).toEqual(["tape.wav"]);
});

test("a job whose process dies fails with the cause, and the server goes on", async () => {
  const { job, child } = await haltedExport();
  child.kill("SIGKILL");
  expect(await ended(job)).toMatchObject({ state: "failed", failure: { message: expect.stringContaining("SIGKILL") } });
});

test("the demo arrives ready to open", async () => {
  const { result } = await run({ kind: "demo" });
  expect(await api("GET", `/recordings/${result.recording}`)).toMatchObject({ name: "Worn waltz", state: "ready" });
});
