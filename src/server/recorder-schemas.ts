/** The recorder's status, for OpenAPI. */
import * as z from "zod";
import type { ChannelStatus, RecorderStatus } from "../schedule/channels/status.ts";
import { instant, signal } from "./archive-schemas.ts";
import { failure } from "./schemas.ts";

const takeStatus = z.object({
  id: z.string(),
  state: z.enum(["armed", "recording", "paused", "ended"]),
  title: z.string().optional(),
  booking: z.string().optional(),
  file: z.string().optional(),
  format: z.string().optional(),
  fileSeconds: z.number(),
  seconds: z.number(),
  bytes: z.int(),
  bytesPerSecond: z.number(),
  durationSeconds: z.number().optional(),
  until: instant.optional(),
  heardFrom: instant.optional(),
  backlog: z.number(),
});

export const channelStatus: z.ZodType<ChannelStatus> = z.object({
  channel: z.string(),
  source: z.enum(["closed", "opening", "open", "lost", "failed"]),
  isOnStandby: z.boolean(),
  trouble: failure.optional(),
  signal: signal.optional(),
  title: z.string().optional(),
  takes: z.array(takeStatus),
  droppedFrames: z.int(),
  silentSince: instant.optional(),
  snapshot: z.string().optional(),
  folders: z.array(
    z.object({
      path: z.string(),
      freeBytes: z.number(),
      totalBytes: z.number(),
      state: z.enum(["fine", "low", "full"]),
    }),
  ),
  secondsLeft: z.number().optional(),
  outputs: z.array(z.object({ state: z.enum(["off", "connecting", "sending"]), trouble: failure.optional() })),
  preRollSeconds: z.number(),
  next: z.object({ title: z.string(), start: instant, end: instant }).optional(),
});

export const recorderStatus: z.ZodType<RecorderStatus> = z.object({
  now: instant,
  isInCharge: z.boolean(),
  hasPassword: z.boolean(),
  channels: z.array(channelStatus),
  cpuLoad: z.number(),
  closedTriggers: z.array(z.int()),
  progress: z.array(z.object({ clip: z.string(), pass: z.string(), fraction: z.number() })),
  warnings: z.array(z.string()),
});
