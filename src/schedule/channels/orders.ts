/** What the page and scripts ask of a channel. */
import * as z from "zod";
import { type ChannelSettings, channelSchema, snapshotSettingsSchema } from "./channel.ts";
import { recordSettingsSchema } from "./settings.ts";

const take = z.string().max(100).optional().describe("The id of one take; by default all of the channel's");

export const orderSchema = z.discriminatedUnion("verb", [
  z.strictObject({
    verb: z.enum(["start", "restart"]).describe("`start` also ends a pause; `restart` first stops what is under way"),
    title: z.string().max(1000).optional(),
    settings: recordSettingsSchema.optional().describe("Over the channel's own, for this take"),
  }),
  z.strictObject({ verb: z.enum(["pause", "resume", "split"]), take }),
  z.strictObject({ verb: z.literal("stop"), take, discard: z.boolean().optional().describe("Delete what it wrote") }),
  z.strictObject({ verb: z.literal("mark"), take, label: z.string().max(1000).optional() }),
  z.strictObject({ verb: z.literal("limit"), take, durationSeconds: z.number().positive().nullable() }),
  z.strictObject({ verb: z.literal("snapshot"), ...snapshotSettingsSchema.omit({ folder: true }).shape }),
  z.strictObject({ verb: z.literal("count-from"), next: z.int().min(0).describe("The next number in file names") }),
  z.strictObject({ verb: z.enum(["standby", "close", "retake", "reset-drops"]) }),
]);

export type Order = z.infer<typeof orderSchema>;

/** Each key that is given replaces what was there, and null removes it. */
export type ChannelChange = Partial<Pick<ChannelSettings, "name" | "address">> & {
  [Key in Exclude<keyof ChannelSettings, "name" | "address">]?: ChannelSettings[Key] | null;
};

const { name, address, ...removable } = channelSchema.shape;

export const channelChangeSchema = z.strictObject({
  name: name.optional(),
  address: address.optional(),
  ...Object.fromEntries(Object.entries(removable).map(([key, schema]) => [key, schema.nullable()])),
}) as z.ZodType<ChannelChange>;

/** What a request may name. Any folder inside one of these will do too. */
export interface Choices {
  /** The first is where recordings go when nothing is set. */
  folders: string[];
  recipes: string[];
}

/** What listening to a sound device for a moment showed. */
export interface InputLevel {
  address: string;
  /** Of its loudest channel. It is absent if the device could not be heard. */
  peakDb?: number;
  trouble?: { message: string; cure?: string };
}
