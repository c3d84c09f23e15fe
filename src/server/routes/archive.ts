import * as z from "zod";
import { filesToCopy } from "../../jobs/archive/export/copy-clips.ts";
import { surveyRange } from "../../jobs/archive/export/range.ts";
import { archivedChannels, findPlace } from "../../jobs/archive/line.ts";
import { describeClip } from "../../jobs/archive/whereabouts.ts";
import { clipInfo, instantMs, range } from "../archive-schemas.ts";
import type { Routes } from "../context.ts";
import { bytes } from "../schemas.ts";
import { sendZip } from "../zip.ts";

const channels = {
  summary: "The channels that have clips",
  response: {
    200: z.array(
      z.object({ name: z.string(), zone: z.string(), clips: z.int(), start: z.iso.datetime(), end: z.iso.datetime() }),
    ),
  },
};
const place = {
  summary: "The clip that holds an instant of a channel, and how far into it that is",
  querystring: z.object({ channel: z.string(), at: instantMs }),
  response: { 200: z.object({ clip: clipInfo, offsetSeconds: z.number() }) },
};
const zip = {
  summary: "The clips that reach into a range, as they are",
  querystring: range,
  response: bytes("application/zip", "A ZIP archive"),
};

export const archiveRoutes: Routes = async (app, { library }) => {
  app.get("/archive", { schema: channels }, async () => archivedChannels(library));

  app.get("/archive/place", { schema: place }, async ({ query }) => {
    const { clip, offsetSeconds } = await findPlace(library, query.channel, query.at);
    return { clip: await describeClip(library, clip), offsetSeconds };
  });

  app.get("/archive/zip", { schema: zip }, async ({ query }, reply) => {
    const { clips, stem } = await surveyRange(library, query);
    return sendZip(reply, await filesToCopy(library, clips), `${stem}.zip`);
  });
};
