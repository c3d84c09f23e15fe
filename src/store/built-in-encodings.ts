import type { LiveEncoding } from "../schedule/channels/encoding.ts";

/** H.264 and AAC within what an old player can decode. */
function forDevice(size: string, profile: string, level: string, kilobits: number, fixedRate?: number): LiveEncoding {
  return {
    format: "mp4",
    rate: 48_000,
    bitrate: 128,
    video: {
      size,
      fps: fixedRate ?? 30,
      ...(fixedRate && { fixedFps: true }),
      bitrate: kilobits,
      options: { profile, level },
    },
  };
}

export const BUILT_IN_ENCODINGS: Record<string, LiveEncoding> = {
  copy: { format: "copy" },
  cd: { format: "wav", rate: 44_100, bits: 16 },
  flac: { format: "flac" },
  mp3: { format: "mp3", bitrate: 192 },
  speech: { format: "opus", bitrate: 32, mono: true },
  h264: { format: "mp4", video: { codec: "h264" } },
  h265: { format: "mp4", video: { codec: "hevc" } },
  vp9: { format: "webm", video: { codec: "vp9" } },
  ffv1: { format: "mkv", video: { codec: "ffv1" } },
  prores: { format: "mov", video: { codec: "prores" } },
  dnxhd: { format: "mxf", video: { codec: "dnxhd" } },
  "xdcam-hd422": { format: "mxf", bits: 24, video: { codec: "xdcam-hd422" } },
  "imx-50": { format: "mxf", bits: 24, video: { codec: "imx-50" } },
  "avc-intra-100": { format: "mxf", bits: 24, video: { codec: "avc-intra-100" } },
  uncompressed: { format: "avi", video: { codec: "rawvideo" } },
  "fast-capture": { format: "avi", video: { codec: "mjpeg" } },
  ipod: forDevice("320x240", "baseline", "1.3", 700),
  iphone: forDevice("480x320", "baseline", "3.0", 1200),
  psp: forDevice("320x240", "baseline", "1.3", 700, 29.97),
  "xbox-360": forDevice("1280x720", "high", "4.1", 6000),
  "playstation-3": forDevice("1920x1080", "high", "4.1", 10_000),
};
