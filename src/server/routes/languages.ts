import * as z from "zod";
import type { Routes } from "../context.ts";
import { disposition } from "../headers.ts";
import { failure } from "../schemas.ts";

const byCode = z.object({ code: z.string() });
const language = byCode.extend({ name: z.string(), translated: z.number(), failure: failure.optional() });

const list = {
  summary: "The page's languages, and how many of its texts each has",
  response: { 200: z.object({ folder: z.string(), texts: z.number(), languages: z.array(language) }) },
};

const pack = {
  summary: "A language's translations, by their English texts",
  params: byCode,
  response: { 200: byCode.extend({ texts: z.record(z.string(), z.array(z.string())) }) },
};

const template = { summary: "Every text of the page as a PO file, with a language's translations", params: byCode };

export const languageRoutes: Routes = async (app, { library: { home } }) => {
  const open = async () => new (await import("../../store/languages.ts")).Languages(home.path);

  app.get("/languages", { schema: list }, async () => (await open()).list());
  app.get("/languages/:code", { schema: pack }, async ({ params }) => (await open()).pack(params.code));

  app.get("/languages/:code/template", { schema: template }, async ({ params }, reply) => {
    const { fileName, text } = await (await open()).template(params.code);
    reply.header("content-disposition", disposition("attachment", fileName));
    return reply.type("text/x-gettext-translation; charset=utf-8").send(text);
  });
};
