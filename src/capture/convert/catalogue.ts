/** The formats and codecs that can be chosen on this machine. */
import { isLossy, SOUND_CODECS } from "../../media/formats.ts";
import type { CodecDetails, Encoders } from "../../schedule/channels/encoding.ts";
import { NotFound } from "../../store/refusals.ts";
import { describeEncoder, installedEncoders } from "./encoders.ts";
import { FORMATS, soundName } from "./formats.ts";
import { PICTURE_CODECS } from "./picture-codecs.ts";

const CODECS = [
  ...Object.entries(PICTURE_CODECS).map(([name, { title, encoder, isLossless = false }]) => ({
    name,
    title,
    kind: "picture" as const,
    isLossless,
    encoder,
  })),
  ...Object.entries(SOUND_CODECS).map(([name, codec]) => ({
    name,
    title: codec.title,
    kind: "sound" as const,
    isLossless: !isLossy(codec),
    encoder: isLossy(codec) ? codec.encoder : (codec.depths[16]?.[1] ?? name),
  })),
];

export async function listEncoders(): Promise<Encoders> {
  const installed = await installedEncoders();
  const codecs = CODECS.filter(({ encoder }) => installed.has(encoder)).map(({ encoder: _, ...codec }) => codec);
  const usable = (names: string[]) => names.filter((name) => codecs.some((codec) => codec.name === name));
  const formats = FORMATS.filter(({ pictures }) => pictures.length === 0 || usable(pictures).length > 0)
    .map(({ extension, pictures, codecs }) => ({
      format: extension,
      videoCodecs: usable(pictures),
      audioCodecs: usable(codecs.map(soundName)),
    }))
    .filter(({ audioCodecs }) => audioCodecs.length > 0);
  return { formats, codecs };
}

export async function describeCodec(name: string): Promise<CodecDetails> {
  const codec = CODECS.find((known) => known.name === name);
  const details = codec && (await describeEncoder(codec.encoder, codec.kind));
  if (!details) throw new NotFound(`There is no codec "${name}" in this ffmpeg.`);
  return details;
}
