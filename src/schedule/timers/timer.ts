/** What a user asks to have recorded, and the rules that hold for all timers. */
import * as z from "zod";
import { timeOfDaySchema } from "../channels/channel.ts";
import { recordSettingsSchema } from "../channels/settings.ts";

export const TRIGGER_COUNT = 8;
export const MOST_PADDING_MINUTES = 24 * 60;

const name = z.string().min(1).max(255);
const time = z.string().max(50);
const minutes = z.number().min(0).max(MOST_PADDING_MINUTES);

export const triggerSchema = z.strictObject({
  number: z.int().min(1).max(TRIGGER_COUNT),
  event: z.enum(["open", "close"]),
  action: z.enum(["start", "stop"]),
});

const groupSchema = z.strictObject({
  id: name,
  from: time.describe("Members that start in the same day, counted from this time, are one recording"),
});

export const timerDraftSchema = z.strictObject({
  channel: name,
  title: name,
  description: z.string().max(10_000).optional(),
  start: time.describe("ISO 8601, a time of day, or `now`; of the first time, if it repeats"),
  end: time.describe("ISO 8601, a time of day, or a length such as +1:30:00. One before the start is on the next day."),
  zone: z.string().max(100).optional().describe("By default the channel's, or this machine's"),
  repeat: z.string().max(1000).optional().describe("daily, weekly, weekdays, days such as mon,wed, or an RRULE"),
  skipped: z.array(time).max(10_000).optional().describe("The starts of the times that are left out"),
  trigger: triggerSchema.optional().describe("With this, its times only say when it listens"),
  enabled: z.boolean().optional(),
  priority: z.int().min(-100).max(100).optional().describe("The higher wins a conflict; 0 by default"),
  beforeMinutes: minutes.optional().describe("In place of the padding rules"),
  afterMinutes: minutes.optional(),
  record: recordSettingsSchema.optional(),
  group: z
    .union([z.literal(false), groupSchema])
    .optional()
    .describe("Merged by hand, or false to keep it apart"),
  provider: z
    .strictObject({ name, key: z.string().max(1000) })
    .optional()
    .describe("Where it was imported from"),
});

const paddingRuleSchema = z.strictObject({
  channel: name.optional().describe("By default all"),
  weekdays: z.array(z.int().min(1).max(7)).min(1).max(7).optional().describe("On which it begins; 1 is Monday"),
  from: timeOfDaySchema.optional().describe("For programmes that start from this time"),
  to: timeOfDaySchema.optional().describe("And before this one, which may be on the next day"),
  beforeMinutes: minutes.default(0),
  afterMinutes: minutes.default(0),
});

export const timerRulesSchema = z.strictObject({
  armed: z.boolean().describe("While false, no timer records"),
  padding: z.array(paddingRuleSchema).max(1000),
  merge: z.boolean().describe("Timers that touch on one channel become one recording"),
  separator: z.string().max(20).describe("Between the titles of merged timers"),
  longestTitle: z.int().min(2).max(1000).describe("Of merged timers, in characters"),
  keepDays: z.number().min(0).max(36_500).describe("How long past and deleted timers stay; 0 is for ever"),
});

export type Trigger = z.infer<typeof triggerSchema>;
export type TimerDraft = z.infer<typeof timerDraftSchema>;
export type PaddingRule = z.infer<typeof paddingRuleSchema>;
export type TimerRules = z.infer<typeof timerRulesSchema>;

/** Null removes a key. */
export type TimerChange = { [Key in keyof TimerDraft]?: TimerDraft[Key] | null };

/**
 * A draft that was checked. `repeat` is an RRULE. `start` and `end` carry an offset, and so say both the instant and
 * the time on the wall, even one that the clocks skip on that day.
 */
export interface TimerSettings extends TimerDraft {
  zone: string;
  enabled: boolean;
}

export interface Timer extends TimerSettings {
  id: string;
  /** When it was added or last changed. What ended before that was not missed. */
  changed: string;
  /** It can still be restored. */
  deleted?: boolean;
}

export { DEFAULT_RULES } from "./default-rules.ts";

/** For any number of timers at once. `forget` deletes for good, and `release` leaves merging to the rules again. */
export const TIMER_ACTIONS = ["enable", "disable", "remove", "restore", "forget", "merge", "split", "release"] as const;

export type TimerAction = (typeof TIMER_ACTIONS)[number];
