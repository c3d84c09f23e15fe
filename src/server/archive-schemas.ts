/** The archive's shapes, for validation and for OpenAPI. */
import * as z from "zod";
import { LOG_KINDS, type LogEntry } from "../schedule/archive/clip.ts";
import type { ClipInfo } from "../schedule/archive/records.ts";
import { liveEncodingSchema } from "../schedule/channels/encoding.ts";
import { failure } from "./schemas.ts";

export const instant = z.iso.datetime({ offset: true });
const chore = z.enum(["finish", "mirror", "recipe", "hook"]);
const coding = z.looseObject({ codec: z.string() }).optional();

export const signal = z.object({ sound: coding, picture: coding });

export const instantMs = instant.transform(Date.parse);

export const spanQuery = z.object({
  channel: z.string().optional().describe("Its id or its name"),
  from: instantMs.optional(),
  to: instantMs.optional(),
});

const clockTime = z.string().max(40).describe("ISO 8601. Without an offset it is in the channel's zone.");

export const range = z.object({ channel: z.string(), from: clockTime, to: clockTime });

export const excerptRequest = z.strictObject({
  kind: z.literal("excerpt"),
  ...range.shape,
  preset: z.string().optional(),
  encoding: liveEncodingSchema.optional(),
  gaps: z.enum(["close", "fill"]).optional(),
  picture: z.boolean().optional(),
});

export const clipInfo: z.ZodType<ClipInfo> = z.object({
  id: z.string(),
  channel: z.string(),
  take: z.string(),
  part: z.int(),
  title: z.string().optional(),
  description: z.string().optional(),
  booking: z.string().optional(),
  path: z.string(),
  sharedPath: z.string().optional(),
  presence: z.enum(["there", "deleted", "away"]),
  start: instant,
  end: instant,
  seconds: z.number(),
  bytes: z.int(),
  signal,
  runs: z.array(z.object({ at: instant, offsetSeconds: z.number(), follows: z.literal(true).optional() })),
  follows: z.boolean(),
  marks: z.array(
    z.object({ offsetSeconds: z.number(), kind: z.enum(["user", "pause", "title"]), label: z.string().optional() }),
  ),
  state: z.enum(["open", "closed", "done"]),
  chores: z.array(chore),
  results: z.array(z.string()),
  troubles: z.array(z.intersection(failure, z.object({ chore }))),
  protected: z.boolean(),
});

export const logEntry: z.ZodType<LogEntry> = z.object({
  id: z.int(),
  kind: z.enum(LOG_KINDS),
  at: instant,
  end: instant.optional(),
  channel: z.string().optional(),
  clip: z.string().optional(),
  count: z.int().optional(),
  message: z.string(),
});
