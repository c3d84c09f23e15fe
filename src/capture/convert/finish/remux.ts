/** Has ffmpeg write a working file anew in its final format. The picture is always copied. */
import { createReadStream } from "node:fs";
import { writeFile } from "node:fs/promises";
import { TakeupError } from "../../../errors.ts";
import { ENCODER_NAME } from "../../../media/ffmpeg/decode.ts";
import { checkOutcome } from "../../../media/ffmpeg/encode.ts";
import { capture, fileUrl, inputArguments, launch } from "../../../media/ffmpeg/launch.ts";
import { correctW64Size } from "../../../media/ffmpeg/w64-size.ts";
import { onFile } from "../../../media/file-error.ts";
import { InputFile } from "../../../media/input-file.ts";
import { chapterComments } from "../../../media/tags/comments.ts";
import type { Tags } from "../../../media/tags/tags.ts";
import { endToEnd, metadataText } from "../../../media/tags/write-tags.ts";
import type { Clip } from "../../../schedule/archive/clip.ts";
import type { LiveEncoding } from "../../../schedule/channels/encoding.ts";
import { askedFormat, type LiveFormat, plainSoundName, takesSound } from "../formats.ts";
import { exactRate } from "../picture-arguments.ts";
import { asksForSound } from "../plan.ts";
import { IN_STEP, soundArguments } from "../sound-arguments.ts";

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
const MUXER_OPTIONS: Record<string, string[] | undefined> = {
  wav: ["-rf64", "auto"],
  aiff: ["-write_id3v2", "1"],
  adts: ["-write_id3v2", "1"],
  mp3: ["-id3v2_version", "3"],
};

function tagText({ tags, to, clip }: Finishing): string {
  const fields = new Map(tags.fields);
  if (to.pictures.length > 0) fields.set("creation_time", clip.start);
  if (QUICKTIME.includes(to.muxer)) return metadataText({ ...tags, fields, chapters: endToEnd(tags.chapters) });
  if (!["flac", "ogg"].includes(to.muxer)) return metadataText({ ...tags, fields });
  for (const [name, ...value] of chapterComments(tags.chapters).map((comment) => comment.split("="))) {
    fields.set(name, value.join("="));
  }
  return metadataText({ ...tags, fields, chapters: [] });
}

function soundOptions({ clip, encoding, from, to, stretch }: Finishing): string[] {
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
    ...(picture ? [IN_STEP] : []),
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

function pictureOptions({ clip, encoding: { interleaveMs }, to, stretch }: Finishing): string[] {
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

async function run(finishing: Finishing, output: string[]): Promise<void> {
  const { clip, to, stretch, path, partPath, signal } = finishing;
  const timing = stretch === 1 ? [] : ["-itsscale:v", `${stretch}`];
  const args = [
    ...["-max_error_rate", "1", "-fflags", "+genpts", ...timing, ...inputArguments(clip.path)],
    ...["-protocol_whitelist", "pipe", "-f", "ffmetadata", "-i", "pipe:0"],
    ...["-map_metadata:g", "1", "-map_chapters", "1", ...output],
    ...(clip.signal.picture ? ["-metadata:s:v:0", "title="] : ["-map_metadata:s:a", "-1"]),
    ...[...(MUXER_OPTIONS[to.muxer] ?? []), "-f", to.muxer, "-y", fileUrl(partPath)],
  ];
  const ffmpeg = await launch("ffmpeg", args, { path, signal, isShielded: true, isTethered: true });
  ffmpeg.stdin.on("error", () => {}).end(tagText(finishing));
  ffmpeg.stdout.resume();
  checkOutcome(await ffmpeg.outcome(), path);
}

/** The working file is about to go, and ffmpeg can leave a stream out with no more than a warning. */
async function checkWhole({ clip, stretch, path, partPath, signal }: Finishing): Promise<number | undefined> {
  const shown = ["-show_entries", "format=duration:stream=codec_type", "-print_format", "json"];
  const probe = await capture("ffprobe", [...shown, "-protocol_whitelist", "file", fileUrl(partPath)], {
    path,
    signal,
    isShielded: true,
  });
  const report: { streams?: { codec_type: string }[]; format?: { duration?: string } } = probe.succeeded
    ? JSON.parse(`${probe.output}`)
    : {};
  const seconds = probe.warnings.some((warning) => warning.startsWith("Estimating"))
    ? Number.NaN
    : Number(report.format?.duration);
  const hasMain = report.streams?.some(({ codec_type }) => codec_type === (clip.signal.picture ? "video" : "audio"));
  if (hasMain && !(seconds < 0.9 * stretch * clip.seconds - 1)) return seconds || undefined;
  throw new TakeupError(`${path}: ffmpeg did not put all of the recording into it.`, {
    cure: `The recording is whole in ${clip.path}. Choose another format.`,
  });
}

async function correctLength({ clip, stretch, path, partPath }: Finishing): Promise<void> {
  const { sampleRate = 0, channels = 0, bits = 0 } = clip.signal.sound ?? {};
  const soundBytes = (Math.round(clip.seconds * sampleRate) * channels * bits) / 8;
  if (stretch === 1 && soundBytes > 0) await onFile(path, "write", correctW64Size(partPath, soundBytes));
}

/** Gives the length that the new file states. */
export async function remux(finishing: Finishing): Promise<number | undefined> {
  const { clip, to } = finishing;
  const [picture, sound] = [pictureOptions(finishing), soundOptions(finishing)];
  const withSound = (tracks: string) =>
    run(finishing, [...picture, ...(clip.signal.sound ? ["-map", tracks] : []), ...sound]);
  // A broadcast may have other languages, which are kept if they fit.
  const keepsAll = sound[1] === "copy" && ["mp4", "mov", "matroska"].includes(to.muxer);
  await (keepsAll ? withSound("0:a?").catch(() => withSound("0:a:0?")) : withSound("0:a:0?"));
  if (to.muxer === "w64") await correctLength(finishing);
  return checkWhole(finishing);
}

const ID3_HEAD_BYTES = 10;

/** Puts a tag before the frames of MP3 or AAC. Through ffmpeg they would lose what says how long the sound is. */
export async function prependId3(finishing: Finishing): Promise<undefined> {
  const { clip, path, partPath, to, signal } = finishing;
  await run(finishing, [
    "-map",
    "0:a:0",
    "-c",
    "copy",
    "-frames:a",
    "0",
    ...(to.muxer === "mp3" ? ["-write_xing", "0"] : []),
  ]);
  const file = await InputFile.open(clip.path);
  const head = await file.read(0, ID3_HEAD_BYTES).finally(() => file.close());
  const tagBytes = head.subarray(6).reduce((size, byte) => 128 * size + byte, 0);
  const start = head.toString("latin1", 0, 3) === "ID3" ? ID3_HEAD_BYTES + tagBytes : 0;
  await onFile(path, "write", writeFile(partPath, createReadStream(clip.path, { start }), { flag: "a", signal }));
  return undefined;
}
