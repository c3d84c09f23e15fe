/** How a source is opened, and what is done to its sound before anything sees it. */
import * as z from "zod";

export const sizeSchema = z.string().regex(/^[1-9]\d{0,4}x[1-9]\d{0,4}$/, "takes a size such as 1280x720");
export const addressSchema = z.string().min(1).max(4096);
export const wordSchema = z.string().regex(/^[\w.-]{1,40}$/, "takes one word");

/** A change of these opens the source anew. */
export const inputSchema = z
  .strictObject({
    sound: z.union([addressSchema, z.literal(false)]).describe("A sound device of its own, or false for no sound"),
    mix: addressSchema.describe("A second sound device to add, such as the system's sound to a microphone"),
    picture: z.boolean().describe("False keeps only the sound"),
    rate: z.int().min(1000).max(768_000).describe("Of a sound device, in Hz"),
    channels: z.int().min(1).max(64).describe("Of a sound device"),
    bits: z.literal([16, 24, "float"]).describe("Of a sound device"),
    size: sizeSchema.describe("Of a camera or a capture card"),
    fps: z.number().positive().max(1000).describe("Of a camera, a capture card or the screen"),
    pixelFormat: wordSchema.describe("Of a camera or a capture card"),
    connector: wordSchema.describe("Of a capture card"),
    soundConnector: wordSchema.describe("Of a capture card's sound"),
    standard: wordSchema.describe("Of an analogue capture card, such as PAL"),
    timestamps: z.enum(["source", "clock"]).describe("Whose clock times the frames"),
    brightness: z.number().min(-1).max(1).describe("Of a camera or a capture card; 0 leaves it"),
    contrast: z.number().min(0).max(3).describe("Of a camera or a capture card; 1 leaves it"),
    saturation: z.number().min(0).max(3).describe("Of a camera or a capture card; 1 leaves it"),
    hue: z.number().min(-180).max(180).describe("Of a camera or a capture card, in degrees"),
    priority: z.enum(["normal", "above-normal", "high"]).describe("Of the ffmpeg that reads it"),
    stallSeconds: z.number().min(0.1).max(3600).describe("How long it may send nothing before it is opened again"),
  })
  .partial();

/** These may change while recording. They leave a stream that is copied as it is. */
export const trimSchema = z
  .strictObject({
    gainDb: z.number().min(-60).max(40),
    balance: z.number().min(-1).max(1).describe("From only left to only right"),
    routing: z.enum(["stereo", "left", "right"]).describe("One side may feed both channels"),
    muted: z.boolean(),
    removeDc: z.boolean(),
    denoise: z.boolean().describe("Reduce a microphone's steady noise and hum"),
  })
  .partial();

export type Input = z.infer<typeof inputSchema>;
export type Trim = z.infer<typeof trimSchema>;
