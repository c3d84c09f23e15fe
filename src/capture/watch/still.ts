import { TakeupError } from "../../errors.ts";
import { firstComplaint } from "../../media/ffmpeg/launch.ts";
import { Pipe, pipeInput } from "../convert/pipe.ts";
import { type Arrival, type Feed, type FeedNews, secondsOf } from "../feed.ts";

export const STILL_FORMATS = ["jpg", "png", "bmp"] as const;

export interface Still {
  format?: (typeof STILL_FORMATS)[number];
  /** Of a JPEG, from 1 to 100. */
  quality?: number;
}

const LONGEST_WAIT_MS = 20_000;
/** The latest frames may not have come whole. */
const MARGIN_SECONDS = 0.1;

/** The pieces from the latest keyframe that has enough after it. */
function latestRun(news: FeedNews[]): Arrival[] | undefined {
  const run: Arrival[] = [];
  let seconds = 0;
  for (const arrival of news.toReversed()) {
    if (arrival.type === "lost") break;
    if (arrival.type !== "piece") continue;
    if (run.length > 0 && !run[0].piece.layout.continues(arrival.piece.layout)) break;
    run.unshift(arrival);
    seconds += secondsOf(arrival.piece);
    if (arrival.piece.canBegin && seconds >= MARGIN_SECONDS) return run;
    if (!arrival.follows) break;
  }
  return undefined;
}

function awaitRun(feed: Feed, past: FeedNews[]): Promise<Arrival[]> {
  const news = [...past];
  return new Promise((resolve, reject) => {
    const settle = (run?: Arrival[]) => {
      stop();
      clearTimeout(deadline);
      if (run) resolve(run);
      else reject(new TakeupError("The source gave no picture to keep.", { cure: "Try again when it is open." }));
    };
    const deadline = setTimeout(settle, LONGEST_WAIT_MS);
    const stop = feed.listen((latest) => {
      news.push(latest);
      const run = latestRun(news);
      if (run || latest.type === "end") settle(run);
    });
  });
}

export function stillArguments({ format = "jpg", quality = 90 }: Still): string[] {
  if (format !== "jpg") return ["-c:v", format, "-pix_fmt", format === "png" ? "rgb24" : "bgr24"];
  // ffmpeg's scale runs from 31 down to 1, and the eye sees it in ratios.
  return ["-c:v", "mjpeg", "-pix_fmt", "yuvj420p", "-qmin", "1", "-q:v", `${31 ** ((100 - quality) / 99)}`];
}

/** The present picture at its full size, with square pixels, as the bytes of a file. `past` saves waiting for a keyframe. */
export async function grabPicture(feed: Feed, past: FeedNews[], still: Still = {}): Promise<Buffer> {
  const run = latestRun(past) ?? (await awaitRun(feed, past));
  const { layout } = run[0].piece;
  if (!layout.signal.picture) throw new TakeupError("The source has no picture to keep.", { wrongCall: true });
  const seconds = run.reduce((sum, { piece }) => sum + secondsOf(piece), -MARGIN_SECONDS);
  const latest = `setpts=PTS-STARTPTS,tpad=stop=-1:stop_mode=clone,trim=start=${Math.max(0, seconds).toFixed(3)}`;
  const output = [
    "-map",
    "0:v:0",
    "-vf",
    `${latest},scale=iw*sar:ih,setsar=1`,
    "-frames:v",
    "1",
    ...stillArguments(still),
  ];
  const parts: Buffer[] = [];
  const pipe = await Pipe.open(layout, [...pipeInput(layout), ...output, "-f", "image2pipe", "pipe:1"], (bytes) =>
    parts.push(bytes),
  );
  for (const arrival of run) await pipe.write(arrival);
  const outcome = await pipe.finish();
  if (parts.length > 0) return Buffer.concat(parts);
  throw new TakeupError(`The picture cannot be decoded: ${firstComplaint(outcome)}.`, {
    cure: "Try again in a moment.",
  });
}
