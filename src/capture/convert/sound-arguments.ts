import { codecArguments, type Encoding, planEncoding } from "../../media/encoding.ts";
import { isLossy } from "../../media/formats.ts";
import type { Depth } from "../../media/pcm.ts";
import type { LiveEncoding } from "../../schedule/channels/encoding.ts";
import type { Signal } from "../../schedule/channels/status.ts";
import { allowedOptions, optionArguments } from "./encoders.ts";
import { askedFormat, type LiveFormat, pictureFormat, plainSoundName, soundName, wrongEncoding } from "./formats.ts";

/** Sound that strays from its timestamps is put back, with silence where some was lost. */
export const TO_TIMESTAMPS = "aresample=async=1:min_hard_comp=0.02";
/** The same, with silence before a late start. */
export const IN_STEP = `${TO_TIMESTAMPS}:first_pts=0`;
/** Assumed of a source that has not said. */
const USUAL = { sampleRate: 48_000, channels: 2 };

/** Lossy sound has no depth, and gets the one that players expect. */
export function depthOf({ sound }: Signal): Depth {
  if (sound?.codec.startsWith("pcm_f")) return "float";
  return ([8, 24, 32] as const).find((bits) => bits === sound?.bits) ?? 16;
}

function withChosenCodec(format: LiveFormat, { audioCodec }: LiveEncoding): LiveFormat {
  if (audioCodec === undefined) return format;
  const codecs = format.codecs.filter((codec) => soundName(codec) === plainSoundName(audioCodec));
  if (codecs.length > 0) return { ...format, codecs };
  const cure = `It takes ${format.codecs.map(soundName).join(", ")}.`;
  throw wrongEncoding(`A .${format.extension} file cannot be recorded with ${audioCodec} sound`, cure);
}

/** Refuses what the format cannot hold, except that a lossy codec gets too many channels mixed down to two. */
export function planSound(encoding: LiveEncoding, signal: Signal, format: LiveFormat): Encoding & { channels: number } {
  const { broadcast, extension } = format;
  const subject = `.${extension}`;
  const own = depthOf(signal);
  const ownDepth = broadcast ? (own === 16 ? 16 : broadcast.bits) : own;
  const { bits, bitrate, quality, rate, mono } = encoding;
  if (broadcast && (rate ?? broadcast.sampleRate) !== broadcast.sampleRate) {
    throw wrongEncoding(`A ${subject} file cannot hold sound at ${rate} Hz`, `It takes ${broadcast.sampleRate} Hz.`);
  }
  if (broadcast && bits && bits !== 16 && bits !== broadcast.bits) {
    throw wrongEncoding(`A ${subject} file cannot hold ${bits} samples`, `It takes up to ${broadcast.bits} bits.`);
  }
  const sampleRate = broadcast?.sampleRate ?? rate ?? signal.sound?.sampleRate ?? USUAL.sampleRate;
  const plan = (channels: number) => ({
    ...planEncoding(
      subject,
      { bits, bitrate, quality, ownDepth },
      { sampleRate, channels },
      withChosenCodec(format, encoding),
    ),
    channels,
  });
  const channels = broadcast?.channels ?? (mono ? 1 : (signal.sound?.channels ?? USUAL.channels));
  if (channels <= 2) return plan(channels);
  const { codec } = planEncoding(
    subject,
    { bits, ownDepth, quality, bitrate: bitrate && Math.min(bitrate, 320) },
    { sampleRate, channels: 2 },
    withChosenCodec(format, encoding),
  );
  return plan(isLossy(codec) && channels > (codec.mostChannels ?? channels) ? 2 : channels);
}

/** ffmpeg's name for the encoder. */
export function soundEncoder(plan: Encoding): string {
  return codecArguments(plan, 1)[1];
}

/** ffmpeg's output options for the first sound: its codec, rate and channels. */
export function soundArguments(
  encoding: LiveEncoding,
  signal: Signal,
  format = askedFormat(encoding) ?? pictureFormat(encoding),
): string[] {
  const plan = planSound(encoding, signal, format);
  const { sampleRate, channels, codec } = plan;
  const isRateSet = encoding.rate ?? signal.sound?.sampleRate ?? format.broadcast;
  const isMixed =
    channels !== signal.sound?.channels &&
    (signal.sound?.channels || encoding.mono || format.broadcast || codec.mostChannels === 2);
  return [
    ...codecArguments(plan, channels),
    ...(isRateSet ? ["-ar:a:0", `${sampleRate}`] : []),
    ...(isMixed ? ["-ac:a:0", `${channels}`] : []),
    // Left to itself, ffmpeg mixes up the channels of some layouts in Opus.
    ...(codec.title === "Opus" && channels > 2 ? ["-mapping_family:a:0", "1"] : []),
    ...optionArguments(allowedOptions(soundEncoder(plan), "sound", encoding.audioOptions), "a:0"),
  ];
}
