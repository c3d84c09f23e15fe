/** The recorder's figures for Prometheus. */
import { Counter, collectDefaultMetrics, Gauge, Registry } from "prom-client";
import type { ChannelStatus } from "../../schedule/channels/status.ts";
import type { Desk } from "./desk/desk.ts";
import type { Recorder } from "./recorder.ts";

type Reading = (status: ChannelStatus, desk: Desk) => number | boolean | undefined;

/** A name that ends in `_total` counts from the server's start. */
const OF_CHANNELS: [name: string, help: string, read: Reading][] = [
  ["recording", "Takes that are recording", ({ takes }) => takes.filter(({ state }) => state === "recording").length],
  [
    "source_up",
    "Whether the source delivers; absent while closed",
    ({ source }) => (source === "closed" ? undefined : source === "open"),
  ],
  ["recorded_seconds_total", "Recorded time", (_, { takes }) => takes.totals().seconds],
  ["recorded_bytes_total", "Bytes written", (_, { takes }) => takes.totals().bytes],
  ["gaps_total", "How often the source was lost", (_, { source }) => source.reception.gaps],
  ["dropped_frames_total", "Frames or packets seen to be missing", (_, { source }) => source.reception.droppedFrames],
  ["silent", "Whether the silence alarm is raised", ({ silentSince }) => silentSince !== undefined],
  [
    "backlog_ratio",
    "The share of the fullest write buffer in use",
    ({ takes }) => Math.max(0, ...takes.map(({ backlog }) => backlog)),
  ],
  ["space_left_seconds", "Until its folders are full, at the present rate", ({ secondsLeft }) => secondsLeft],
  [
    "outputs_down",
    "Outputs that are on and not sending",
    ({ outputs }, { channel }) =>
      outputs.filter(({ state }, n) => channel.outputs?.[n].isOn && state !== "sending").length,
  ],
];

let ofProcess: Registry | undefined;

function processRegistry(): Registry {
  if (ofProcess) return ofProcess;
  ofProcess = new Registry();
  collectDefaultMetrics({ register: ofProcess });
  return ofProcess;
}

/** Made anew for each request, so a channel that was renamed or removed leaves nothing behind. */
export async function metricsOf(recorder: Recorder): Promise<{ type: string; text: string }> {
  const registry = new Registry();
  const about = (name: string, help: string, labelNames: string[] = []) => ({
    name: `takeup_${name}`,
    help,
    labelNames,
    registers: [registry],
  });
  const { isInCharge, channels, warnings } = recorder.status();
  const shown = channels.map((status) => ({ status, desk: recorder.station.desk(status.channel) }));
  for (const [name, help, read] of OF_CHANNELS) {
    const metric = new (name.endsWith("_total") ? Counter : Gauge)(about(`channel_${name}`, help, ["channel"]));
    for (const { status, desk } of shown) {
      const value = read(status, desk);
      if (value !== undefined) metric.inc({ channel: desk.channel.name }, Number(value));
    }
  }
  const free = new Gauge(about("folder_free_bytes", "Free space in a channel's folder", ["channel", "folder"]));
  for (const { status, desk } of shown) {
    for (const { path, freeBytes } of status.folders) free.set({ channel: desk.channel.name, folder: path }, freeBytes);
  }
  new Gauge(about("in_charge", "Whether this server does the recording")).set(Number(isInCharge));
  new Gauge(about("warnings", "The warnings that the Record screen shows")).set(warnings.length);
  new Gauge(about("files_waiting", "Files that wait to be finished, mirrored or restored")).set(
    isInCharge ? recorder.station.aftermath.chores.size : 0,
  );
  return { type: registry.contentType, text: await Registry.merge([registry, processRegistry()]).metrics() };
}
