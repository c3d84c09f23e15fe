import { Backlog } from "../convert/backlog.ts";
import { Pipe, pipeInput } from "../convert/pipe.ts";
import type { Feed } from "../feed.ts";
import type { Layout } from "../streams/layout.ts";
import { SharedWork } from "./shared.ts";

export interface View {
  width: number;
  fps: number;
}

const MOST_BACKLOG_BYTES = 2 ** 22;
/** Up to this rate only keyframes are decoded, which costs a small share of decoding all. */
const KEYFRAME_FPS = 1;
const RETRY_MS = 5000;
/** Inside a JPEG of this quality, these two bytes stand nowhere but at the end. */
const JPEG_END = Buffer.from([0xff, 0xd9]);
const views = new SharedWork<Buffer>();

function previewArguments(layout: Layout, { width, fps }: View): string[] {
  const skipping = fps <= KEYFRAME_FPS ? ["-skip_frame", "nokey", "-flags", "low_delay"] : ["-skip_loop_filter", "all"];
  const thinned = `select='isnan(prev_selected_t)+gt(floor(t*${fps}+0.01),floor(prev_selected_t*${fps}+0.01))'`;
  const across = `min(${Math.round(width)},iw*sar)`;
  const scaled = `scale=w='2*ceil(${across}/2)':h='2*ceil(${across}/dar/2)':flags=fast_bilinear`;
  return [
    ...["-max_error_rate", "1", "-filter_threads", "1", "-threads", "1", ...skipping, ...pipeInput(layout)],
    ...["-map", "0:v:0", "-vf", `${thinned},${scaled}`, "-fps_mode", "passthrough", "-enc_time_base", "1/1000"],
    ...[
      "-c:v",
      "mjpeg",
      "-pix_fmt",
      "yuvj420p",
      "-q:v",
      "6",
      "-threads",
      "1",
      "-flush_packets",
      "1",
      "-f",
      "image2pipe",
      "pipe:1",
    ],
  ];
}

function splitting(tell: (jpeg: Buffer) => unknown): (bytes: Buffer) => void {
  let rest: Buffer = Buffer.alloc(0);
  return (bytes) => {
    rest = Buffer.concat([rest, bytes]);
    for (let end = rest.indexOf(JPEG_END); end >= 0; end = rest.indexOf(JPEG_END)) {
      tell(rest.subarray(0, end + JPEG_END.length));
      rest = rest.subarray(end + JPEG_END.length);
    }
  };
}

function startPreview(feed: Feed, view: View, tell: (jpeg: Buffer) => unknown): () => void {
  const backlog = new Backlog(feed, { mostBytes: MOST_BACKLOG_BYTES, neverWaits: true });
  let pipe: Pipe | undefined;
  let [isStopped, follows, retryMs] = [false, false, 0];

  async function show(): Promise<void> {
    for await (const news of backlog) {
      if (isStopped) break;
      if (news.type !== "piece" || !news.piece.layout.signal.picture) continue;
      const { layout, canBegin } = news.piece;
      if (pipe && !pipe.takes(layout)) {
        if (pipe.isGone) retryMs = performance.now() + RETRY_MS;
        await pipe.kill();
        pipe = undefined;
      }
      follows &&= news.follows && pipe !== undefined;
      if ((!follows && !canBegin) || performance.now() < retryMs) continue;
      pipe ??= await Pipe.open(layout, previewArguments(layout, view), splitting(tell));
      await pipe.write({ ...news, follows });
      follows = true;
    }
    await (isStopped ? pipe?.kill() : pipe?.finish());
  }

  // A preview that fails shows nothing, and what made it fail is told by whatever records.
  show().catch(() => pipe?.kill());
  return () => {
    isStopped = true;
    backlog.close();
    pipe?.kill();
  };
}

/** Small JPEG pictures, at most `fps` a second and `width` wide. Gives the way to stop. */
export function watchPictures(feed: Feed, view: View, listener: (jpeg: Buffer) => unknown): () => void {
  return views.join(feed, `${view.width} ${view.fps}`, listener, (tell) => startPreview(feed, view, tell));
}
