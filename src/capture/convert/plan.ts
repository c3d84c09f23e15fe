/** How a source becomes a file of the wanted format with the least work. */
import { TakeupError } from "../../errors.ts";
import type { LiveEncoding } from "../../schedule/channels/encoding.ts";
import type { Signal } from "../../schedule/channels/status.ts";
import type { Layout } from "../streams/layout.ts";
import {
  askedFormat,
  FORMATS,
  formatNamed,
  type LiveFormat,
  pictureFormat,
  plainSoundName,
  takesPicture,
  takesSound,
} from "./formats.ts";
import { choosePictureCodec, fixesRate, stampOf } from "./picture-arguments.ts";
import { planSound, soundArguments } from "./sound-arguments.ts";

export interface WritingPlan {
  /** `decoding` is `decodeFeed(feed, encoding)`, and `transcoding` is `transcodeFeed(feed, encoding)`. */
  needs: "nothing" | "decoding" | "transcoding";
  writer: "wav" | "bytes" | "encoder";
  workingExtension: string;
  finalExtension: string;
  /** For the `encoder`: all that stands between its input and the name of its file, the muxer included. */
  encoderArguments?: string[];
}

/** The muxers whose files play when they are cut off, and what keeps each from holding sound back. */
export const STREAMABLE: Record<string, string[] | undefined> = {
  flac: [],
  mp3: [],
  adts: [],
  ogg: ["-page_duration", "50000"],
  matroska: ["-cluster_time_limit", "100"],
};

function isSet(value: unknown): boolean {
  if (typeof value === "object" && value !== null) return Object.values(value).some(isSet);
  return value !== undefined && value !== false && value !== "";
}

export function asksForSound({
  format: _format,
  video: _video,
  interleaveMs: _interleave,
  ...sound
}: LiveEncoding): boolean {
  return isSet(sound);
}

export function asksForPicture({ video }: LiveEncoding): boolean {
  return isSet(video);
}

function hasShape({ sound }: Signal, { rate, mono }: LiveEncoding): boolean {
  return (rate === undefined || rate === sound?.sampleRate) && (!mono || sound?.channels === 1);
}

/** Whether compressed sound is already what the encoding asks for. */
export function keepsSound(signal: Signal, encoding: LiveEncoding, format?: LiveFormat): boolean {
  const { codec = "" } = signal.sound ?? {};
  const { audioCodec = codec, bits, bitrate, quality, audioOptions } = encoding;
  const isSame =
    plainSoundName(audioCodec) === plainSoundName(codec) && !isSet({ bits, bitrate, quality, audioOptions });
  return isSame && hasShape(signal, encoding) && (!format || takesSound(format, codec));
}

export function keepsPicture({ picture }: Signal, encoding: LiveEncoding, format?: LiveFormat): boolean {
  if (!picture || picture.stamp === stampOf(encoding)) return true;
  if (format && (format.isTelevision || format.broadcast || !takesPicture(format, picture.codec))) return false;
  const { codec, size, fps, fit: _, fixedFps: _fixed, ...unseen } = encoding.video ?? {};
  const { name, standard } = choosePictureCodec(encoding);
  const isWithinLimit = !fixesRate(encoding) && (picture.fps ?? Infinity) < (fps ?? 0);
  return (
    !isSet(unseen) &&
    (codec === undefined || (name === picture.codec && !standard)) &&
    (size === undefined || size === `${picture.width}x${picture.height}`) &&
    (fps === undefined || isWithinLimit || Math.abs(fps - (picture.fps ?? 0)) < 0.01)
  );
}

/** Of a working file. A picture that Takeup encoded goes into the usual format for its codec. */
export function finalExtensionOf(workingExtension: string, { picture }: Signal, encoding: LiveEncoding): string {
  if (!picture && askedFormat(encoding)?.broadcast) return workingExtension;
  const isOurs = picture?.stamp !== undefined;
  const stamped = isOurs ? { video: { codec: picture.stamp?.split(" ")[0] } } : undefined;
  return askedFormat(encoding)?.extension ?? (stamped ? pictureFormat(stamped).extension : workingExtension);
}

function planPicture({ signal, extension, pcm }: Layout, encoding: LiveEncoding): WritingPlan {
  const format = askedFormat(encoding);
  const isPictureKept = keepsPicture(signal, encoding, format);
  const isSoundKept = !signal.sound || pcm !== undefined || keepsSound(signal, encoding, format);
  const workingExtension = isPictureKept && isSoundKept ? extension : "mkv";
  const finalExtension = isPictureKept
    ? finalExtensionOf(workingExtension, signal, encoding)
    : pictureFormat(encoding).extension;
  // What cannot be done with the sound is better said now than when the file is finished.
  if (signal.sound && (pcm || !isSoundKept)) planSound(encoding, signal, formatNamed(finalExtension));
  return {
    needs: isPictureKept && isSoundKept ? "nothing" : "transcoding",
    writer: "bytes",
    workingExtension,
    finalExtension,
  };
}

function planCopy({ kind, signal, extension }: Layout, encoding: LiveEncoding): WritingPlan | undefined {
  const format = askedFormat(encoding);
  const isSameKind = format && FORMATS.find((other) => other.extension === extension)?.muxer === format.muxer;
  // A chain of Ogg streams fits no other container.
  if (kind === "pcm" || signal.picture || (kind === "ogg" && format && !isSameKind)) return undefined;
  if (!keepsSound(signal, encoding, format) || plainSoundName(signal.sound?.codec ?? "") === "pcm") return undefined;
  const finalExtension = format?.extension ?? extension;
  return {
    needs: "nothing",
    writer: "bytes",
    workingExtension: isSameKind ? finalExtension : extension,
    finalExtension,
  };
}

function isStreamable({ muxer, pictures }: LiveFormat): boolean {
  return pictures.length === 0 && STREAMABLE[muxer] !== undefined;
}

/** Sound that is encoded anew stays in its source's format, if the settings suit that. */
function ownFormat({ extension, pcm }: Layout, { bits }: LiveEncoding): LiveFormat {
  return (
    FORMATS.find((format) => !bits && !pcm && format.extension === extension && isStreamable(format)) ??
    formatNamed("wav")
  );
}

export function planWriting(layout: Layout, encoding: LiveEncoding): WritingPlan {
  const { signal, kind, pcm } = layout;
  const asked = askedFormat(encoding);
  if (signal.picture && asked?.pictures.length !== 0) return planPicture(layout, encoding);
  if (layout.awaitsPicture && asked?.broadcast) return planWriting(layout, {});
  const format = asked ?? ownFormat(layout, encoding);
  if (signal.picture ? !signal.sound : format.broadcast) {
    const [lacking, instead] = signal.picture ? ["sound", "mp4"] : ["picture", "wav"];
    throw new TakeupError(`The source has no ${lacking}, which a .${format.extension} file needs.`, {
      cure: `Choose a format such as ${instead}.`,
    });
  }
  const copy = planCopy(layout, encoding);
  if (copy) return copy;

  planSound(encoding, signal, format);
  const isReady = kind === "pcm" && hasShape(signal, encoding) && (encoding.bits ?? pcm?.depth) === pcm?.depth;
  const [needs, finalExtension] = [isReady ? "nothing" : "decoding", format.extension] as const;
  if (!isStreamable(format)) {
    return { needs, writer: "wav", workingExtension: format.muxer === "wav" ? finalExtension : "wav", finalExtension };
  }
  const muxing = [...(STREAMABLE[format.muxer] ?? []), "-flush_packets", "1", "-f", format.muxer];
  const encoderArguments = [...soundArguments(encoding, signal, format), ...muxing];
  return { needs, writer: "encoder", workingExtension: finalExtension, finalExtension, encoderArguments };
}
