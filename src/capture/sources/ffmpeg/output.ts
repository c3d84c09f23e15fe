/** What a source's ffmpeg writes: always something that Takeup can cut, and that is held back nowhere. */
import type { Input } from "../../../schedule/channels/input.ts";
import type { Track } from "./log.ts";

export const AT_ONCE = ["-flush_packets", "1", "pipe:1"];
/** A track that has ended or stalled holds up the other for half a second, and not for ten. */
export const INTERLEAVING = ["-max_interleave_delta", "500000"];
export const TO_WAV = ["-map_metadata", "-1", "-f", "wav", ...AT_ONCE];
export const TO_MATROSKA = ["-f", "matroska", "-live", "1", "-cluster_time_limit", "100", ...AT_ONCE];
const TO_TS = ["-f", "mpegts", "-muxdelay", "0.3", ...AT_ONCE];
const TO_OGG = ["-f", "ogg", "-page_duration", "200000", ...AT_ONCE];

/** Sound that is copied when it comes alone. */
const SOUND_OUTPUTS: Record<string, string[]> = {
  mp3: ["-f", "mp3", "-write_xing", "0", "-id3v2_version", "0", ...AT_ONCE],
  mp2: ["-f", "mp2", ...AT_ONCE],
  aac: ["-f", "adts", ...AT_ONCE],
  vorbis: TO_OGG,
  opus: TO_OGG,
};
const FITS_TS = /^(h264|hevc|mpeg[12]video|aac|aac_latm|mp[23]|e?ac3)$/;
const FITS_MATROSKA = /^(aac|mp[23]|e?ac3|dts|opus|vorbis|flac|alac)$/;

export function pcmCodec(bits: Input["bits"] = 16): string {
  return bits === "float" ? "pcm_f32le" : `pcm_s${bits}le`;
}

/** One that holds all of what the decoder gives. */
export function decodedCodec({ description }: Track): string {
  if (/, (flt|dbl)p?\b/.test(description)) return "pcm_f32le";
  if (!/, s32p?\b/.test(description)) return "pcm_s16le";
  return /\((20|24) bit\)/.test(description) ? "pcm_s24le" : "pcm_s32le";
}

/** What most streams hold. It is tried first, since a sender may not bear being asked twice. */
export const USUAL_TRACKS: Track[] = [
  { type: "picture", codec: "h264", description: "" },
  { type: "sound", codec: "aac", description: "" },
];

export function isRawPicture({ type, codec }: Track): boolean {
  return type === "picture" && /^(rawvideo|wrapped_avframe|v210)$/.test(codec);
}

/**
 * The output for a stream with these tracks, which copies whatever can be copied. `from` is ffmpeg's name for where
 * they are. Nothing if the input's settings leave no track.
 */
export function copyingOutput(tracks: Track[], input: Input, from = "0"): string[] | undefined {
  const picture = input.picture === false ? undefined : tracks.find(({ type }) => type === "picture");
  const sounds = input.sound === false ? [] : tracks.filter(({ type }) => type === "sound");
  if (!picture) {
    if (sounds.length === 0) return undefined;
    const copied = SOUND_OUTPUTS[sounds[0].codec];
    return ["-map", `${from}:a:0`, "-c", ...(copied ? ["copy", ...copied] : [decodedCodec(sounds[0]), ...TO_WAV])];
  }
  const maps = ["-map", `${from}:V:0?`, ...(input.sound === false ? [] : ["-map", `${from}:a?`]), "-c", "copy"];
  if ([picture, ...sounds].every(({ codec }) => FITS_TS.test(codec))) return [...maps, ...TO_TS];
  const unfit = sounds.find(({ codec }) => !FITS_MATROSKA.test(codec));
  return [...maps, ...(unfit ? ["-c:a", decodedCodec(unfit)] : []), ...TO_MATROSKA];
}
