/** What is in a clip's file, which may still be growing. */
import { stat } from "node:fs/promises";
import { TakeupError } from "../../../errors.ts";
import { capture, firstComplaint, inputArguments } from "../../../media/ffmpeg/launch.ts";
import { isCover, type Stream } from "../../../media/ffmpeg/probe.ts";
import { onFile } from "../../../media/file-error.ts";
import type { Clip } from "../../../schedule/archive/clip.ts";
import { Recent } from "./recent.ts";

/** A file that is smaller may not show all its streams yet. */
const SETTLED_BYTES = 2 ** 20;
const FIRST_PACKETS = 32;
const USUAL_FPS = 25;

export interface RecordedStream extends Stream {
  time_base: string;
  height?: number;
  pix_fmt?: string;
  r_frame_rate?: string;
  avg_frame_rate?: string;
  sample_aspect_ratio?: string;
  field_order?: string;
  has_b_frames?: number;
  color_range?: string;
  color_space?: string;
  color_transfer?: string;
  color_primaries?: string;
  extradata_hash?: string;
}

export interface Picture extends RecordedStream {
  /** As ffmpeg writes it, such as 30000/1001. */
  rate: string;
  fps: number;
}

export interface RecordedFile {
  path: string;
  /** ffmpeg's name for the container. */
  format: string;
  /** Whether its head states a length, which is written together with its index. */
  hasLength: boolean;
  /** The timestamp of the clip's offset 0. With a picture, the picture counts. */
  originSeconds: number;
  picture?: Picture;
  sound?: RecordedStream;
}

interface Report {
  format: { format_name: string; duration?: string };
  streams: RecordedStream[];
  packets?: { stream_index: number; pts_time?: string }[];
}

const files = new Recent<RecordedFile>(200);

export function ratioOf(text = ""): number {
  const [over, under = 1] = text.split(/[/:]/).map(Number);
  return over / under;
}

/** ffprobe's guess may be the rate of fields, or of a container's ticks. The recorder's count tells which is right. */
function withRate(stream: RecordedStream, counted: number | undefined): Picture {
  const rates = [stream.r_frame_rate, stream.avg_frame_rate].filter(
    (rate) => ratioOf(rate) > 0 && ratioOf(rate) < 1000,
  );
  const [first, average] = rates.map((rate) => ratioOf(rate));
  const wanted = counted ?? (Math.abs(first / average - 2) < 0.1 ? average : first) ?? USUAL_FPS;
  const rate = rates.find((one) => Math.abs(ratioOf(one) / wanted - 1) < 0.01) ?? `${wanted}`;
  return { ...stream, rate, fps: ratioOf(rate) };
}

async function probeClip({ path, signal }: Clip): Promise<RecordedFile> {
  const shown = ["-show_format", "-show_streams", "-show_data_hash", "crc32", "-print_format", "json"];
  const first = ["-show_entries", "packet=stream_index,pts_time", "-read_intervals", `%+#${FIRST_PACKETS}`];
  const result = await capture("ffprobe", [...shown, ...first, ...inputArguments(path)], { path });
  if (!result.succeeded) throw new TakeupError(`${path}: cannot be read: ${firstComplaint(result)}.`);
  const { format, streams, packets = [] }: Report = JSON.parse(result.output.toString());
  const video = streams.find((stream) => stream.codec_type === "video" && stream.width && !isCover(stream));
  const sound = streams.find(
    (stream) => stream.codec_type === "audio" && stream.channels && Number(stream.sample_rate),
  );
  if (!video && !sound) throw new TakeupError(`${path}: holds neither sound nor picture.`);
  // In a broadcast, frames that are stored after the first keyframe may be shown before it.
  const own =
    format.format_name === "mpegts" ? packets.filter(({ stream_index }) => stream_index === video?.index) : [];
  const leading = own.flatMap(({ pts_time }) => (pts_time ? Number(pts_time) : []));
  return {
    path,
    format: format.format_name.split(",")[0],
    hasLength: format.duration !== undefined && !result.warnings.some((text) => text.startsWith("Estimating")),
    originSeconds: video ? Math.min(startOf(video), ...leading) : Math.max(0, startOf(sound)),
    picture: video && withRate(video, signal.picture?.fps),
    sound,
  };
}

/** How long after the clip's start its sound begins. Beside a picture that may be either way. */
export function leadOf({ sound, picture, originSeconds }: RecordedFile): number {
  return picture ? startOf(sound) - originSeconds : 0;
}

export function startOf(stream: Stream | undefined): number {
  return Number(stream?.start_time) || 0;
}

/** The same object for as long as it is the same file, so that what is learnt of it can be kept beside it. */
export async function inspect(clip: Clip): Promise<RecordedFile> {
  const { ino, birthtimeMs, size } = await onFile(clip.path, "read", stat(clip.path));
  const growth = clip.state === "open" && Math.min(Math.ceil(Math.log2(size + 1)), Math.log2(SETTLED_BYTES));
  return files.get(`${clip.id} ${ino} ${birthtimeMs} ${growth} ${clip.path}`, () => probeClip(clip));
}
