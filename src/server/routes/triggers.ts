import * as z from "zod";
import { answerSchema } from "../../schedule/timers/records.ts";
import { TRIGGER_COUNT, triggerSchema } from "../../schedule/timers/timer.ts";
import type { Routes } from "../context.ts";
import { whole } from "../schemas.ts";

const fire = {
  summary: "Open or close a trigger's contact, and give what the timers did about it",
  params: z.object({ number: whole.min(1).max(TRIGGER_COUNT), event: triggerSchema.shape.event }),
  response: { 200: z.array(answerSchema) },
};

export const triggerRoutes: Routes = async (app, { recorder }) => {
  app.post("/triggers/:number/:event", { schema: fire }, async ({ params: { number, event } }) =>
    recorder.station.trigger(number, event),
  );
};
