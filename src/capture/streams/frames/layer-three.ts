/** What sets MP3 apart: a first frame that may hold no sound, and frames that keep part of their data in earlier ones. */
import { mpegAudioFrame, type SoundFrame } from "../../../broadcast/sound-frames.ts";
import type { Joiner } from "../layout.ts";

const HEADER_BYTES = 4;
const LENGTH_MARKS = ["Xing", "Info"].map((mark) => Buffer.from(mark).readUInt32BE());
const VBRI = { mark: Buffer.from("VBRI").readUInt32BE(), offset: 36 };
const LONGEST_RESERVOIR_BYTES = 511;

function isVersionOne({ samples }: SoundFrame): boolean {
  return samples === 1152;
}

function sideBytes(frame: SoundFrame): number {
  if (isVersionOne(frame)) return frame.channels === 1 ? 17 : 32;
  return frame.channels === 1 ? 9 : 17;
}

/** Whether it is a Xing, Info or VBRI frame. */
export function isLengthFrame(bytes: Buffer, at: number, frame: SoundFrame): boolean {
  if (frame.codec !== "mp3") return false;
  const markAt = (offset: number) => (offset + 4 <= frame.length ? bytes.readUInt32BE(at + offset) : 0);
  return LENGTH_MARKS.includes(markAt(HEADER_BYTES + sideBytes(frame))) || markAt(VBRI.offset) === VBRI.mark;
}

/**
 * Files joined end to end are the stream itself, so nothing is added at a cut, and a file played alone begins with the
 * frame or two of silence that decoders give for data they lack. After a pause they would take the wrong data instead,
 * and squawk, so there such frames are made silent.
 */
export function layerThreeJoiner(): Joiner {
  let reservoirBytes: number | undefined;
  return {
    write({ bytes }, follows) {
      if (!follows && reservoirBytes !== undefined) reservoirBytes = 0;
      reservoirBytes ??= LONGEST_RESERVOIR_BYTES;
      if (reservoirBytes >= LONGEST_RESERVOIR_BYTES) return [bytes];
      const copy = Buffer.from(bytes);
      for (let at = 0, frame = mpegAudioFrame(copy, 0); frame; frame = mpegAudioFrame(copy, at)) {
        const checksumBytes = copy[at + 1] & 1 ? 0 : 2;
        const side = copy.subarray(at + HEADER_BYTES + checksumBytes, at + frame.length).subarray(0, sideBytes(frame));
        const reach = isVersionOne(frame) ? (side[0] << 1) | (side[1] >> 7) : side[0];
        if (reach > reservoirBytes) side.fill(0);
        reservoirBytes += frame.length - HEADER_BYTES - checksumBytes - side.length;
        at += frame.length;
      }
      return [copy];
    },
    drain: () => undefined,
  };
}
