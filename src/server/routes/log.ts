import * as z from "zod";
import { LOG_KINDS } from "../../schedule/archive/clip.ts";
import { logEntry, spanQuery } from "../archive-schemas.ts";
import type { Routes } from "../context.ts";
import { whole } from "../schemas.ts";

const kinds = z
  .string()
  .transform((text) => text.split(","))
  .pipe(z.array(z.enum(LOG_KINDS)));

const schema = {
  summary: "What the recorder did and met, the latest first",
  querystring: spanQuery.extend({
    kinds: kinds.optional().describe("With commas between"),
    limit: whole.min(0).max(10_000).default(1000),
  }),
  response: { 200: z.array(logEntry) },
};

export const logRoutes: Routes = async (app, { library: { channels, log } }) => {
  app.get("/log", { schema }, async ({ query: { channel, from, to, ...rest } }) =>
    log.list({ ...rest, channel: channel && (channels.find(channel)?.name ?? channel), fromMs: from, toMs: to }),
  );
};
