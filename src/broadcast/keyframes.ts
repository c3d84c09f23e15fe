/**
 * Whether decoding can begin at a frame. Open groups and recovery points count, since many broadcasts have nothing
 * else: the few frames that lean on what came before are then kept, but cannot be shown at the start of a file.
 */
import { Bits } from "./bits.ts";
import { h264Size, hevcSize, mpeg2Size, type PictureSize } from "./picture-size.ts";

export interface FrameStart {
  isKey: boolean;
  size?: PictureSize;
}

/** Enough of a slice's or a picture's header to tell its type. */
const TYPE_BYTES = 8;
const RECOVERY_POINT = 6;

/** Where the next thing begins that has a start code before it, or -1. */
function afterStartCode(data: Uint8Array, from: number): number {
  for (let at = data.indexOf(1, from + 2); at >= 0; at = data.indexOf(1, at + 1)) {
    if (data[at - 1] === 0 && data[at - 2] === 0) return at + 1;
  }
  return -1;
}

/** Each thing after a start code. The last may be cut short, but has enough to tell its type. */
function* partsOf(data: Uint8Array): Generator<Uint8Array> {
  for (let at = afterStartCode(data, 0); at >= 0 && at + TYPE_BYTES <= data.length; ) {
    const next = afterStartCode(data, at);
    yield data.subarray(at, next < 0 ? data.length : next - 3);
    at = next;
  }
}

function mpeg2Start(data: Uint8Array): FrameStart | undefined {
  let size: PictureSize | undefined;
  for (const part of partsOf(data)) {
    if (part[0] === 0xb3) size = mpeg2Size(part.subarray(1));
    if (part[0] === 0) return { isKey: size !== undefined && ((part[2] >> 3) & 7) === 1, size };
  }
  return undefined;
}

function hasRecoveryPoint(messages: Uint8Array): boolean {
  const bits = Bits.unescaped(messages);
  const readNumber = () => {
    for (let sum = 0; ; sum += 255) {
      const byte = bits.read(8);
      if (byte < 255) return sum + byte;
    }
  };
  while (!bits.isPastEnd) {
    if (readNumber() === RECOVERY_POINT) return true;
    bits.skip(8 * readNumber());
  }
  return false;
}

function isIntraSlice(header: Uint8Array): boolean {
  const bits = new Bits(header);
  bits.unsigned();
  return bits.unsigned() % 5 === 2;
}

/** An IDR frame counts even without parameter sets, so a stream that sends those only once cannot be cut. */
function h264Start(data: Uint8Array, isFlagged: boolean): FrameStart | undefined {
  let size: PictureSize | undefined;
  let recovers = false;
  for (const part of partsOf(data)) {
    const type = part[0] & 0x1f;
    if (type === 5) return { isKey: true, size };
    if (type === 1) return { isKey: recovers || ((!!size || isFlagged) && isIntraSlice(part.subarray(1))), size };
    if (type === 6 && (size || isFlagged)) recovers ||= hasRecoveryPoint(part.subarray(1));
    if (type === 7) size = h264Size(part.subarray(1));
  }
  return undefined;
}

function hevcStart(data: Uint8Array): FrameStart | undefined {
  let size: PictureSize | undefined;
  let recovers = false;
  for (const part of partsOf(data)) {
    const type = (part[0] >> 1) & 0x3f;
    if (type < 32) return { isKey: recovers || (type >= 16 && type <= 23), size };
    if (type === 33) size = hevcSize(part.subarray(2));
    if (type === 39 && size) recovers ||= hasRecoveryPoint(part.subarray(2));
  }
  return undefined;
}

/**
 * `data` are the first bytes of a frame. Nothing while they are too few. `isFlagged` is the random access indicator,
 * which decides alone only for other codecs, since some muxers set it always and some never.
 */
export function readFrameStart(codec: string, data: Uint8Array, isFlagged: boolean): FrameStart | undefined {
  if (codec === "h264") return h264Start(data, isFlagged);
  if (codec === "hevc") return hevcStart(data);
  return codec === "mpeg2video" || codec === "mpeg1video" ? mpeg2Start(data) : { isKey: isFlagged };
}
