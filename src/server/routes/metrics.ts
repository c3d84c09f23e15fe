import type { Routes } from "../context.ts";
import { bytes } from "../schemas.ts";

const schema = { summary: "Figures for Prometheus", response: bytes("text/plain", "Its text format") };

/** It stands outside /api, where Prometheus looks by default. */
export const metricsRoutes: Routes = async (app, { recorder }) => {
  app.get("/metrics", { schema }, async (_, reply) => {
    const { metricsOf } = await import("../../jobs/recorder/metrics.ts");
    const { type, text } = await metricsOf(recorder);
    return reply.type(type).send(text);
  });
};
