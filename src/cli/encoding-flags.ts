/** The options that say what a recording, a preset or an export is made of. */
import { type Command, InvalidArgumentError } from "commander";
import { said } from "../schedule/channels/amend.ts";
import type { LiveEncoding, VideoEncoding } from "../schedule/channels/encoding.ts";
import { bits, choice, count, hertz, kilobits, size, within } from "./flag-values.ts";

export interface EncodingFlags
  extends Omit<LiveEncoding, "video" | "audioOptions" | "interleaveMs">,
    Pick<VideoEncoding, "size" | "fit" | "fps" | "fixedFps" | "pixelFormat" | "fieldOrder"> {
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
    .option("--quality <1-10>", "a variable rate for the same", within(1, 10))
    .option("--mono", "fold the channels into one")
    .option("--audio-codec <name>", "where the format takes several", word)
    .option("--audio-option <name=value>", "one of the sound encoder's own; may be repeated", collectOption)
    .option("--video-codec <name>", "such as h264, hevc, vp9, ffv1 or prores", word)
    .option("--video-bitrate <kbps>", "in place of a steady quality", within(16, 2_000_000, kilobits))
    .option("--video-option <name=value>", "one of the picture encoder's own; may be repeated", collectOption)
    .option("--size <WxH>", "of the picture", size)
    .addOption(choice("--fit <how>", "for a picture of another shape", ["keep", "crop", "stretch"]))
    .option("--fps <n>", "the most frames a second", within(0.001, 1000))
    .option("--fixed-fps", "repeat the frames of a slower source")
    .option("--pixel-format <name>", "such as yuv422p", word)
    .addOption(choice("--field-order <order>", "of the picture", ["top", "bottom", "progressive"]))
    .option("--interleave <ms>", "the blocks in which sound and picture take turns", within(1, 5000, count))
    .optionsGroup("Options:");
}

/** Only the keys whose flags were given. The name of the preset is `flags.preset`. */
export function encodingOf(flags: EncodingFlags): LiveEncoding {
  const { format, bits, rate, bitrate, quality, mono, audioCodec, audioOption: audioOptions } = flags;
  const { videoCodec: codec, size, fit, fps, pixelFormat, fieldOrder, videoBitrate, videoOption: options } = flags;
  const video = said({
    codec,
    size,
    fit,
    fps,
    fixedFps: flags.fixedFps,
    pixelFormat,
    fieldOrder,
    bitrate: videoBitrate,
    options,
  });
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
