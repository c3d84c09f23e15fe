/** How to record. A timer's settings lie over its channel's, key by key; `record` takes the same as flags. */
import * as z from "zod";
import { liveEncodingSchema } from "./encoding.ts";

const seconds = z.number().positive();
const path = z.string().min(1).max(4096);

export const recordSettingsSchema = z
  .strictObject({
    preset: z.string().max(255).describe("The name of an encoder preset, which `encoding` overrides"),
    encoding: liveEncodingSchema,
    folders: z.array(path).max(16).describe("In order. When one runs short of space, the next takes over."),
    minimumFreeMb: z.number().min(0).describe("What is left free in each folder"),
    warnFreeMb: z.number().min(0).describe("The free space at which it warns"),
    mirror: path.describe("A folder that gets a copy of each finished file"),
    name: z.string().max(1000).describe("A template for the files' names"),
    overwrite: z.boolean().describe("Let a file replace an earlier recording of the same name"),
    durationSeconds: seconds.describe("Stop after so much recorded time"),
    segmentSeconds: seconds.describe("Go on in a new file after so much recorded time"),
    segmentMb: z.number().positive().describe("Go on in a new file before this size is passed"),
    splitHours: z.array(z.int().min(0).max(23)).max(24).describe("Go on in a new file at these hours of the clock"),
    reopenAtSplit: z.boolean().describe("Open the source anew for each file, which loses a moment"),
    atPauses: z.enum(["mark", "split", "ignore"]).describe("What happens where a pause in the sound ends"),
    atTitles: z.enum(["mark", "split", "ignore"]).describe("What happens where a stream's title changes"),
    preRollSeconds: z.number().min(0).max(3600).describe("Begin so long before the start, from memory"),
    startOnSignal: z.boolean().describe("Wait for sound above the threshold"),
    stopAfterSilenceSeconds: seconds,
    rearm: z.boolean().describe("After a stop on silence, wait for sound again"),
    thresholdDb: z.number().min(-100).max(0).describe("The level between silence and signal"),
    stopWhenSoundIsLost: z.boolean().describe("Do not go on with the picture alone"),
    bufferMb: z.number().min(1).max(65_536).describe("Memory for what a slow disk has not yet taken"),
    recipe: z.union([path, z.literal(false)]).describe("Runs on each finished file: a name or a file. False is none."),
    speed: z.number().min(0.25).max(8).describe("How many times too fast the source plays, as in high-speed dubbing"),
  })
  .partial();

export type RecordSettings = z.infer<typeof recordSettingsSchema>;
