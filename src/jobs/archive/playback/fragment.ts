/**
 * A few seconds of a clip as a fragmented MP4, for a browser's MediaSource. Each stands alone, so the server keeps
 * nothing for a player and holds no connection. Its sound is FLAC, which has neither delay nor padding, so that
 * fragments join without a click.
 */
import { installedEncoders } from "../../../capture/convert/encoders.ts";
import type { Clip } from "../../../schedule/archive/clip.ts";
import type { Library } from "../../../store/library.ts";
import {
  type Deinterlacing,
  deinterlacer,
  fitHeight,
  isInterlaced,
  pictureFrom,
  snapToFrame,
  soundFrom,
} from "../reading/filters.ts";
import { keyframeAfter, keyframeBefore } from "../reading/keyframes.ts";
import { openClip } from "../reading/open-clip.ts";
import { type Opening, timeText } from "../reading/opening.ts";
import { copyPackets } from "../reading/packets.ts";
import { leadOf, type Picture, type RecordedFile } from "../reading/recorded-file.ts";
import { withFile } from "../reading/with-file.ts";
import { outputOf } from "./output.ts";

export const LONGEST_FRAGMENT_SECONDS = 30;
const HIGHEST_RATE = 48_000;
const LONGEST_BLOCK_SECONDS = 0.25;
const ENCODED_HEIGHT = 720;
const MUXING = "-strict -2 -map_metadata -1 -map_chapters -1 -avoid_negative_ts make_non_negative -f mp4".split(" ");
const FRAGMENTING = ["-movflags", "empty_moov+default_base_moof+frag_keyframe+frag_discont", "-use_editlist", "0"];
const CODECS = {
  h264: { name: "avc1.64002a", encoder: "libx264 -preset ultrafast -crf 22" },
  vp9: { name: "vp09.00.41.08", encoder: "libvpx-vp9 -deadline realtime -cpu-used 8 -crf 32 -b:v 0" },
};

export interface FragmentOrder {
  /** Offsets in the clip. */
  from: number;
  to: number;
  /** The best that the browser plays. */
  codec?: keyof typeof CODECS;
  /** By default, `best` for a picture that is labelled as interlaced. */
  deinterlace?: Deinterlacing;
}

export interface Fragment {
  bytes: Buffer;
  type: string;
  /** What it holds, which goes by whole frames, or by keyframes where the picture is passed on as it is. */
  from: number;
  to: number;
}

function soundOutput(file: RecordedFile, clip: Clip, opening: Opening, from: number, to: number): string[] {
  const { sound, picture, format } = file;
  const rate = Math.min(Number(sound?.sample_rate ?? 8000), HIGHEST_RATE);
  const channels = Math.min(sound?.channels ?? 1, 2);
  const coding = ["-c:a", "flac", "-compression_level", "0", "-sample_fmt", "s16", "-ac", `${channels}`];
  const samples = Math.max(1, Math.round(to * rate) - Math.round(from * rate));
  if (!sound) return ["-filter_complex", `anullsrc=r=${rate},atrim=end_sample=${samples}[a]`, "-map", "[a]", ...coding];
  // A block of sound goes whole into the file in which it begins, so it may reach into the next file's time.
  const hasBlocks = picture !== undefined && format !== "mpegts";
  const lead = leadOf(file) - from;
  const late = hasBlocks && clip.follows && lead > 0 && lead < LONGEST_BLOCK_SECONDS ? Math.round(lead * rate) : 0;
  const over = hasBlocks && clip.state !== "open" && to >= clip.seconds - 0.5 / picture.fps ? LONGEST_BLOCK_SECONDS : 0;
  const chain = [
    ...soundFrom(file, opening, Math.round(from * rate) / rate, rate),
    `aresample=async=1:first_pts=${late}`,
    `apad=whole_len=${Math.max(1, samples - late)}`,
    `atrim=end_sample=${Math.max(1, samples - late + Math.round(over * rate))}`,
  ];
  return ["-map", `0:${sound.index}`, "-af", chain.join(), ...coding];
}

/** Passing a picture on costs next to nothing, so it is done wherever a browser can play it as it is. */
async function copiedSpan(file: RecordedFile, picture: Picture, order: FragmentOrder, clip: Clip) {
  const isPlain = picture.codec_name === "h264" && picture.pix_fmt === "yuv420p" && !isInterlaced(file);
  // With reordered frames, those after a keyframe may lean on some before it.
  if (!isPlain || picture.has_b_frames || order.codec === "vp9" || (order.deinterlace ?? "off") !== "off") return;
  const from = await keyframeBefore(file, order.from);
  const to = (await keyframeAfter(file, order.to)) ?? (clip.state === "open" ? from : clip.seconds);
  return to > from && to - from <= LONGEST_FRAGMENT_SECONDS ? { from, to } : undefined;
}

async function encodedPicture(file: RecordedFile, picture: Picture, opening: Opening, order: FragmentOrder) {
  const { from, to, deinterlace = isInterlaced(file) ? "best" : "off" } = order;
  const codec = CODECS[order.codec === "vp9" || !(await installedEncoders()).has("libx264") ? "vp9" : "h264"];
  const chain = [
    ...pictureFrom(opening, from, picture.rate),
    "tpad=stop=-1:stop_mode=clone",
    `trim=end_frame=${Math.max(1, Math.round((to - from) * picture.fps))}`,
    ...deinterlacer(deinterlace),
    ...fitHeight(ENCODED_HEIGHT),
  ];
  return {
    name: codec.name,
    args: [
      "-map",
      `0:${picture.index}`,
      "-vf",
      chain.join(),
      "-pix_fmt",
      "yuv420p",
      "-c:v",
      ...codec.encoder.split(" "),
    ],
  };
}

function copiedPicture(picture: Picture, { originSeconds }: Opening, from: number, to: number) {
  const [start, end] = [originSeconds + from, originSeconds + to];
  const copy = copyPackets(picture, start, end, picture.time_base, [`setts=ts=TS-round(${timeText(start)}/TB)`]);
  const timescale = ["-video_track_timescale", picture.time_base.split("/")[1]];
  return { name: CODECS.h264.name, args: [...copy, ...timescale, "-to", timeText(end + LONGEST_BLOCK_SECONDS)] };
}

export function makeFragment(
  library: Library,
  id: string,
  order: FragmentOrder,
  signal: AbortSignal,
): Promise<Fragment> {
  return withFile(library, id, async (file, clip) => {
    const { picture, path } = file;
    const copied = picture && (await copiedSpan(file, picture, order, clip));
    const { from, to } = copied ?? { from: snapToFrame(file, order.from), to: snapToFrame(file, order.to) };
    const opening = await openClip(library, clip, file, { from, to, hasPicture: picture !== undefined });
    const video = copied
      ? copiedPicture(picture, opening, from, to)
      : picture && (await encodedPicture(file, picture, opening, { ...order, from, to }));
    const args = [...(video?.args ?? []), ...soundOutput(file, clip, opening, from, to), ...FRAGMENTING, ...MUXING];
    const type = video ? `video/mp4; codecs="${video.name},flac"` : 'audio/mp4; codecs="flac"';
    return { bytes: await outputOf(opening, args, { path, signal }), type, from, to };
  });
}
