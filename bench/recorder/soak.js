import { rmSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { startServer } from "../../scripts/studio.js";
import { takeupAside } from "../contestants.js";
import { writeSide } from "../material.js";
import { post } from "../recordings.js";
import { writeRadio, writeTv } from "./programmes.js";
import { compare, packetsOf } from "./proof.js";
import { startStations } from "./stations.js";
import { usageOf } from "./usage.js";

export const LOADS = { video: { tv: 8 }, radio: { radio: 32 }, both: { tv: 8, radio: 32 } };
const SEGMENT_SECONDS = 60;
const READING_SECONDS = 5;
/** The programmes outlast the recordings by so much. */
const SPARE_SECONDS = 20;
/** Sound is sent a little behind its picture, so a file that ends at a keyframe has not all of it. */
const SOUND_LAG_SECONDS = 1;
/** The share of the run in which the heap and the caches find their size. */
const WARM_UP = 0.25;

async function get(url, route) {
  const response = await fetch(`${url}/api${route}`);
  if (!response.ok) throw new Error(`${route}: ${await response.text()}`);
  return response.json();
}

async function startChannels(url, stationsUrl, load, durationSeconds) {
  const channels = Object.entries(load).flatMap(([kind, count]) =>
    Array.from({ length: count }, (_, n) => ({ kind, name: `${kind}-${n + 1}` })),
  );
  for (const { kind, name } of channels) {
    const record = { durationSeconds, segmentSeconds: SEGMENT_SECONDS };
    await post(url, "/channels", JSON.stringify({ name, address: `${stationsUrl}/${kind}`, record }));
    await post(url, `/channels/${name}/orders`, JSON.stringify({ verb: "start" }));
  }
  return channels;
}

/** Gives how many times it got through. */
async function restoreUntil(signal, at) {
  let times = 0;
  while (await takeupAside(["restore", at("side.wav"), "-o", at("restored.wav"), "--force"], signal)) times++;
  return times;
}

/** Reads the server's use until its takes have ended. */
async function watch(server, count, seconds) {
  const readings = [];
  const beganMs = performance.now();
  for (;;) {
    const takes = (await get(server.url, "/recorder")).channels.flatMap((channel) => channel.takes);
    const minutes = (performance.now() - beganMs) / 60_000;
    if (takes.every(({ state }) => state === "ended")) return readings;
    if (60 * minutes > seconds + 4 * SPARE_SECONDS) throw new Error("The recordings did not end in time.");
    // Only while all are still recording.
    if (takes.filter(({ state }) => state !== "ended").length >= count)
      readings.push({ minutes, ...usageOf(server.pid()) });
    await sleep(1000 * READING_SECONDS);
  }
}

async function finishedPaths(url, channel) {
  for (;;) {
    const clips = await get(url, `/clips?channel=${channel}`);
    if (clips.every(({ state }) => state === "done"))
      return clips.sort((a, b) => a.part - b.part).map(({ path }) => path);
    await sleep(1000);
  }
}

/** By least squares, in a minute. */
function slopeOf(readings, key) {
  const mean = (of) => readings.reduce((sum, reading) => sum + of(reading), 0) / readings.length;
  const middle = mean(({ minutes }) => minutes);
  return mean((reading) => (reading.minutes - middle) * reading[key]) / mean(({ minutes }) => (minutes - middle) ** 2);
}

function usageFigures(readings) {
  const warm = readings.slice(Math.floor(WARM_UP * readings.length));
  const quarters = [1, 2, 3, 4].map((quarter) => readings[Math.ceil((quarter * readings.length) / 4) - 1]);
  return {
    "The server's share of one core": `${((100 * slopeOf(warm, "seconds")) / 60).toFixed(1)} %`,
    "Its memory after each quarter": `${quarters.map(({ mebibytes }) => mebibytes.toFixed(0)).join(", ")} MiB`,
    "Its memory at most": `${Math.max(...readings.map(({ mebibytes }) => mebibytes)).toFixed(0)} MiB`,
    "Its growth after the first quarter": `${slopeOf(warm, "mebibytes").toFixed(2)} MiB a minute`,
    "Its open files after each quarter": quarters.map(({ files }) => files).join(", "),
  };
}

async function proofFigures(url, channels, programmes, seconds) {
  const sums = { files: 0, packets: 0, faults: 0 };
  for (const { kind, name } of channels) {
    const paths = await finishedPaths(url, name);
    const share = (seconds - SOUND_LAG_SECONDS) / (seconds + SPARE_SECONDS);
    const counts = { files: paths.length, ...(await compare(programmes[kind], paths, share)) };
    for (const key in sums) sums[key] += counts[key];
  }
  const troubles = await get(url, "/log?kinds=gap,dropped,failure");
  for (const { channel, message } of troubles) console.error(`${channel}: ${message}`);
  if (sums.faults + troubles.length > 0) process.exitCode = 1;
  return {
    Files: sums.files,
    "Frames of picture and sound": sums.packets,
    "Of them missing, doubled or changed": sums.faults,
    "Gaps, drops and failures in the log": troubles.length,
  };
}

async function endure(at, load, seconds) {
  const files = { tvSeconds: seconds + SPARE_SECONDS };
  const programmes = {};
  for (const kind in load) {
    files[kind] = at(`programme.${kind}`);
    (kind === "tv" ? writeTv : writeRadio)(files[kind], seconds + SPARE_SECONDS);
    programmes[kind] = await packetsOf(files[kind]);
  }
  const [stations, server] = await Promise.all([startStations(files), startServer(at("soak"))]);
  const restoring = new AbortController();
  try {
    const restored = restoreUntil(restoring.signal, at);
    const channels = await startChannels(server.url, stations.url, load, seconds);
    const readings = await watch(server, channels.length, seconds);
    restoring.abort();
    const proof = await proofFigures(server.url, channels, programmes, seconds);
    return { ...proof, "Restorations of 3 minutes meanwhile": await restored, ...usageFigures(readings) };
  } finally {
    restoring.abort();
    stations.close();
    await server.kill();
    for (const path of [at("soak"), ...Object.keys(load).map((kind) => files[kind])]) rmSync(path, { recursive: true });
  }
}

/** One server records many streams beside a restoration. With no load named, video has its turn and then radio. */
export async function soak(at, minutes = 20, only = undefined) {
  await writeSide(at("side.wav"), 3);
  const loads = only ? [LOADS[only]] : [LOADS.video, LOADS.radio];
  const columns = [];
  for (const load of loads) columns.push(await endure(at, load, Math.round(60 * minutes)));
  const nameOf = ({ tv, radio }) => [tv && `${tv} video`, radio && `${radio} radio`].filter(Boolean).join(" and ");
  const rows = Object.keys(columns[0]).map((label) => [label, ...columns.map((figures) => String(figures[label]))]);
  return [[`Recording for ${minutes} minutes`, ...loads.map((load) => `${nameOf(load)} streams`)], ...rows];
}
