/** What the timers' routes and commands give. Instants are ISO 8601. */
import * as z from "zod";
import { timerDraftSchema, triggerSchema } from "./timer.ts";

const span = z.object({ start: z.string(), end: z.string() });

/** `in-part` and `never` are foreseen, `partial` and `missed` have happened, and `past` was over when it was set. */
const state = z.enum([
  "waiting",
  "in-part",
  "never",
  "recording",
  "stopped",
  "done",
  "partial",
  "missed",
  "past",
  "listening",
  "disabled",
  "skipped",
  "deleted",
]);

export const timerInfoSchema = timerDraftSchema.extend({
  id: z.string(),
  zone: z.string(),
  enabled: z.boolean(),
  changed: z.string(),
  deleted: z.boolean().optional(),
  next: span.optional().describe("Its next time, unless it has none left"),
  last: span
    .extend({ outcome: state, note: z.string().optional() })
    .optional()
    .describe("What became of its last time"),
});

const memberSchema = span.extend({
  timer: z.string(),
  title: z.string(),
  padded: span,
  state,
  note: z.string().optional(),
  clips: z.array(
    z.object({ id: z.string(), path: z.string(), start: z.string(), seconds: z.number(), bytes: z.number() }),
  ),
});

export const entrySchema = z.object({
  channel: z.string(),
  title: z.string(),
  ...span.describe("Padded, less what must yield").shape,
  source: z.string().nullable().describe("Null where none is set or free"),
  state,
  note: z.string().optional(),
  parts: z.array(span).describe("What is recorded, which a conflict may cut short or in two"),
  conflicts: z.array(span.extend({ channel: z.string(), title: z.string() })),
  members: z.array(memberSchema).describe("Its timers, with their own times"),
  expectedBytes: z.number().optional(),
});

export const forecastSchema = z.object({
  next: entrySchema.optional().describe("The recording that its next time is part of"),
  conflicts: z
    .array(entrySchema)
    .describe("The first recordings that lose something in a conflict with it, its own too"),
  warnings: z.array(z.string()),
});

export const answerSchema = z.object({
  timer: z.string(),
  channel: z.string(),
  title: z.string(),
  action: triggerSchema.shape.action,
  failure: z.string().optional(),
});

export type Span = z.infer<typeof span>;
export type State = z.infer<typeof state>;
export type TimerInfo = z.infer<typeof timerInfoSchema>;
export type MemberInfo = z.infer<typeof memberSchema>;
/** One recording, as it is planned or as it went. */
export type Entry = z.infer<typeof entrySchema>;
/** What a timer would bring about. */
export type Forecast = z.infer<typeof forecastSchema>;
/** What a timer did about a trigger's event. */
export type Answer = z.infer<typeof answerSchema>;
