/**
 * Puts a bare FLAC stream into Ogg (RFC 9639, 10.1). In a bare one ffmpeg looks ten frames ahead, so that a kill would
 * cost over a second. This holds back one frame.
 */
import { crc16 } from "../../../broadcast/crc.ts";
import { flacSamples } from "./codecs.ts";
import { FIRST, renderPages } from "./page.ts";

export const FLAC_MARK = "fLaC";
const BLOCK_HEAD_BYTES = 4;
const INFO_END = 42;
const LAST_BLOCK = 0x80;
/** The mapping's version, and that one more header follows. */
const MAPPING = Buffer.from("\x7fFLAC\x01\x00\x00\x01", "latin1");
const NO_COMMENTS = Buffer.from([LAST_BLOCK | 4, 0, 0, 8, ...new Uint8Array(8)]);
const SYNC_BYTES = 4;

function isSync(bytes: Buffer, at: number): boolean {
  return bytes[at] === 0xff && (bytes[at + 1] & 0xfe) === 0xf8;
}

/** Whether a frame with the rate and the depth of the first may begin here. */
function isLikeFirst(bytes: Buffer, at: number): boolean {
  return isSync(bytes, at) && (((bytes[at + 2] ^ bytes[2]) | (bytes[at + 3] ^ bytes[3])) & 15) === 0;
}

function* placesOf(bytes: Buffer, fits: typeof isSync): Generator<number, undefined> {
  for (let at = bytes.indexOf(0xff, 1); at > 0 && at + SYNC_BYTES <= bytes.length; at = bytes.indexOf(0xff, at + 1)) {
    if (fits(bytes, at)) yield at;
  }
}

/** Nothing until the blocks of metadata have all come. */
function endOfHead(bytes: Buffer): number | undefined {
  for (let at = FLAC_MARK.length; at + BLOCK_HEAD_BYTES <= bytes.length; ) {
    const isLast = bytes[at] & LAST_BLOCK;
    at += BLOCK_HEAD_BYTES + bytes.readUIntBE(at + 1, 3);
    if (isLast) return Math.max(at, INFO_END) <= bytes.length ? at : undefined;
  }
  return undefined;
}

/** Twice what a frame takes that is not compressed at all. */
function mostFrameBytes(head: Buffer): number {
  const format = head.readUInt32BE(18);
  const [channels, bits] = [((format >> 9) & 7) + 1, ((format >> 4) & 31) + 1];
  return 1024 + ((head.readUInt16BE(10) || 0xffff) * channels * bits) / 4;
}

/** A frame ends in its CRC. One that is damaged is passed on by itself, and the decoder leaves it out. */
function endOfFrame(bytes: Buffer, mostBytes: number, isLast: boolean): number | undefined {
  let [crc, checked] = [0, 0];
  for (const at of placesOf(bytes, isLikeFirst)) {
    if (at > mostBytes) break;
    const part = bytes.subarray(checked, at);
    crc = crc16(part, crc);
    if (crc === 0) return at;
    // A whole frame further on shows that the first is damaged.
    if (checked > 0 && crc16(part) === 0) return checked;
    checked = at;
  }
  if (bytes.length > mostBytes) {
    const next = isSync(bytes, 0) ? placesOf(bytes, isLikeFirst).next().value : undefined;
    return next ?? placesOf(bytes, isSync).next().value ?? bytes.length - SYNC_BYTES;
  }
  if (!isLast || bytes.length === 0) return undefined;
  return (crc16(bytes) !== 0 && placesOf(bytes, isLikeFirst).next().value) || bytes.length;
}

export async function* flacInOgg(source: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let held: Buffer = Buffer.alloc(0);
  let mostBytes: number | undefined;
  let [sequence, granule] = [0, 0];
  const paged = (bytes: Buffer) => {
    const pages = renderPages([{ bytes, granule }], { flags: sequence === 0 ? FIRST : 0, serial: 0, sequence });
    sequence += pages.length;
    return pages;
  };

  function take(isLast: boolean): Buffer {
    const pages: Buffer[] = [];
    if (mostBytes === undefined) {
      const end = endOfHead(held);
      if (end === undefined) return Buffer.alloc(0);
      const first = Buffer.concat([MAPPING, held.subarray(0, INFO_END)]);
      first[MAPPING.length + FLAC_MARK.length] &= ~LAST_BLOCK;
      pages.push(...paged(first), ...paged(NO_COMMENTS));
      [mostBytes, held] = [mostFrameBytes(held), held.subarray(end)];
    }
    for (let end = endOfFrame(held, mostBytes, isLast); end; end = endOfFrame(held, mostBytes, isLast)) {
      const frame = held.subarray(0, end);
      held = held.subarray(end);
      if (!isSync(frame, 0)) continue;
      granule += flacSamples(frame);
      pages.push(...paged(frame));
    }
    return Buffer.concat(pages);
  }

  try {
    for await (const chunk of source) {
      held = Buffer.concat([held, chunk]);
      yield take(false);
    }
  } catch (error) {
    yield take(true);
    throw error;
  }
  yield take(true);
}
