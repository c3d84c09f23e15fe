import { timeText } from "./opening.ts";
import type { RecordedStream } from "./recorded-file.ts";

/** Less than a frame of any kind, and more than a container rounds by. */
const ROUNDING_SECONDS = 0.001;

/**
 * ffmpeg's options that copy a stream's packets from one timestamp up to another, which its own seeking does less
 * exactly. `then` are further bitstream filters. ffmpeg 5 gives the filters packets in the time base that the muxer
 * chose, and tells them the one that was asked for, so `timeBase` must be one that the muxer keeps.
 */
export function copyPackets(
  stream: RecordedStream,
  from: number,
  to: number,
  timeBase: string,
  then: string[] = [],
): string[] {
  const kind = stream.codec_type === "video" ? "v" : "a";
  const time = "if(eq(pts\\,nopts)\\,dts\\,pts)*tb";
  const tests = [
    ...(Number.isFinite(from) ? [`lt(${time}\\,${timeText(from - ROUNDING_SECONDS)})`] : []),
    ...(Number.isFinite(to) ? [`gte(${time}\\,${timeText(to - ROUNDING_SECONDS)})`] : []),
  ];
  const filters = [tests.length > 0 ? `noise=drop=${tests.join("+")}` : "null", ...then];
  const timing = [`-time_base:${kind}`, timeBase];
  return ["-map", `0:${stream.index}`, `-c:${kind}`, "copy", `-bsf:${kind}`, filters.join(), ...timing];
}
