/** The picture codecs that keep up with a live source, each with settings that do. */
import type { VideoEncoding } from "../../schedule/channels/encoding.ts";
import { HOUSE_CODECS } from "./house-codecs.ts";

export interface PictureCodec {
  title: string;
  encoder: string;
  pixelFormat?: string;
  /** They hold unless the user's options say otherwise. */
  options?: Record<string, string>;
  /** The same, where no bitrate is asked for. */
  quality?: Record<string, string>;
  /** ffmpeg's arguments that no user may give. */
  fixed?: string[];
  /** What makes it code the two fields of a frame apart. */
  interlacing?: string;
  isLossless?: true;
  /** Of a broadcaster's format: its picture, the lines that it codes above that, and its own kind of MXF. */
  standard?: Pick<VideoEncoding, "size" | "fps" | "fieldOrder">;
  blankLines?: number;
  mxfMuxer?: string;
}

const MPEG = { pixelFormat: "yuv420p", options: { g: "600" }, quality: { q: "3" } };
const VPX = {
  pixelFormat: "yuv420p",
  options: { deadline: "realtime", "cpu-used": "8", "lag-in-frames": "0" },
};

/** By ffmpeg's names for the codecs. None looks ahead, since a crash would lose what it holds. */
export const PICTURE_CODECS: Record<string, PictureCodec> = {
  h264: {
    title: "H.264",
    encoder: "libx264",
    pixelFormat: "yuv420p",
    options: { preset: "veryfast", tune: "zerolatency" },
    quality: { crf: "21" },
    fixed: ["-forced-idr:v:0", "1"],
    interlacing: "+ildct",
  },
  hevc: {
    title: "H.265",
    encoder: "libx265",
    pixelFormat: "yuv420p",
    options: { preset: "ultrafast", tune: "zerolatency" },
    quality: { crf: "24" },
    fixed: ["-forced-idr:v:0", "1", "-x265-params:v:0", "open-gop=0:log-level=error"],
  },
  vp8: { ...VPX, title: "VP8", encoder: "libvpx", quality: { crf: "10", b: "8M" } },
  vp9: { ...VPX, title: "VP9", encoder: "libvpx-vp9", quality: { crf: "31", b: "0" } },
  mpeg2video: { ...MPEG, title: "MPEG-2", encoder: "mpeg2video", interlacing: "+ildct+ilme" },
  mpeg4: { ...MPEG, title: "MPEG-4", encoder: "mpeg4", interlacing: "+ildct+ilme" },
  wmv2: { ...MPEG, title: "Windows Media Video", encoder: "wmv2" },
  theora: { title: "Theora", encoder: "libtheora", pixelFormat: "yuv420p", options: { g: "64" }, quality: { q: "7" } },
  mjpeg: { title: "Motion JPEG", encoder: "mjpeg", pixelFormat: "yuvj420p", quality: { q: "3" } },
  jpeg2000: { title: "JPEG 2000", encoder: "jpeg2000", pixelFormat: "yuv422p" },
  dvvideo: { title: "DV", encoder: "dvvideo" },
  prores: {
    title: "ProRes",
    encoder: "prores",
    pixelFormat: "yuv422p10le",
    options: { profile: "2" },
    interlacing: "+ildct",
  },
  dnxhd: {
    title: "DNxHD and DNxHR",
    encoder: "dnxhd",
    pixelFormat: "yuv422p",
    quality: { profile: "dnxhr_sq" },
    interlacing: "+ildct",
  },
  ffv1: { title: "FFV1", encoder: "ffv1", options: { level: "3", g: "1" }, isLossless: true },
  utvideo: { title: "Ut Video", encoder: "utvideo", isLossless: true },
  rawvideo: {
    title: "Uncompressed",
    encoder: "rawvideo",
    pixelFormat: "uyvy422",
    // Matroska holds RGB only as AVI does.
    fixed: ["-allow_raw_vfw", "1"],
    isLossless: true,
  },
};

const OTHER_NAMES = new Map(
  Object.entries({ h265: "hevc", mpeg2: "mpeg2video", dv: "dvvideo", raw: "rawvideo", dnxhr: "dnxhd", vc3: "dnxhd" }),
);

/** Takes a codec's name, or that of any encoder of ffmpeg's, such as `h264_nvenc`. */
export function pictureCodec(given: string): PictureCodec & { name: string } {
  const plain = (word: string) => OTHER_NAMES.get(word) ?? word;
  const word = plain(given.toLowerCase().replace(/^h\./, "h"));
  const house = HOUSE_CODECS.get(word);
  if (house) return house;
  const listed = Object.entries(PICTURE_CODECS).find(([name, { encoder }]) => word === name || word === encoder);
  if (listed) return { name: listed[0], ...listed[1] };
  return { name: /av1|rav1e/.test(word) ? "av1" : plain(word.split("_")[0]), title: word, encoder: word };
}
