import * as z from "zod";
import { checkEncoding } from "../../capture/convert/arguments.ts";
import { describeCodec, listEncoders } from "../../capture/convert/catalogue.ts";
import { liveEncodingSchema } from "../../schedule/channels/encoding.ts";
import type { Routes } from "../context.ts";
import { noContent } from "../schemas.ts";

const names = z.array(z.string());
const byName = z.object({ name: z.string() });
const preset = byName.extend({ encoding: liveEncodingSchema, isBuiltIn: z.boolean() });

const list = { summary: "The encoder presets, built-in ones first", response: { 200: z.array(preset) } };

const save = {
  summary: "Try an encoding, and store it under the name in the address",
  params: byName,
  body: preset.partial({ name: true, isBuiltIn: true }),
  response: { 200: preset },
};

const remove = { summary: "Delete an encoder preset", params: byName, response: noContent };

const encoders = {
  summary: "The formats and codecs that this machine can record",
  response: {
    200: z.object({
      formats: z.array(z.object({ format: z.string(), videoCodecs: names, audioCodecs: names })),
      codecs: z.array(
        byName.extend({ title: z.string(), kind: z.enum(["picture", "sound"]), isLossless: z.boolean() }),
      ),
    }),
  },
};

const codec = {
  summary: "A codec's pixel formats, and the options that can be set",
  params: byName,
  response: {
    200: z.object({ pixelFormats: names, options: z.array(byName.extend({ about: z.string(), choices: names })) }),
  },
};

export const encoderPresetRoutes: Routes = async (app, { library: { encoderPresets } }) => {
  app.get("/encoder-presets", { schema: list }, async () => encoderPresets.list());

  app.put("/encoder-presets/:name", { schema: save }, async ({ params: { name }, body: { encoding } }) => {
    await checkEncoding(encoding);
    return encoderPresets.save(name, encoding);
  });

  app.delete("/encoder-presets/:name", { schema: remove }, async ({ params }, reply) => {
    encoderPresets.delete(params.name);
    return reply.code(204).send();
  });

  app.get("/encoders", { schema: encoders }, listEncoders);
  app.get("/encoders/:name", { schema: codec }, ({ params }) => describeCodec(params.name));
};
