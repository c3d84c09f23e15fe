import * as z from "zod";
import { checkRemoteSettings } from "../../jobs/recorder/places.ts";
import {
  agendaOf,
  comingEntries,
  deletedEntries,
  describeTimers,
  pastEntries,
  plannedIn,
} from "../../jobs/timers/agenda.ts";
import { actOn, addTimer, changeTimer, checkFormat, settle, settleChange, skipTime } from "../../jobs/timers/edit.ts";
import { forecast } from "../../jobs/timers/forecast.ts";
import { exportTimers, importTimers, readTimers } from "../../jobs/timers/timer-file.ts";
import { entrySchema, forecastSchema, timerInfoSchema } from "../../schedule/timers/records.ts";
import {
  TIMER_ACTIONS,
  type Timer,
  type TimerChange,
  timerDraftSchema,
  timerRulesSchema,
} from "../../schedule/timers/timer.ts";
import { instantMs } from "../archive-schemas.ts";
import type { Routes } from "../context.ts";
import { byId, noContent } from "../schemas.ts";

const MOST_FILE_BYTES = 10 * 2 ** 20;
const LISTS = { coming: comingEntries, past: pastEntries, deleted: deletedEntries };

const timerChange = z.strictObject(
  Object.fromEntries(Object.entries(timerDraftSchema.shape).map(([key, schema]) => [key, schema.nullish()])),
) as z.ZodType<TimerChange>;
const timers = { 200: z.array(timerInfoSchema) };
const entries = { 200: z.array(entrySchema) };

const list = { summary: "All timers, past and deleted ones too", response: timers };
const one = { summary: "A timer", params: byId, response: { 200: timerInfoSchema } };
const add = { summary: "Add a timer", body: timerDraftSchema, response: one.response };
const change = { ...one, summary: "Change a timer; null removes a key", body: timerChange };
const remove = { summary: "Delete a timer, so that it can still be restored", params: byId, response: noContent };
const skip = {
  ...one,
  summary: "Leave out one time of a repeating timer, or put it back",
  body: z.strictObject({
    at: z.string().max(50).describe("A date, a time, or `next`"),
    skipped: z.boolean().default(true),
  }),
};
const act = {
  summary: "Do one thing to several timers, and give those that changed",
  body: z.strictObject({ action: z.enum(TIMER_ACTIONS), ids: z.array(z.string()).min(1) }),
  response: timers,
};
const foresee = {
  summary: "What a new timer would bring about",
  body: timerDraftSchema,
  response: { 200: forecastSchema },
};
const foreseeChange = { ...foresee, summary: "What a change would bring about", params: byId, body: timerChange };
const planned = {
  summary: "What would be recorded in a span, padded and merged",
  querystring: z.object({
    from: instantMs,
    to: instantMs,
    all: z.stringbool().optional().describe("Also what is off, skipped or triggered"),
  }),
  response: entries,
};
const listed = {
  summary: "Each timer's next recording and the conflicts ahead; or the past ones; or the deleted",
  params: z.object({ list: z.enum(["coming", "past", "deleted"]) }),
  response: entries,
};
const rules = { summary: "Padding, merging, and whether the timers are armed", response: { 200: timerRulesSchema } };
const changeRules = { ...rules, summary: "Change the rules for all timers", body: timerRulesSchema.partial() };
const save = {
  summary: "All timers, as a file that can be imported",
  response: { 200: z.looseObject({ version: z.int() }) },
};
const load = {
  summary: "Add the timers of a file that are not there yet",
  body: z.strictObject({ name: z.string().max(255), text: z.string() }),
  response: timers,
};

export const timerRoutes: Routes = async (app, { library }) => {
  const config = { needsNoPassword: true } as const;
  const describe = (some: Timer[]) => describeTimers(library, Date.now(), some);

  app.get("/timers", { schema: list }, async () => describe(library.timers.list()));

  app.post("/timers", { schema: add }, async ({ body }) => {
    await checkRemoteSettings(library, body.record);
    await checkFormat(library, body.channel, body.record);
    return describe([addTimer(library, body, Date.now())])[0];
  });

  app.get("/timers/:id", { schema: one }, async ({ params }) => describe([library.timers.get(params.id)])[0]);

  app.patch("/timers/:id", { schema: change }, async ({ params: { id }, body }) => {
    const before = library.timers.get(id);
    await checkRemoteSettings(library, body.record ?? undefined, before.record);
    await checkFormat(library, body.channel ?? before.channel, body.record);
    return describe([changeTimer(library, id, body, Date.now())])[0];
  });

  app.delete("/timers/:id", { schema: remove }, async ({ params }, reply) => {
    actOn(library, "remove", [params.id], Date.now());
    return reply.code(204).send();
  });

  app.post("/timers/:id/skips", { schema: skip }, async ({ params, body }) => {
    return describe([skipTime(library, params.id, body.at, body.skipped, Date.now())])[0];
  });

  app.post("/timers/actions", { schema: act }, async ({ body }) =>
    describe(actOn(library, body.action, body.ids, Date.now())),
  );

  app.post("/timers/forecast", { schema: foresee, config }, async ({ body }) =>
    forecast(library, settle(library, body, Date.now()), Date.now()),
  );

  app.post("/timers/:id/forecast", { schema: foreseeChange, config }, async ({ params: { id }, body }) =>
    forecast(library, { ...settleChange(library, id, body, Date.now()), id }, Date.now()),
  );

  app.get("/timers/plan", { schema: planned }, async ({ query: { from, to, all } }) =>
    (all ? agendaOf : plannedIn)(library, { startMs: from, endMs: to }, Date.now()),
  );

  app.get("/timers/plan/:list", { schema: listed }, async ({ params }) => LISTS[params.list](library, Date.now()));

  app.get("/timers/rules", { schema: rules }, async () => library.timers.rules());

  app.patch("/timers/rules", { schema: changeRules }, async ({ body }) => library.timers.changeRules(body));

  app.get("/timers/file", { schema: save }, async (_, reply) => {
    reply.header("content-disposition", 'attachment; filename="timers.json"');
    return exportTimers(library);
  });

  app.post("/timers/file", { schema: load, bodyLimit: MOST_FILE_BYTES }, async ({ body: { name, text } }) => {
    const read = readTimers(library, text, name, Date.now());
    for (const { record } of read) await checkRemoteSettings(library, record);
    return describe(importTimers(library, read));
  });
};
