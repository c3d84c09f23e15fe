import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync, rmSync, statSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { MAIN } from "../contestants.js";
import { cutTv, writeRadio, writeTv } from "./programmes.js";
import { startStations } from "./stations.js";
import { familySeconds } from "./usage.js";

const START_SECONDS = 8;
/** A station sends its first seconds at once, so a recording ends that much sooner by the clock. */
const HEAD_START_SECONDS = 8;
const STAGGER_SECONDS = 3;
const FAST = { minutes: 5, rounds: 3 };
/** ffmpeg leaves out a transport stream's padding, and ends within a segment. */
const LEAST_SIZE_RATIO = 0.9;

/** The shell's `times` counts the program and all its children, to the millisecond. */
async function measured(command, folder, seconds) {
  mkdirSync(folder);
  const env = { ...process.env, LC_ALL: "C", TAKEUP_HOME: join(folder, "..", "home") };
  const shell = spawn("bash", ["-c", '"$@" >/dev/null && times', "-", ...command], { env, cwd: folder });
  const ended = Promise.all([text(shell.stdout), text(shell.stderr), once(shell, "exit")]);
  const readings = [];
  for (const wait of seconds ? [START_SECONDS, seconds - START_SECONDS - HEAD_START_SECONDS] : []) {
    await sleep(1000 * wait);
    readings.push({ used: familySeconds(shell.pid), minutes: performance.now() / 60_000 });
  }
  const [times, log, [status]] = await ended;
  if (status !== 0) throw new Error(`${command.join(" ")} failed: ${log.slice(-400)}`);
  const total = [...times.matchAll(/(\d+)m([\d.]+)s/g)].slice(2).reduce((sum, [, m, s]) => sum + 60 * m + Number(s), 0);
  const bytes = readdirSync(folder).reduce((sum, name) => sum + statSync(join(folder, name)).size, 0);
  rmSync(folder, { recursive: true });
  if (!seconds) return { total, bytes };
  const steady = (readings[1].used - readings[0].used) / (readings[1].minutes - readings[0].minutes);
  return { total, bytes, steady, start: total - (steady * seconds) / 60 };
}

function ours(at, { name, url }, seconds) {
  const limit = seconds ? ["--duration", String(seconds)] : [];
  const command = [process.execPath, MAIN, "record", url, "-o", ".", "--format", "copy", ...limit];
  return measured(command, at(`${name}, ours`), seconds);
}

function theirs(at, { name, url, peerUrl = url, extension = "ts" }, seconds) {
  const limit = seconds ? ["-t", String(seconds)] : [];
  const command = ["ffmpeg", "-v", "error", "-nostdin", "-i", peerUrl, ...limit, "-c", "copy", `copy.${extension}`];
  return measured(command, at(`${name}, theirs`), seconds);
}

function rowsOf(name, [takeup, ffmpeg]) {
  if (Math.min(takeup.bytes, ffmpeg.bytes) < LEAST_SIZE_RATIO * Math.max(takeup.bytes, ffmpeg.bytes))
    throw new Error(`${name}: Takeup wrote ${takeup.bytes} bytes, and ffmpeg ${ffmpeg.bytes}.`);
  const parts = { total: name, start: "  to start and end", steady: "  each minute" };
  return Object.entries(parts).flatMap(([key, label]) => {
    if (!(key in takeup)) return [];
    const times = [takeup, ffmpeg].map((one) => `${(1000 * one[key]).toFixed(0)} ms`);
    return [[label, ...times, (takeup[key] / ffmpeg[key]).toFixed(2)]];
  });
}

/** An ffmpeg that waits for one listener, and plays the file to it. */
async function startRtmp(path) {
  const finder = createServer().listen(0, "127.0.0.1");
  await once(finder, "listening");
  const url = `rtmp://127.0.0.1:${finder.address().port}/live/tv`;
  await once(finder.close(), "close");
  const args = ["-nostdin", "-re", "-i", path, "-c", "copy", "-f", "flv", "-listen", "1", url];
  const child = spawn("ffmpeg", args, { stdio: "ignore" });
  return { url, close: () => child.kill("SIGKILL") };
}

async function fastRows(at, stream) {
  const rounds = [];
  for (let round = 0; round < FAST.rounds; round++) rounds.push([await ours(at, stream), await theirs(at, stream)]);
  const ratioOf = ([takeup, ffmpeg]) => takeup.total / ffmpeg.total;
  return rowsOf(stream.name, rounds.sort((a, b) => ratioOf(a) - ratioOf(b))[(FAST.rounds - 1) / 2]);
}

/** The processor time of copying a stream. The two record a live one side by side, so that they meet the same load. */
export async function copy(at, minutes = 1) {
  const seconds = Math.round(60 * minutes);
  const tvSeconds = seconds + 2 * HEAD_START_SECONDS;
  const files = { tv: at("tv.ts"), tvSeconds, radio: at("radio.mp3"), long: at("long.ts"), segments: at("segments") };
  mkdirSync(files.segments);
  writeTv(files.tv, tvSeconds);
  writeRadio(files.radio, tvSeconds);
  writeTv(files.long, 60 * FAST.minutes);
  cutTv(files.tv, files.segments);
  const servers = await Promise.all([startStations(files), startRtmp(files.tv), startRtmp(files.tv)]);
  const [{ url }, rtmp, peerRtmp] = servers;
  const live = [
    { name: "TV over HTTP", url: `${url}/tv` },
    { name: "Radio", url: `${url}/radio`, extension: "mp3" },
    { name: "TV over HLS", url: `${url}/live.m3u8` },
    { name: "TV over RTMP", url: rtmp.url, peerUrl: peerRtmp.url },
  ];
  try {
    const name = `${FAST.minutes} minutes of TV at full speed`;
    const fast = await fastRows(at, { name, url: `${url}/long.ts` });
    const paced = live.map(async (stream, place) => {
      await sleep(1000 * STAGGER_SECONDS * place);
      return rowsOf(stream.name, await Promise.all([ours(at, stream, seconds), theirs(at, stream, seconds)]));
    });
    const head = [`Copying for ${seconds} s`, "Takeup", "ffmpeg", "Times the processor time"];
    return [head, ...(await Promise.all(paced)).flat(), ...fast];
  } finally {
    for (const server of servers) server.close();
    for (const path of [files.tv, files.long, files.segments]) rmSync(path, { recursive: true });
  }
}
