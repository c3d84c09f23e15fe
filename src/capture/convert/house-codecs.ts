/** The broadcasters' formats: each is a common codec with its size, rate and nearly all of its settings laid down. */
import type { PictureCodec } from "./picture-codecs.ts";

const HD = { size: "1920x1080", fps: 25, fieldOrder: "top" } as const;

function forPicture(options: Record<string, string | number>): string[] {
  return Object.entries(options).flatMap(([name, value]) => [`-${name}:v:0`, `${value}`]);
}

function mpeg422(bufferBits: number, options: Record<string, string | number>): string[] {
  const rate = { b: "50M", minrate: "50M", maxrate: "50M", bufsize: bufferBits, rc_init_occupancy: bufferBits };
  return forPicture({ ...rate, intra_vlc: 1, non_linear_quant: 1, dc: 10, qmin: 1, qmax: 28, ...options });
}

const CODECS: Record<string, PictureCodec & { name: string }> = {
  "xdcam-hd422": {
    name: "mpeg2video",
    title: "XDCAM HD422",
    encoder: "mpeg2video",
    pixelFormat: "yuv422p",
    standard: HD,
    // B-frames would reach across the keyframe at which a file is split.
    fixed: mpeg422(17_825_792, { g: 12, bf: 0 }),
    interlacing: "+ildct+ilme",
  },
  "imx-50": {
    name: "mpeg2video",
    title: "IMX 50",
    encoder: "mpeg2video",
    pixelFormat: "yuv422p",
    standard: { size: "720x576", fps: 25, fieldOrder: "top" },
    blankLines: 32,
    mxfMuxer: "mxf_d10",
    // Every frame has the same size, so the buffer holds just one.
    fixed: mpeg422(2_000_000, { g: 1, ps: 1, rc_max_vbv_use: 1, rc_min_vbv_use: 1 }),
    interlacing: "+ildct+low_delay",
  },
  "avc-intra-100": {
    name: "h264",
    title: "AVC-Intra 100",
    encoder: "libx264",
    pixelFormat: "yuv422p10le",
    standard: HD,
    options: { preset: "veryfast", tune: "zerolatency" },
    fixed: forPicture({ "avcintra-class": 100, g: 1 }),
    interlacing: "+ildct",
  },
};

export const HOUSE_CODECS = new Map(Object.entries(CODECS));
