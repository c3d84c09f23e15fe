/** What only someone at this machine may set, since it names commands, paths or addresses to call. */
import * as z from "zod";
import { LOG_KINDS } from "../schedule/archive/clip.ts";

/** A program and its arguments. No shell reads them. */
const command = z.array(z.string()).min(1);

export const configurationSchema = z.strictObject({
  version: z.literal(1).default(1),
  folders: z.array(z.string()).default([]).describe("Where the page may record to"),
  hooks: z
    .strictObject({ beforeRecording: command, afterFile: command, afterRecording: command, idle: command })
    .partial()
    .default({}),
  webhooks: z.array(z.strictObject({ url: z.url(), kinds: z.array(z.enum(LOG_KINDS)).optional() })).default([]),
  logFile: z.string().optional(),
  timeServer: z.string().optional(),
});

export type Configuration = z.infer<typeof configurationSchema>;
