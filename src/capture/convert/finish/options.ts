import { ENCODER_NAME } from "../../../media/ffmpeg/decode.ts";
import { chapterComments } from "../../../media/tags/comments.ts";
import type { Tags } from "../../../media/tags/tags.ts";
import { endToEnd, metadataText } from "../../../media/tags/write-tags.ts";
import type { Clip } from "../../../schedule/archive/clip.ts";
import type { LiveEncoding } from "../../../schedule/channels/encoding.ts";
import { askedFormat, type LiveFormat, plainSoundName, takesSound } from "../formats.ts";
import { exactRate } from "../picture-arguments.ts";
import { asksForSound } from "../plan.ts";
import { IN_STEP, soundArguments, TO_TIMESTAMPS } from "../sound-arguments.ts";

export interface Finishing {
  clip: Clip;
  encoding: LiveEncoding;
  /** Of the working file, and of the final one. */
  from: LiveFormat;
  to: LiveFormat;
  tags: Tags;
  /** How many times as long the result is. */
  stretch: number;
  /** For messages. */
  path: string;
  partPath: string;
  signal?: AbortSignal;
}

const QUICKTIME = ["ipod", "mp4", "mov", "3gp"];
export const MUXER_OPTIONS: Record<string, string[] | undefined> = {
  wav: ["-rf64", "auto"],
  aiff: ["-write_id3v2", "1"],
  adts: ["-write_id3v2", "1"],
  mp3: ["-id3v2_version", "3"],
};

export function tagText({ tags, to, clip }: Finishing): string {
  const fields = new Map(tags.fields);
  if (to.pictures.length > 0) fields.set("creation_time", clip.start);
  if (QUICKTIME.includes(to.muxer)) return metadataText({ ...tags, fields, chapters: endToEnd(tags.chapters) });
  if (!["flac", "ogg"].includes(to.muxer)) return metadataText({ ...tags, fields });
  for (const [name, ...value] of chapterComments(tags.chapters).map((comment) => comment.split("="))) {
    fields.set(name, value.join("="));
  }
  return metadataText({ ...tags, fields, chapters: [] });
}

export function soundOptions({ clip, encoding, from, to, stretch }: Finishing): string[] {
  const { sound, picture } = clip.signal;
  if (!sound) return [];
  const isRaw = from.muxer === "wav" || (picture !== undefined && plainSoundName(sound.codec) === "pcm");
  const isPlainCopy = !askedFormat(encoding) && !asksForSound(encoding) && from === to && !picture?.stamp;
  const fits = isRaw ? isPlainCopy : from.muxer === to.muxer || takesSound(to, sound.codec);
  // Only encoding it again gives a FLAC file its length and its checksum.
  if (fits && stretch === 1 && from.muxer !== "flac") return ["-c:a", "copy"];

  const rate = sound.sampleRate ?? 48_000;
  const slowing = `aresample=${rate},asetrate=${Math.round(rate / stretch)},aresample=${rate}:filter_size=128:cutoff=0.97:dither_method=triangular`;
  const filters = [
    // Matroska can say that sound begins late, so its segments joined hold no silence that was not sent.
    ...(picture ? [to.muxer === "matroska" ? TO_TIMESTAMPS : IN_STEP] : []),
    ...(stretch === 1 ? [] : [slowing]),
    // DV leaves out a last frame that has too little sound.
    ...(to.muxer === "dv" ? ["apad=pad_dur=0.2"] : []),
  ];
  const codec = from.muxer === "flac" ? ["-c:a", "flac"] : soundArguments(encoding, clip.signal, to);
  // With time counted in samples, the length is stated exactly.
  const exact =
    QUICKTIME.includes(to.muxer) && !picture
      ? ["-movie_timescale", `${rate}`, "-metadata", `encoding_tool=${ENCODER_NAME}`]
      : [];
  return [...(filters.length > 0 ? ["-af", filters.join(",")] : []), ...codec, ...exact];
}

export function pictureOptions({ clip, encoding: { interleaveMs }, to, stretch }: Finishing): string[] {
  const { picture } = clip.signal;
  if (!picture) return [];
  const { codec, fps } = picture;
  // These have no head to keep a picture's set-up in, so it must go with the keyframes.
  const isHeadless = ["mpegts", "vob", "avi", "mxf", "gxf"].includes(to.muxer);
  const inBand = { h264: "h264_mp4toannexb", mpeg4: "dump_extra", mpeg2video: "dump_extra" }[codec];
  return [
    ...["-map", "0:v:0", "-c:v", "copy"],
    ...(isHeadless && inBand ? ["-bsf:v", inBand] : []),
    ...(fps && to.countsFrames ? ["-r", exactRate(fps / stretch)] : []),
    // Each block of sound goes before the pictures that it belongs to.
    ...(interleaveMs ? ["-chunk_duration", `${1000 * interleaveMs}`, "-audio_preload", `${1000 * interleaveMs}`] : []),
    // Apple's players know H.265 by this name alone.
    ...(codec === "hevc" && picture.stamp && QUICKTIME.includes(to.muxer) ? ["-tag:v", "hvc1"] : []),
  ];
}
