import { createReadStream } from "node:fs";
import * as z from "zod";
import { removeByHand } from "../../jobs/archive/remove.ts";
import { renameClip } from "../../jobs/archive/rename.ts";
import { describeClip, isFile, requireFile } from "../../jobs/archive/whereabouts.ts";
import { submitJob } from "../../jobs/library/submit.ts";
import type { Clip } from "../../schedule/archive/clip.ts";
import { Conflict, NotFound } from "../../store/refusals.ts";
import { clipInfo, spanQuery } from "../archive-schemas.ts";
import type { Routes } from "../context.ts";
import { sendMedia, sendReport } from "../files.ts";
import { byId, bytes, noContent, recordingInfo, whole } from "../schemas.ts";

const MOST_CLIPS = 10_000;

const list = {
  summary: "The recorded files that reach into a span, the earliest first",
  querystring: spanQuery.extend({
    take: z.string().optional(),
    booking: z.string().optional(),
    latestFirst: z.stringbool().optional(),
    limit: whole.min(0).max(MOST_CLIPS).default(MOST_CLIPS),
  }),
  response: { 200: z.array(clipInfo) },
};
const one = { summary: "A recorded file", params: byId, response: { 200: clipInfo } };
const change = {
  ...one,
  summary: "Give a clip a title or a description, rename its file, or protect it",
  body: z
    .strictObject({
      name: z.string().max(255).describe("Of its file, which keeps its folder and its extension"),
      title: z.string().max(255),
      description: z.string().max(10_000),
      protected: z.boolean(),
    })
    .partial(),
};
const remove = {
  summary: "Delete a clip with its file",
  params: byId,
  querystring: z.object({ forget: z.stringbool().optional().describe("Only take it out of the index") }),
  response: noContent,
};
const retry = { ...one, summary: "Do again those of a clip's chores that failed" };
const file = { summary: "A clip's file", params: byId, response: bytes("*/*", "The file") };
const result = {
  ...file,
  summary: "One of the files that a clip's recipe made, counted from 0",
  params: byId.extend({ index: whole.min(0) }),
};
const copy = {
  summary: "Copy a clip into the library, unless it is there already",
  params: byId,
  response: { 200: recordingInfo },
};

export const clipRoutes: Routes = async (app, { library, recorder }) => {
  const { channels, clips, originals, recordings } = library;
  const describe = (clip: Clip) => describeClip(library, clip);
  const copying = new Map<string, Promise<unknown>>();

  /** The recording takes the clip's id, so that a clip that is opened again has its edits. */
  async function copyToLibrary(id: string): Promise<void> {
    const { path, state, chores } = await requireFile(library, id);
    if (state === "open" || chores.includes("finish")) {
      throw new Conflict(`${path}: is not finished yet.`, { cure: "Wait until it is, or export a range of it." });
    }
    await originals.add(path, createReadStream(path), id);
    submitJob(library, { kind: "index", recording: id });
  }

  app.get("/clips", { schema: list }, async ({ query: { channel, from, to, ...rest } }) => {
    const name = channel && (channels.find(channel)?.name ?? channel);
    return Promise.all(clips.list({ ...rest, channel: name, fromMs: from, toMs: to }).map(describe));
  });

  app.get("/clips/:id", { schema: one }, async ({ params }) => describe(clips.get(params.id)));

  app.patch("/clips/:id", { schema: change }, async ({ params: { id }, body: { name, ...rest } }) => {
    if (name !== undefined) await renameClip(library, id, name);
    return describe(clips.change(id, rest));
  });

  app.delete("/clips/:id", { schema: remove }, async ({ params, query }, reply) => {
    await removeByHand(library, params.id, query.forget);
    return reply.code(204).send();
  });

  app.post("/clips/:id/retry", { schema: retry }, async ({ params: { id } }) => {
    const { path } = await requireFile(library, id);
    if (!recorder.station.aftermath.retry(id)) throw new Conflict(`${path}: has no failed chore that waits.`);
    return describe(clips.get(id));
  });

  app.get("/clips/:id/file", { schema: file }, async ({ params }, reply) =>
    sendMedia(reply, (await requireFile(library, params.id)).path),
  );

  app.get("/clips/:id/results/:index", { schema: result }, async ({ params: { id, index } }, reply) => {
    const path = clips.get(id).results.at(index);
    if (!path || !(await isFile(path))) throw new NotFound(`${path ?? `Result ${index}`}: is not there.`);
    return (path.endsWith(".html") ? sendReport : sendMedia)(reply, path);
  });

  app.post("/clips/:id/library", { schema: copy, config: { needsNoPassword: true } }, async ({ params: { id } }) => {
    if (!recordings.has(id) && !copying.has(id)) {
      copying.set(
        id,
        copyToLibrary(id).finally(() => copying.delete(id)),
      );
    }
    await copying.get(id);
    return recordings.get(id).binned ? recordings.change(id, { binned: false }) : recordings.get(id);
  });
};
