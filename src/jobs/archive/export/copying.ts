/**
 * An export's packets as they were recorded. Each cut is put into a stream whose pieces may simply follow one
 * another, with its timestamps moved to where it belongs.
 */

import { TICKS_PER_SECOND } from "../../../broadcast/pes.ts";
import { type LiveFormat, takesPicture, takesSound, wrongEncoding } from "../../../capture/convert/formats.ts";
import { keyframeAfter, keyframeBefore, openPictureAt } from "../reading/keyframes.ts";
import { openAt, timeText } from "../reading/opening.ts";
import { copyPackets } from "../reading/packets.ts";
import type { RecordedFile, RecordedStream } from "../reading/recorded-file.ts";
import { decode, type Reading, type Work } from "./decoding.ts";
import { type Cut, isLossless, secondsOf } from "./plan.ts";

/** These say all that a decoder needs in their own packets. */
const BROADCAST_CODECS = ["h264", "hevc", "mpeg2video", "mpeg1video", "aac", "mp3", "mp2", "ac3", "eac3"];
/** No timestamp may fall below 0. */
const BASE_SECONDS = 10;
const INTERLEAVING_SECONDS = 2;
/** NUT's opening words, which stand only once in a stream. */
const NUT_NAME_BYTES = 25;

export interface Copying {
  picture: boolean;
  sound: boolean;
  carrier: "mpegts" | "nut";
}

function isBroadcast(stream: RecordedStream | undefined): boolean {
  return BROADCAST_CODECS.includes(stream?.codec_name ?? "");
}

function areAlike(streams: (RecordedStream | undefined)[], byHeads: boolean): boolean {
  const coding = (one?: RecordedStream) =>
    one && [one.codec_name, one.width, one.height, one.sample_rate, one.channels, byHeads && one.extradata_hash].join();
  return streams.every((one) => one && coding(one) === coding(streams[0]));
}

/** Lossless sound is decoded, which loses nothing and cuts to the sample. Sound that cannot be copied is encoded. */
export function planCopying(files: RecordedFile[], format: LiveFormat, hasPicture: boolean): Copying {
  const [{ picture, sound }] = files;
  const carrier = isBroadcast(hasPicture ? picture : sound) ? "mpegts" : "nut";
  const pictures = files.map((file) => file.picture);
  if (hasPicture && !areAlike(pictures, carrier === "nut")) {
    throw wrongEncoding(
      "The picture changes its format in this range, so it cannot be copied",
      "Choose a format such as mp4.",
    );
  }
  if (hasPicture && !takesPicture(format, picture?.codec_name ?? "")) {
    throw wrongEncoding(
      `A .${format.extension} file cannot hold ${picture?.codec_name} as it is`,
      "Use .mkv, or encode it.",
    );
  }
  const sounds = files.map((file) => file.sound);
  // An Ogg file may be a chain of streams, each with heads of its own.
  const fits = carrier === "mpegts" ? isBroadcast(sound) : files.every((file) => file.format !== "ogg");
  const isKept = sound && !isLossless(sound) && takesSound(format, sound.codec_name ?? "");
  return { picture: hasPicture, sound: Boolean(fits && isKept && areAlike(sounds, carrier === "nut")), carrier };
}

/** From the keyframe before to the keyframe after. */
export async function widenToKeyframes(cuts: Cut[]): Promise<Cut[]> {
  const widened: Cut[] = [];
  for (const cut of cuts) {
    if (!cut.source) continue;
    const { file, clip } = cut.source;
    const after = cut.to < clip.seconds ? await keyframeAfter(file, cut.to) : undefined;
    widened.push({ ...cut, from: await keyframeBefore(file, cut.from), to: after ?? clip.seconds });
  }
  return widened;
}

function packetReading({ from, to, joins }: Cut, isJoined: boolean, startSeconds: number, copying: Copying): Reading {
  return async (file) => {
    const opening = await (copying.picture ? openPictureAt(file, from) : openAt(file, from - INTERLEAVING_SECONDS));
    const [first, last] = [opening.originSeconds + from, opening.originSeconds + to];
    // Where a stream was cut in two, every packet is in one of the files. Sound that was encoded for an MP4 overlaps.
    const isWhole = file.format !== "mov";
    const timeBase = ({ sample_rate }: RecordedStream) =>
      `1/${(copying.carrier === "nut" && sample_rate) || TICKS_PER_SECOND}`;
    const copy = (stream: RecordedStream | undefined) =>
      stream
        ? copyPackets(
            stream,
            isWhole && joins ? -Infinity : first,
            isWhole && isJoined ? Infinity : last,
            timeBase(stream),
          )
        : [];
    const muxing =
      copying.carrier === "nut" ? ["-write_index", "0"] : ["-mpegts_flags", "initial_discontinuity", "-muxdelay", "0"];
    const args = [
      ...[...(copying.picture ? copy(file.picture) : []), ...(copying.sound ? copy(file.sound) : [])],
      ...["-map_metadata", "-1", "-map_chapters", "-1", "-to", timeText(last + INTERLEAVING_SECONDS)],
      ...["-output_ts_offset", timeText(BASE_SECONDS + startSeconds - first), ...muxing, "-f", copying.carrier],
    ];
    return { opening, args };
  };
}

export async function* packetsOf(work: Work, cuts: Cut[], copying: Copying): AsyncGenerator<Buffer> {
  const total = secondsOf(cuts);
  let start = 0;
  for (const [index, cut] of cuts.entries()) {
    if (!cut.source) continue;
    const { id, bytes, seconds } = cut.source.clip;
    const reading = packetReading(cut, cuts[index + 1]?.joins ?? false, start, copying);
    const skipped = copying.carrier === "nut" && index > 0 ? NUT_NAME_BYTES : 0;
    let read = 0;
    for await (const piece of decode(work, id, reading)) {
      yield piece.subarray(Math.max(0, skipped - read));
      read += piece.length;
      work.onProgress("copying", (start + Math.min(cut.to - cut.from, (read / bytes) * seconds)) / total);
    }
    start += cut.to - cut.from;
  }
}
