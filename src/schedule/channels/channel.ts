/** A channel is a source with a name, and all that is set for it. */
import * as z from "zod";
import { liveEncodingSchema } from "./encoding.ts";
import { addressSchema, inputSchema, trimSchema } from "./input.ts";
import { recordSettingsSchema } from "./settings.ts";

export const timeOfDaySchema = z.string().regex(/^([01]\d|2[0-3]):[0-5]\d(:[0-5]\d)?$/, "takes a time such as 09:30");

const outputSchema = z.strictObject({
  address: addressSchema,
  preset: z.string().max(255).optional(),
  encoding: liveEncodingSchema.optional(),
  isOn: z.boolean(),
});

const retentionSchema = z
  .strictObject({
    days: z.number().min(0).describe("0 keeps everything"),
    mostDeletions: z.int().min(0).describe("In one clean-up; 0 is no limit"),
    freeGb: z.number().min(0).describe("Also drop the oldest while less than this is free"),
    moveTo: z.string().min(1).max(4096).describe("A folder to move to, instead of deleting"),
  })
  .partial();

export const snapshotSettingsSchema = z
  .strictObject({
    folder: z.string().min(1).max(4096).describe("By default the channel's first"),
    name: z.string().max(1000).describe("A template; by default that of its recordings"),
    format: z.enum(["jpg", "png", "bmp"]),
    quality: z.int().min(1).max(100).describe("Of a JPEG"),
  })
  .partial();

export const channelSchema = z.strictObject({
  name: z.string().min(1).max(255),
  address: addressSchema,
  comment: z.string().max(1000).optional(),
  group: z.string().max(255).optional().describe("A genre or a region, as station lists give it"),
  favourite: z.boolean().optional().describe("Has a tile on the Record screen"),
  zone: z.string().max(100).optional().describe("The time zone of its names and hours; by default this machine's"),
  input: inputSchema.optional(),
  trim: trimSchema.optional(),
  record: recordSettingsSchema.optional(),
  startUp: z.enum(["closed", "standby", "record"]).optional().describe("What it does when Takeup starts"),
  window: z.strictObject({ from: timeOfDaySchema, to: timeOfDaySchema }).optional().describe("Record daily"),
  whenBusy: z.enum(["beside", "take-over"]).optional().describe("How a timer treats a recording that is under way"),
  merge: z.boolean().optional().describe("Whether its timers merge, whatever is set for all"),
  retention: retentionSchema.optional(),
  silenceAlarmSeconds: z.number().positive().optional().describe("Log a silence that lasts so long"),
  outputs: z.array(outputSchema).max(8).optional().describe("Where it is streamed to"),
  snapshots: snapshotSettingsSchema.optional(),
  sharedAs: z.string().max(4096).optional().describe("Its first folder as other machines reach it"),
});

export type ChannelSettings = z.infer<typeof channelSchema>;
export type Output = z.infer<typeof outputSchema>;
export type SnapshotSettings = z.infer<typeof snapshotSettingsSchema>;
export type Retention = z.infer<typeof retentionSchema>;

export interface Channel extends ChannelSettings {
  id: string;
}
