import * as z from "zod";
import { checkAddress } from "../../capture/sources/address.ts";
import { deviceModes } from "../../capture/sources/device-modes.ts";
import { listDevices } from "../../capture/sources/devices.ts";
import { findInputs } from "../../jobs/recorder/input-finder.ts";
import { addressSchema } from "../../schedule/channels/input.ts";
import type { Routes } from "../context.ts";
import { failure } from "../schemas.ts";

const device = z.object({ address: z.string(), name: z.string(), kind: z.string(), isDefault: z.boolean().optional() });

const list = { summary: "What this machine can record from", response: { 200: z.array(device) } };
const modes = {
  summary: "The sizes, rates and connectors that a device offers",
  querystring: z.object({ address: addressSchema }),
  response: { 200: z.unknown().meta({ type: "object" }) },
};
const levels = {
  summary: "Listen to the sound devices for a moment, and list them with the loudest first",
  body: z
    .strictObject({
      addresses: z.array(addressSchema).max(32).optional().describe("By default, every sound device"),
      seconds: z.number().min(0.1).max(10).optional(),
    })
    .nullish(),
  response: {
    200: z.array(z.object({ address: z.string(), peakDb: z.number().optional(), trouble: failure.optional() })),
  },
};

export const deviceRoutes: Routes = async (app) => {
  app.get("/devices", { schema: list }, () => listDevices());

  app.get("/devices/modes", { schema: modes }, async ({ query: { address } }) => {
    checkAddress(address, { isRemote: true });
    return deviceModes(address);
  });

  app.post("/devices/levels", { schema: levels }, ({ body }) => findInputs(body ?? {}));
};
