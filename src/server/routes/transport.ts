/** Lets a script work the transport of the page that has a project open. */
import { randomUUID } from "node:crypto";
import * as z from "zod";
import { TakeupError } from "../../errors.ts";
import type { Failure } from "../../store/records.ts";
import { Conflict } from "../../store/refusals.ts";
import { parseTimeIn, timeIn } from "../../timeline/clock/units.ts";
import type { Project } from "../../timeline/project/project.ts";
import type { Routes } from "../context.ts";
import { byId, failure, noContent } from "../schemas.ts";

/** The page alone knows whether these can be done, and when they are. */
const ANSWERED = ["monitor", "record", "stop"];
/** A browser may first ask its user for the microphone. */
const PATIENCE_SECONDS = 45;

const transport = {
  summary: "Pass an order to every page that has the project open. `monitor`, `record` and `stop` wait for one.",
  params: byId,
  body: z.discriminatedUnion("verb", [
    z.strictObject({
      verb: z.literal("locate"),
      at: z.union([z.number().min(0), z.string().max(100)]).describe("Seconds, `h:mm:ss.s`, or the project's timecode"),
    }),
    z.strictObject({ verb: z.enum(["preload", "play", "monitor", "record", "stop"]) }),
  ]),
  response: noContent,
};

const answer = {
  summary: "For the page: say that it has carried out an order, or why not",
  params: byId,
  body: z.strictObject({ ticket: z.string().max(100), failure: failure.optional() }),
  response: noContent,
};

function secondsAt(at: number | string, project: Project): number {
  if (typeof at === "number") return at;
  const text = at.trim().replace(/^'(.*)'$/, "$1");
  const seconds = parseTimeIn(text.split(/[:;]/).length === 4 ? "subframes" : "clock", text, project);
  if (seconds !== undefined) return seconds;
  throw new TakeupError(`"${at}" is no time in this project.`, {
    cure: `Give seconds, h:mm:ss.s, or a timecode from ${timeIn("timecode", 0, project)} on.`,
    wrongCall: true,
  });
}

export const transportRoutes: Routes = async (app, { library: { projects }, changes }) => {
  const waiting = new Map<string, (failure?: Failure) => void>();

  /** The first page to answer counts. */
  async function answerTo(ticket: string): Promise<void> {
    const silence = { message: `No page has answered in ${PATIENCE_SECONDS} s.`, cure: "Look at the studio." };
    const timer = setTimeout(() => waiting.get(ticket)?.(silence), 1000 * PATIENCE_SECONDS).unref();
    const refusal = await new Promise<Failure | undefined>((resolve) => waiting.set(ticket, resolve));
    clearTimeout(timer);
    waiting.delete(ticket);
    if (refusal) throw new Conflict(refusal.message, { cure: refusal.cure });
  }

  app.post("/projects/:id/transport/answers", { schema: answer }, async ({ body }, reply) => {
    waiting.get(body.ticket)?.(body.failure);
    return reply.code(204).send();
  });

  app.post("/projects/:id/transport", { schema: transport }, async ({ params: { id }, body }, reply) => {
    const seconds = body.verb === "locate" ? secondsAt(body.at, projects.histories.get(id).edits) : undefined;
    if (projects.accesses.workingTime(id).openSeconds === undefined) {
      throw new Conflict(`No page has "${projects.get(id).name}" open.`, { cure: "Open it in the studio first." });
    }
    const ticket = ANSWERED.includes(body.verb) ? randomUUID() : undefined;
    changes.tell({ type: "transport", project: id, verb: body.verb, seconds, ticket });
    if (ticket) await answerTo(ticket);
    return reply.code(204).send();
  });
};
