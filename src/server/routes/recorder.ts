import * as z from "zod";
import { remoteChoices } from "../../jobs/recorder/places.ts";
import { orderSchema } from "../../schedule/channels/orders.ts";
import type { Routes } from "../context.ts";
import { channelStatus, recorderStatus } from "../recorder-schemas.ts";
import { byId } from "../schemas.ts";

const status = { summary: "What the recorder is doing", response: { 200: recorderStatus } };
const choices = {
  summary: "The folders and recipes that a request may name",
  response: { 200: z.object({ folders: z.array(z.string()), recipes: z.array(z.string()) }) },
};
const ofChannel = { summary: "What a channel is doing", params: byId, response: { 200: channelStatus } };
const order = { ...ofChannel, summary: "Give a channel an order, and get its status afterwards", body: orderSchema };

export const recorderRoutes: Routes = async (app, { library, recorder }) => {
  app.get("/recorder", { schema: status }, async () => recorder.status());

  app.get("/recorder/choices", { schema: choices }, () => remoteChoices(library));

  app.get("/channels/:id/status", { schema: ofChannel }, ({ params }) => recorder.station.statusOf(params.id));

  app.post("/channels/:id/orders", { schema: order }, ({ params, body }) => recorder.station.order(params.id, body));
};
