import type { FastifyReply } from "fastify";
import * as z from "zod";
import { STILL_FORMATS } from "../../capture/watch/still.ts";
import { snapshotOfArchive } from "../../jobs/archive/grab.ts";
import { LONGEST_FRAGMENT_SECONDS, makeFragment } from "../../jobs/archive/playback/fragment.ts";
import { makeStill } from "../../jobs/archive/playback/still.ts";
import { Turns } from "../../jobs/archive/playback/turns.ts";
import { LARGEST_SIDE } from "../../media/limits.ts";
import { instantMs } from "../archive-schemas.ts";
import type { Routes } from "../context.ts";
import { HttpError } from "../failures.ts";
import { byId, bytes, whole } from "../schemas.ts";

const PATIENCE_MS = 60_000;
const THUMBNAIL_HEIGHT = 120;
const KEEP = "private, max-age=86400";

const offset = z.coerce.number().min(0).max(1e9).describe("In seconds into the clip");
const deinterlace = z.enum(["off", "fast", "best"]).optional().describe("By default, as the picture is labelled");

const fragment = {
  summary: "Some seconds of a clip, for a MediaSource. The header `takeup-span` gives the offsets that it came to.",
  params: byId,
  querystring: z
    .object({ from: offset, to: offset, codec: z.enum(["h264", "vp9"]).optional(), deinterlace })
    .refine(({ from, to }) => to > from && to - from <= LONGEST_FRAGMENT_SECONDS, {
      error: `\`to\` must be after \`from\`, by ${LONGEST_FRAGMENT_SECONDS} seconds at most`,
    }),
  response: bytes("video/mp4", "A fragmented MP4"),
};
const still = {
  summary: "A frame of a clip",
  params: byId,
  querystring: z.object({
    at: offset.default(0),
    format: z.enum(STILL_FORMATS).default("jpg"),
    height: whole.min(2).max(LARGEST_SIDE).optional().describe("The most that it may have"),
    deinterlace,
  }),
  response: bytes("image/*", "The picture"),
};

const snapshot = {
  summary: "Save the frame of a moment among its channel's snapshots",
  body: z.strictObject({ channel: z.string(), at: instantMs }),
  response: { 200: z.object({ path: z.string() }) },
};

/** Work ends when whoever asked for it has gone, or when it has taken so long that they would have. */
function signalOf({ raw }: FastifyReply): AbortSignal {
  const stopper = new AbortController();
  const stop = () => stopper.abort(new HttpError(408, "Reading the clip took too long.", "Try again."));
  const timer = setTimeout(stop, PATIENCE_MS);
  raw.once("close", () => {
    clearTimeout(timer);
    stop();
  });
  return stopper.signal;
}

export const playbackRoutes: Routes = async (app, { library }) => {
  const turns = new Turns();

  app.get("/clips/:id/fragment", { schema: fragment }, async ({ params, query }, reply) => {
    const signal = signalOf(reply);
    const made = await turns.take(true, signal, () => makeFragment(library, params.id, query, signal));
    return reply.type(made.type).header("takeup-span", `${made.from},${made.to}`).send(made.bytes);
  });

  app.post("/archive/snapshot", { schema: snapshot, config: { needsNoPassword: true } }, async ({ body }, reply) => ({
    path: await turns.take(true, signalOf(reply), () => snapshotOfArchive(library, body.channel, body.at)),
  }));

  app.get("/clips/:id/still", { schema: still }, async ({ params, query }, reply) => {
    const signal = signalOf(reply);
    const isThumbnail = (query.height ?? Infinity) <= THUMBNAIL_HEIGHT;
    const picture = await turns.take(!isThumbnail, signal, () => makeStill(library, params.id, query, signal));
    if (isThumbnail) reply.header("cache-control", KEEP);
    return reply.type(`image/${query.format === "jpg" ? "jpeg" : query.format}`).send(picture);
  });
};
