/** What Takeup writes: a container for each extension, and the codecs that go into it. */
import type { Depth } from "./pcm.ts";

interface Limits {
  /** For messages. */
  title: string;
  mostChannels?: number;
  /** Ascending. Absent where any rate will do. */
  sampleRates?: number[];
  highestSampleRate?: number;
  /** Above this, it counts rates in tens of hertz. */
  highestFineRate?: number;
}

export interface LosslessCodec extends Limits {
  /** ffmpeg's arguments for each depth that the codec can hold. */
  depths: Partial<Record<Depth, string[]>>;
}

/** A level of quality on the encoder's own scale, or kbit/s for each channel. */
type Spending = { quality: number } | { channelBitrate: number };

export interface LossyCodec extends Limits {
  encoder: string;
  /** In kbit/s for two channels. */
  bitrates: [lowest: number, highest: number];
  /** Where neither a bitrate nor a quality is asked for. */
  usual: Spending;
  /** What a quality from 1 to 10 means to it. Absent where its rate cannot vary. */
  variable?(quality: number): Spending;
}

export type Codec = LosslessCodec | LossyCodec;

export interface Container {
  /** ffmpeg's name for it. WAV is written without ffmpeg. */
  muxer: string;
  /** The first is the usual one. */
  codecs: Codec[];
  /** Whether it takes a moving picture: of the codecs listed, or of nearly all. */
  video?: { only: string[] } | { except: string[] };
  /** Whether it has no place for chapters. */
  lacksChapters?: true;
}

function pcm(order: "le" | "be", eightBits: "pcm_u8" | "pcm_s8"): LosslessCodec {
  const codec = (name: string) => ["-c:a:0", `pcm_${name}${order}`];
  const integers = { 8: ["-c:a:0", eightBits], 16: codec("s16"), 24: codec("s24"), 32: codec("s32") };
  return { title: "PCM", depths: { ...integers, float: codec("f32"), double: codec("f64") } };
}

function packed(title: string, encoder: string, mostChannels: number): LosslessCodec {
  const depths = { 16: ["-c:a:0", encoder], 24: ["-c:a:0", encoder, "-bits_per_raw_sample:a:0", "24"] };
  return { title, mostChannels, highestSampleRate: 655_350, depths };
}

const MPEG_RATES = [8000, 11025, 12000, 16000, 22050, 24000, 32000, 44100, 48000];

const LITTLE_PCM = pcm("le", "pcm_u8");
const BIG_PCM = pcm("be", "pcm_s8");
const FLAC = { ...packed("FLAC", "flac", 8), highestFineRate: 65_535 };
// With more channels ffmpeg would remix any layout that is not Apple's.
const ALAC = packed("ALAC", "alac", 2);

const MP3: LossyCodec = {
  title: "MP3",
  encoder: "libmp3lame",
  mostChannels: 2,
  sampleRates: MPEG_RATES,
  bitrates: [8, 320],
  usual: { quality: 0 },
  variable: (quality) => ({ quality: 10 - quality }),
};
const MP2: LossyCodec = {
  title: "MP2",
  encoder: "mp2",
  mostChannels: 2,
  sampleRates: [32000, 44100, 48000],
  bitrates: [64, 384],
  usual: { channelBitrate: 192 },
};
const AAC: LossyCodec = {
  title: "AAC",
  encoder: "aac",
  mostChannels: 8,
  sampleRates: [...MPEG_RATES, 64000, 88200, 96000],
  bitrates: [16, 512],
  usual: { channelBitrate: 128 },
  variable: (quality) => ({ quality: quality / 4 }),
};
// Whatever goes into Opus comes out at 48 kHz.
const OPUS: LossyCodec = {
  title: "Opus",
  encoder: "libopus",
  mostChannels: 8,
  sampleRates: [48000],
  bitrates: [12, 512],
  usual: { channelBitrate: 96 },
  // Its rate always varies, about the one that it is given.
  variable: (quality) => ({ channelBitrate: 12 * quality }),
};
const VORBIS: LossyCodec = {
  title: "Vorbis",
  encoder: "libvorbis",
  mostChannels: 8,
  highestSampleRate: 192_000,
  bitrates: [16, 480],
  usual: { quality: 7 },
  variable: (quality) => ({ quality }),
};
const WMA: LossyCodec = {
  title: "WMA",
  encoder: "wmav2",
  mostChannels: 2,
  sampleRates: [22050, 32000, 44100, 48000],
  bitrates: [48, 320],
  usual: { channelBitrate: 96 },
};

/** By the names that users give them. */
export const SOUND_CODECS = {
  pcm: LITTLE_PCM,
  flac: FLAC,
  alac: ALAC,
  mp3: MP3,
  mp2: MP2,
  aac: AAC,
  opus: OPUS,
  vorbis: VORBIS,
  wma: WMA,
};

const WAV: Container = { muxer: "wav", codecs: [LITTLE_PCM] };
const AIFF: Container = { muxer: "aiff", codecs: [BIG_PCM] };
const OGG: Container = { muxer: "ogg", codecs: [VORBIS, OPUS, FLAC] };
const MPEG_PICTURES = ["mpeg1video", "mpeg2video", "mpeg4", "h264", "hevc"];
const MP4_PICTURES = [...MPEG_PICTURES, "vp9", "av1", "vc1", "mjpeg", "png"];
const MP4: Container = { muxer: "mp4", codecs: [AAC, ALAC], video: { only: MP4_PICTURES } };

export const CONTAINERS: Record<string, Container> = {
  wav: WAV,
  bwf: WAV,
  flac: { muxer: "flac", codecs: [FLAC] },
  aiff: AIFF,
  aif: AIFF,
  w64: { muxer: "w64", codecs: [LITTLE_PCM], lacksChapters: true },
  caf: { muxer: "caf", codecs: [BIG_PCM], lacksChapters: true },
  mka: { muxer: "matroska", codecs: [FLAC, AAC, OPUS] },
  mp3: { muxer: "mp3", codecs: [MP3] },
  m4a: { muxer: "ipod", codecs: [AAC, ALAC] },
  aac: { muxer: "adts", codecs: [AAC] },
  opus: { muxer: "ogg", codecs: [OPUS] },
  ogg: OGG,
  oga: OGG,
  wma: { muxer: "asf", codecs: [WMA] },
  mp4: MP4,
  m4v: MP4,
  mov: { muxer: "mov", codecs: [LITTLE_PCM, AAC], video: { except: ["vp8", "vp9", "av1", "rawvideo"] } },
  mkv: { muxer: "matroska", codecs: [FLAC, AAC, OPUS], video: { except: ["qtrle"] } },
  webm: { muxer: "webm", codecs: [OPUS, VORBIS], video: { only: ["vp8", "vp9", "av1"] } },
  avi: { muxer: "avi", codecs: [LITTLE_PCM, MP3], video: { except: [] }, lacksChapters: true },
  ts: { muxer: "mpegts", codecs: [AAC, MP2], video: { only: MPEG_PICTURES }, lacksChapters: true },
  mpg: { muxer: "vob", codecs: [MP2], video: { only: ["mpeg1video", "mpeg2video"] }, lacksChapters: true },
};

export function isLossy(codec: Codec): codec is LossyCodec {
  return "encoder" in codec;
}

export function refusesPicture({ video }: Container, codecName: string): boolean {
  if (!video) return false;
  return "only" in video ? !video.only.includes(codecName) : video.except.includes(codecName);
}
