/** What a recording can end up as: every format of sound that Takeup writes, and these with a picture. */
import { TakeupError } from "../../errors.ts";
import { CONTAINERS, type Codec, type Container, SOUND_CODECS } from "../../media/formats.ts";
import type { LiveEncoding } from "../../schedule/channels/encoding.ts";
import { pictureCodec } from "./picture-codecs.ts";

export interface LiveFormat extends Container {
  extension: string;
  /** The codecs that it takes, the usual one first. None in a format of sound alone. */
  pictures: string[];
  /** Whether it takes nearly any other picture too. */
  isOpen?: true;
  /** Sound that it can take over from a source, though Takeup does not encode it. */
  carries?: string[];
  /** A broadcast format has one rate, at most so many bits, and no use without a picture. */
  broadcast?: { sampleRate: number; bits: 16 | 24; channels?: number };
  /** Whether it knows only the sizes and rates of television. */
  isTelevision?: true;
  /** Whether it counts frames, and so cannot say that one came late. */
  countsFrames?: true;
}

const { pcm, flac, alac, mp3, mp2, aac, opus, vorbis, wma } = SOUND_CODECS;
const DOLBY = ["ac3", "eac3"];
const STUDIO = ["prores", "dnxhd", "dvvideo", "jpeg2000"];
const MPEG = ["h264", "hevc", "mpeg2video", "mpeg4"];

type Row = Omit<LiveFormat, "extension">;
const MP4: Row = { muxer: "mp4", pictures: [...MPEG, "vp9", "av1", "mjpeg"], codecs: [aac, alac, mp3], carries: DOLBY };
const ASF: Row = { muxer: "asf", pictures: ["wmv2", "mpeg4"], codecs: [wma, mp3] };

/** Where no format is named, a codec goes into the first that takes it. */
const PICTURE_FORMATS: Record<string, Row> = {
  mp4: MP4,
  m4v: MP4,
  webm: { muxer: "webm", pictures: ["vp9", "vp8", "av1"], codecs: [opus, vorbis] },
  mov: { muxer: "mov", pictures: [...MPEG, ...STUDIO, "mjpeg"], codecs: [pcm, aac, alac, mp3], carries: DOLBY },
  mkv: {
    muxer: "matroska",
    pictures: [...MPEG, "vp9", "vp8", "ffv1", "utvideo", ...STUDIO, "mjpeg", "theora", "rawvideo"],
    isOpen: true,
    codecs: [flac, aac, opus, pcm, mp3, mp2, vorbis],
    carries: [...DOLBY, "dts"],
  },
  avi: {
    muxer: "avi",
    pictures: ["mpeg4", "h264", "mjpeg", "dvvideo", "ffv1", "utvideo", "rawvideo"],
    isOpen: true,
    codecs: [pcm, mp3],
    countsFrames: true,
    lacksChapters: true,
  },
  ts: {
    muxer: "mpegts",
    pictures: MPEG,
    codecs: [aac, mp2, mp3],
    carries: [...DOLBY, "aac_latm", "dts", "opus"],
    lacksChapters: true,
  },
  mpg: { muxer: "vob", pictures: ["mpeg2video"], codecs: [mp2], carries: ["ac3"], lacksChapters: true },
  flv: { muxer: "flv", pictures: ["h264"], codecs: [aac], lacksChapters: true },
  "3gp": { muxer: "3gp", pictures: ["h264", "mpeg4"], codecs: [aac], lacksChapters: true },
  wmv: ASF,
  asf: ASF,
  ogv: { muxer: "ogg", pictures: ["theora"], codecs: [vorbis, opus], countsFrames: true },
  mxf: {
    muxer: "mxf",
    pictures: ["mpeg2video", "h264", "prores", "dnxhd", "dvvideo"],
    codecs: [pcm],
    broadcast: { sampleRate: 48_000, bits: 24 },
    countsFrames: true,
    lacksChapters: true,
  },
  gxf: {
    muxer: "gxf",
    pictures: ["mpeg2video", "dvvideo"],
    codecs: [pcm],
    broadcast: { sampleRate: 48_000, bits: 16, channels: 1 },
    isTelevision: true,
    countsFrames: true,
    lacksChapters: true,
  },
  dv: {
    muxer: "dv",
    pictures: ["dvvideo"],
    codecs: [pcm],
    broadcast: { sampleRate: 48_000, bits: 16, channels: 2 },
    countsFrames: true,
    lacksChapters: true,
  },
};

const rows: Record<string, Row> = Object.fromEntries(
  Object.entries(CONTAINERS)
    .filter(([, { video }]) => !video)
    .map(([extension, container]) => [extension, { ...container, pictures: [] }]),
);

export const FORMATS: LiveFormat[] = Object.entries({ ...rows, ...PICTURE_FORMATS }).map(([extension, row]) => ({
  ...row,
  extension,
}));

export function wrongEncoding(problem: string, cure: string): TakeupError {
  return new TakeupError(`${problem}.`, { cure, wrongCall: true });
}

export function formatNamed(name: string): LiveFormat {
  const format = FORMATS.find(({ extension }) => extension === name.toLowerCase().replace(/^\./, ""));
  if (format) return format;
  const known = FORMATS.map(({ extension }) => extension).join(", ");
  throw wrongEncoding(`"${name}" is not a format that Takeup records`, `Choose copy, or one of ${known}.`);
}

export function isCopy({ format }: LiveEncoding): boolean {
  return format?.toLowerCase() === "copy";
}

/** Nothing where the source decides. */
export function askedFormat(encoding: LiveEncoding): LiveFormat | undefined {
  return encoding.format === undefined || isCopy(encoding) ? undefined : formatNamed(encoding.format);
}

export function takesPicture({ pictures, isOpen }: LiveFormat, codec: string): boolean {
  return isOpen === true || pictures.includes(codec);
}

/** The codec that is named. A raw picture is too large to be copied, so `copy` packs it without loss. */
export function askedCodec(encoding: LiveEncoding): string | undefined {
  const { video = {} } = encoding;
  return isCopy(encoding) && Object.values(video).every((value) => value === undefined) ? "ffv1" : video.codec;
}

/** The format that a picture is encoded for. */
export function pictureFormat(encoding: LiveEncoding): LiveFormat {
  const asked = askedFormat(encoding);
  if (asked?.pictures.length) return asked;
  const { name } = pictureCodec(askedCodec(encoding) ?? "h264");
  return FORMATS.find((format) => takesPicture(format, name)) ?? formatNamed("mkv");
}

/** ffmpeg's name for writing the final file. */
export function muxerFor({ muxer }: LiveFormat, { video }: LiveEncoding): string {
  return (muxer === "mxf" && video?.codec && pictureCodec(video.codec).mxfMuxer) || muxer;
}

export function soundName({ title }: Codec): string {
  return title.toLowerCase();
}

/** The same name, from ffmpeg's for a codec or its encoder. */
export function plainSoundName(codec: string): string {
  const name = codec.toLowerCase();
  return /^(pcm|wma)/.exec(name)?.[0] ?? name.replace(/^lib|lame$/g, "");
}

export function takesSound({ codecs, carries = [] }: LiveFormat, codec: string): boolean {
  return [...codecs.map(soundName), ...carries].includes(plainSoundName(codec));
}
