/** The options that say what a recording, a preset or an export is made of. */
import { type Command, InvalidArgumentError, Option } from "commander";
import type { LiveEncoding, VideoEncoding } from "../schedule/channels/encoding.ts";
import { bits, count, decimal, hertz, kilobits } from "./flags.ts";

export interface EncodingFlags
  extends Omit<LiveEncoding, "video" | "audioOptions" | "interleaveMs">,
    Pick<VideoEncoding, "size" | "fit" | "fps" | "pixelFormat" | "fieldOrder"> {
  preset?: string;
  audioOption?: Record<string, string>;
  interleave?: number;
  videoCodec?: string;
  videoBitrate?: number;
  videoOption?: Record<string, string>;
}

function word(text: string): string {
  const plain = text.trim().toLowerCase().replace(/^\./, "");
  if (!/^[\w.-]{1,40}$/.test(plain)) throw new InvalidArgumentError("It takes one word.");
  return plain;
}

export function size(text: string): string {
  const sides = /^([1-9]\d{0,4})[x×]([1-9]\d{0,4})$/i.exec(text.trim());
  if (!sides) throw new InvalidArgumentError("It takes a size such as 1280x720.");
  return `${sides[1]}x${sides[2]}`;
}

export function within(least: number, most: number, parse: (text: string) => number): (text: string) => number {
  return (text) => {
    const value = parse(text);
    if (value < least || value > most) throw new InvalidArgumentError(`It takes ${least} to ${most}.`);
    return value;
  };
}

function collectOption(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, name, value] = /^([\w.-]{1,40})=(.{0,200})$/.exec(text) ?? [];
  if (!name) throw new InvalidArgumentError("It takes NAME=VALUE, such as crf=18.");
  return { ...earlier, [name]: value };
}

export function addEncodingFlags(command: Command): Command {
  return command
    .optionsGroup("Format (by default, the source's):")
    .option("--preset <name>", "an encoder preset, which the other flags override")
    .option("--format <ext>", "such as wav, flac, mp3, mp4 or mkv; or copy", word)
    .option("--bits <depth>", "16, 24 or float", bits)
    .option("--rate <hz>", "the sample rate", within(1000, 768_000, hertz))
    .option("--bitrate <kbps>", "of lossy sound", within(6, 1536, kilobits))
    .option("--quality <1-10>", "a variable rate for the same", within(1, 10, decimal))
    .option("--mono", "fold the channels into one")
    .option("--audio-codec <name>", "where the format takes several", word)
    .option("--audio-option <name=value>", "one of the sound encoder's own; may be repeated", collectOption)
    .option("--video-codec <name>", "such as h264, hevc, vp9, ffv1 or prores", word)
    .option("--video-bitrate <kbps>", "in place of a steady quality", within(16, 2_000_000, kilobits))
    .option("--video-option <name=value>", "one of the picture encoder's own; may be repeated", collectOption)
    .option("--size <WxH>", "of the picture", size)
    .addOption(new Option("--fit <how>", "for a picture of another shape").choices(["keep", "crop", "stretch"]))
    .option("--fps <n>", "frames a second", within(0.001, 1000, decimal))
    .option("--pixel-format <name>", "such as yuv422p", word)
    .addOption(new Option("--field-order <order>", "of the picture").choices(["top", "bottom", "progressive"]))
    .option("--interleave <ms>", "the blocks in which sound and picture take turns", within(1, 5000, count))
    .optionsGroup("Options:");
}

export function said<Settings extends object>(settings: Settings): Settings | undefined {
  const entries = Object.entries(settings).filter(([, value]) => value !== undefined);
  return entries.length > 0 ? (Object.fromEntries(entries) as Settings) : undefined;
}

/** Only the keys whose flags were given. The name of the preset is `flags.preset`. */
export function encodingOf(flags: EncodingFlags): LiveEncoding {
  const { format, bits, rate, bitrate, quality, mono, audioCodec, audioOption: audioOptions } = flags;
  const { videoCodec: codec, size, fit, fps, pixelFormat, fieldOrder, videoBitrate, videoOption: options } = flags;
  const video = said({ codec, size, fit, fps, pixelFormat, fieldOrder, bitrate: videoBitrate, options });
  return (
    said({
      format,
      bits,
      rate,
      bitrate,
      quality,
      mono,
      audioCodec,
      audioOptions,
      video,
      interleaveMs: flags.interleave,
    }) ?? {}
  );
}
