/** What a recording, a stream that is sent out, or an export is made of. */
import * as z from "zod";
import { soundSettingsSchema } from "../../timeline/album/export-schema.ts";
import { sizeSchema, wordSchema } from "./input.ts";

const codecOptions = z.record(wordSchema, z.string().max(200)).describe("The encoder's own options, by ffmpeg's names");

const videoEncodingSchema = z
  .strictObject({
    codec: wordSchema,
    size: sizeSchema,
    fit: z.enum(["keep", "crop", "stretch"]).describe("How a picture of another shape gets that size"),
    fps: z.number().positive().max(1000).describe("A limit, unless the format or `fixedFps` fixes it"),
    fixedFps: z.boolean().describe("Repeats the frames of a slower source"),
    pixelFormat: wordSchema,
    fieldOrder: z.enum(["top", "bottom", "progressive"]),
    bitrate: z.number().min(16).max(2_000_000).describe("In kbit/s"),
    options: codecOptions,
  })
  .partial();

export const liveEncodingSchema = z
  .strictObject({
    format: wordSchema.describe("An extension, or `copy` for the source's own coding"),
    ...soundSettingsSchema.omit({ dither: true }).shape,
    audioCodec: wordSchema,
    audioOptions: codecOptions,
    video: videoEncodingSchema,
    interleaveMs: z.int().min(1).max(5000).describe("How long the blocks are in which sound and picture take turns"),
  })
  .partial();

export type VideoEncoding = z.infer<typeof videoEncodingSchema>;
export type LiveEncoding = z.infer<typeof liveEncodingSchema>;

export interface EncoderPreset {
  name: string;
  encoding: LiveEncoding;
  isBuiltIn: boolean;
}

/** What this machine's ffmpeg can record. The first codec of each list is the usual one. */
export interface Encoders {
  /** A format of sound alone has no `videoCodecs`. */
  formats: { format: string; videoCodecs: string[]; audioCodecs: string[] }[];
  codecs: { name: string; title: string; kind: "picture" | "sound"; isLossless: boolean }[];
}

export interface CodecOption {
  name: string;
  about: string;
  /** The names that it takes, perhaps besides numbers. */
  choices: string[];
}

export interface CodecDetails {
  pixelFormats: string[];
  options: CodecOption[];
}
