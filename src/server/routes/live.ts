/** Watching and hearing the channels, and feeding one from a browser. */
import * as z from "zod";
import { endPush, pushTo } from "../../capture/sources/pushed.ts";
import { listenTo } from "../../capture/watch/listen.ts";
import { watchLive } from "../../jobs/recorder/watch-live.ts";
import type { LiveNews } from "../../schedule/channels/status.ts";
import type { Routes } from "../context.ts";
import { sendEvents } from "../event-stream.ts";
import { byId, bytes, key, noContent, whole } from "../schemas.ts";

const MOST_PUSH_BYTES = 2 ** 25;
const MOST_WATCHED = 64;

const ids = z
  .string()
  .default("")
  .transform((text) => [...new Set(text.split(",").filter(Boolean))])
  .refine((list) => list.length <= MOST_WATCHED, `at most ${MOST_WATCHED} channels can be watched`);

const live = {
  summary: "The recorder's status as it changes, with levels and pictures. Watching a channel opens its source.",
  querystring: z.object({
    levels: ids.describe("Channels, with commas between them"),
    pictures: ids,
    width: whole.min(16).max(3840).default(320),
    fps: z.coerce.number().min(0.1).max(30).default(5),
  }),
  response: bytes("text/event-stream", "Messages of the types `status`, `levels` and `picture`"),
};
const sound = { summary: "A channel's sound from now on", params: byId, response: bytes("audio/wav", "Endless WAV") };
const push = {
  summary: "The next bytes for a channel with a `browser:` address. It is safe to send them again.",
  consumes: ["application/octet-stream"],
  params: byId,
  querystring: z.object({ session: key, sequence: whole.min(0) }),
  body: z.unknown().meta({ type: "string", format: "binary" }),
  response: noContent,
};
const endOfPush = {
  summary: "Say that the browser has stopped sending",
  params: byId,
  querystring: z.object({ session: key.optional() }),
  response: noContent,
};

export const liveRoutes: Routes = async (app, { recorder }) => {
  app.removeAllContentTypeParsers();
  app.addContentTypeParser("*", { parseAs: "buffer", bodyLimit: MOST_PUSH_BYTES }, (_, body, done) => done(null, body));

  app.get("/recorder/live", { schema: live, exposeHeadRoute: false }, ({ query }, reply) =>
    sendEvents<LiveNews>(reply, ({ offer }) => watchLive(recorder, query, offer)),
  );

  app.get("/channels/:id/sound", { schema: sound, exposeHeadRoute: false }, ({ params }, reply) => {
    const { source } = recorder.station.desk(params.id);
    const stream = listenTo(source.open().feed).on("close", source.hold());
    return reply.type("audio/wav").header("x-accel-buffering", "no").send(stream);
  });

  app.post("/channels/:id/push", { schema: push }, async ({ params, query, body }, reply) => {
    pushTo(recorder.station.desk(params.id).channel.address, query, Buffer.isBuffer(body) ? body : Buffer.alloc(0));
    return reply.code(204).send();
  });

  app.delete("/channels/:id/push", { schema: endOfPush }, async ({ params, query }, reply) => {
    endPush(recorder.station.desk(params.id).channel.address, query.session);
    return reply.code(204).send();
  });
};
