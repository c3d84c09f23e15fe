/** The headers of frames of compressed sound: MPEG audio (ISO/IEC 11172-3, 13818-3), ADTS (13818-7) and AC-3 (A/52). */

export interface SoundFrame {
  codec: string;
  /** With its header. */
  length: number;
  samples: number;
  sampleRate: number;
  /** Nothing where the header does not say. */
  channels?: number;
}

/** Reads the header at `at`, of which `SOUND_HEADER_BYTES` must be there. */
export type FrameParser = (bytes: Uint8Array, at: number) => SoundFrame | undefined;
export const SOUND_HEADER_BYTES = 7;

const MPEG_RATES = [44100, 48000, 32000];
const LOW_RATE_KBPS = [8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];
/** By layer, for version 1 and for the versions with lower rates. */
const KBPS = [
  [
    [32, 64, 96, 128, 160, 192, 224, 256, 288, 320, 352, 384, 416, 448],
    [32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384],
    [32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320],
  ],
  [[32, 48, 56, 64, 80, 96, 112, 128, 144, 160, 176, 192, 224, 256], LOW_RATE_KBPS, LOW_RATE_KBPS],
];
const MPEG_CODECS = ["mp1", "mp2", "mp3"];

/** The free format, whose header states no bit rate, is not known. */
export const mpegAudioFrame: FrameParser = (bytes, at) => {
  if (bytes[at] !== 0xff || bytes[at + 1] < 0xe0) return undefined;
  const divisor = [4, 0, 2, 1][(bytes[at + 1] >> 3) & 3];
  const layer = 4 - ((bytes[at + 1] >> 1) & 3);
  const kbps = KBPS[divisor === 1 ? 0 : 1][layer - 1]?.[(bytes[at + 2] >> 4) - 1];
  const sampleRate = MPEG_RATES[(bytes[at + 2] >> 2) & 3] / divisor;
  if (!kbps || !Number.isFinite(sampleRate)) return undefined;
  const samples = layer === 1 ? 384 : layer === 3 && divisor > 1 ? 576 : 1152;
  const slotBytes = layer === 1 ? 4 : 1;
  const slots = Math.floor((125 * kbps * samples) / slotBytes / sampleRate) + ((bytes[at + 2] >> 1) & 1);
  const channels = bytes[at + 3] >> 6 === 3 ? 1 : 2;
  return { codec: MPEG_CODECS[layer - 1], length: slots * slotBytes, samples, sampleRate, channels };
};

const AAC_RATES = [96000, 88200, 64000, 48000, 44100, 32000, 24000, 22050, 16000, 12000, 11025, 8000, 7350];
const AAC_CHANNELS = [undefined, 1, 2, 3, 4, 5, 6, 8];

/** Of HE-AAC the header tells only the core: half the rate, and maybe one channel for two. The duration is right. */
export const adtsFrame: FrameParser = (bytes, at) => {
  if (bytes[at] !== 0xff || (bytes[at + 1] & 0xf6) !== 0xf0) return undefined;
  const sampleRate = AAC_RATES[(bytes[at + 2] >> 2) & 15];
  const length = ((bytes[at + 3] & 3) << 11) | (bytes[at + 4] << 3) | (bytes[at + 5] >> 5);
  if (!sampleRate || length <= SOUND_HEADER_BYTES) return undefined;
  const channels = AAC_CHANNELS[((bytes[at + 2] & 1) << 2) | (bytes[at + 3] >> 6)];
  return { codec: "aac", length, samples: 1024 * ((bytes[at + 6] & 3) + 1), sampleRate, channels };
};

const AC3_RATES = [48000, 44100, 32000];
const AC3_KBPS = [32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384, 448, 512, 576, 640];
const AC3_CHANNELS = [2, 1, 2, 3, 3, 4, 4, 5];

function enhancedAc3Frame(bytes: Uint8Array, at: number, sampleRate: number): SoundFrame {
  // Further substreams lie beside the first, and take no time of their own.
  const samples = bytes[at + 2] & 0x78 ? 0 : 256 * [1, 2, 3, 6][(bytes[at + 4] >> 4) & 3];
  const length = 2 * ((((bytes[at + 2] & 7) << 8) | bytes[at + 3]) + 1);
  const channels = AC3_CHANNELS[(bytes[at + 4] >> 1) & 7] + (bytes[at + 4] & 1);
  return { codec: "eac3", length, samples, sampleRate, channels };
}

const ac3Frame: FrameParser = (bytes, at) => {
  const sampleRate = AC3_RATES[bytes[at + 4] >> 6];
  if (bytes[at] !== 0x0b || bytes[at + 1] !== 0x77 || !sampleRate) return undefined;
  if (bytes[at + 5] >> 3 > 10) return enhancedAc3Frame(bytes, at, sampleRate);
  const kbps = AC3_KBPS[(bytes[at + 4] & 0x3f) >> 1];
  if (!kbps) return undefined;
  const words = Math.floor((96_000 * kbps) / sampleRate) + (sampleRate === 44100 ? bytes[at + 4] & 1 : 0);
  const mode = bytes[at + 6] >> 5;
  const mixingBits = 2 * [mode & 1 && mode > 1, mode & 4, mode === 2].filter(Boolean).length;
  const channels = AC3_CHANNELS[mode] + ((bytes[at + 6] >> (4 - mixingBits)) & 1);
  return { codec: "ac3", length: 2 * words, samples: 1536, sampleRate, channels };
};

export const anySoundFrame: FrameParser = (bytes, at) => {
  if (at + SOUND_HEADER_BYTES > bytes.length) return undefined;
  return adtsFrame(bytes, at) ?? mpegAudioFrame(bytes, at) ?? ac3Frame(bytes, at);
};
