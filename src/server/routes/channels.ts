import * as z from "zod";
import { checkChannel } from "../../jobs/recorder/check-channel.ts";
import { importStations } from "../../jobs/recorder/import-stations.ts";
import { type Channel, type ChannelSettings, channelSchema } from "../../schedule/channels/channel.ts";
import { channelChangeSchema } from "../../schedule/channels/orders.ts";
import { withoutSecrets, withSecrets } from "../../schedule/channels/secrets.ts";
import type { Routes } from "../context.ts";
import { byId, MOST_DOCUMENT_BYTES, noContent } from "../schemas.ts";

const channel: z.ZodType<Channel> = channelSchema.extend({ id: z.string() });

const list = {
  summary: "The channels, with the secrets in their addresses hidden",
  response: { 200: z.array(channel) },
};
const add = { summary: "Add a channel", body: channelSchema, response: { 200: channel } };
const one = { summary: "A channel, by its id or name", params: byId, response: { 200: channel } };
const change = { ...one, summary: "Replace the keys that are given; null removes one", body: channelChangeSchema };
const remove = { summary: "Remove a channel. Its recordings and timers stay.", params: byId, response: noContent };
const arrange = {
  summary: "Put these channels first, in this order",
  body: z.strictObject({ ids: z.array(z.string()) }),
  response: noContent,
};

const stations = {
  summary: "Add the stations of an M3U or PLS list. /text decodes a file of any encoding.",
  body: z.strictObject({
    text: z.string(),
    name: z.string().max(255).optional().describe("Of the list, for messages"),
  }),
  response: { 200: z.object({ added: z.array(channel), known: z.int(), warnings: z.array(z.string()) }) },
};

export const channelRoutes: Routes = async (app, { library }) => {
  const { channels } = library;

  app.get("/channels", { schema: list }, async () => channels.list().map(withoutSecrets));

  app.post("/channels", { schema: add }, async ({ body }) => {
    const settings = withSecrets(body);
    await checkChannel(library, settings, { isRemote: true });
    return withoutSecrets(channels.add(settings));
  });

  app.post("/channels/import", { schema: stations, bodyLimit: MOST_DOCUMENT_BYTES }, async ({ body }) => {
    const imported = importStations(library, body.text, body.name);
    return { ...imported, added: imported.added.map(withoutSecrets) };
  });

  app.put("/channels/order", { schema: arrange }, async ({ body }, reply) => {
    channels.arrange(body.ids);
    return reply.code(204).send();
  });

  app.get("/channels/:id", { schema: one }, async ({ params }) => withoutSecrets(channels.get(params.id)));

  app.patch("/channels/:id", { schema: change }, async ({ params, body }) => {
    const before = channels.get(params.id);
    const given = Object.entries(body).map(([key, value]) => [key, value ?? undefined]);
    const settings = withSecrets<Partial<ChannelSettings>>(Object.fromEntries(given), before);
    await checkChannel(library, settings, { before, isRemote: true });
    return withoutSecrets(channels.change(before.id, settings));
  });

  app.delete("/channels/:id", { schema: remove }, async ({ params }, reply) => {
    channels.remove(params.id);
    return reply.code(204).send();
  });
};
