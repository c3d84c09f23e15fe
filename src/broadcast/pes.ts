/** The headers of PES packets (ISO/IEC 13818-1, 2.4.3.6), and the arithmetic of their 33-bit clock. */
import { isScrambled, PACKET_BYTES, payloadStart, startsUnit } from "./packet.ts";

export const TICKS_PER_SECOND = 90_000;
/** The clock comes round every 26.5 hours. */
const WRAP = 2 ** 33;

const FIXED_BYTES = 9;
const TIME_BYTES = 5;
/** Maps, padding, entitlements and the like, whose header has no flags and no times. */
const BARE_STREAM_IDS = new Set([0xbc, 0xbe, 0xbf, 0xf0, 0xf1, 0xf2, 0xf8, 0xff]);

export function wrapped(time: number): number {
  return time - WRAP * Math.floor(time / WRAP);
}

/** How much later `to` is than `from`, the short way round the clock. */
export function ticksBetween(from: number, to: number): number {
  return wrapped(to - from + WRAP / 2) - WRAP / 2;
}

export interface PesHeader {
  streamId: number;
  /** Of the whole PES packet. Infinity where it lasts until the next, as a picture's may. */
  length: number;
  /** Where its data begin, which may be beyond this transport packet. */
  dataStart: number;
  /** When it is shown, and when it is decoded. There are both or neither. */
  pts?: number;
  dts?: number;
}

function readTime(bytes: Uint8Array, at: number): number {
  const low = (bytes[at + 1] << 22) | ((bytes[at + 2] >> 1) << 15) | (bytes[at + 3] << 7) | (bytes[at + 4] >> 1);
  return ((bytes[at] >> 1) & 7) * 2 ** 30 + low;
}

function writeTime(bytes: Uint8Array, at: number, time: number): void {
  const low = time % 2 ** 30;
  bytes[at] = (bytes[at] & 0xf1) | (Math.floor(time / 2 ** 30) << 1);
  bytes[at + 1] = low >> 22;
  bytes[at + 2] = (low >> 14) | 1;
  bytes[at + 3] = low >> 7;
  bytes[at + 4] = (low << 1) | 1;
}

/** Times that spill over into the next transport packet, which the standard allows and muxers avoid, count as none. */
function countTimes(bytes: Uint8Array, at: number, start: number): number {
  const count = BARE_STREAM_IDS.has(bytes[start + 3]) ? 0 : Math.max(0, (bytes[start + 7] >> 6) - 1);
  return start + FIXED_BYTES + count * TIME_BYTES <= at + PACKET_BYTES ? count : 0;
}

/** The header that begins in the transport packet at `at`, if one does and can be read. */
export function readPesHeader(bytes: Uint8Array, at: number): PesHeader | undefined {
  if (!startsUnit(bytes, at) || isScrambled(bytes, at)) return undefined;
  const start = payloadStart(bytes, at);
  if (start + FIXED_BYTES > at + PACKET_BYTES || bytes[start] || bytes[start + 1] || bytes[start + 2] !== 1)
    return undefined;
  const stated = (bytes[start + 4] << 8) | bytes[start + 5];
  const count = countTimes(bytes, at, start);
  const pts = count > 0 ? readTime(bytes, start + FIXED_BYTES) : undefined;
  return {
    streamId: bytes[start + 3],
    length: stated ? stated + 6 : Number.POSITIVE_INFINITY,
    dataStart: start + FIXED_BYTES + bytes[start + 8],
    pts,
    dts: count > 1 ? readTime(bytes, start + FIXED_BYTES + TIME_BYTES) : pts,
  };
}

/** Moves the times of the header that `readPesHeader` found at `at`. */
export function shiftPesTimes(bytes: Uint8Array, at: number, ticks: number): void {
  const start = payloadStart(bytes, at);
  for (let i = countTimes(bytes, at, start) - 1; i >= 0; i--) {
    const place = start + FIXED_BYTES + i * TIME_BYTES;
    writeTime(bytes, place, wrapped(readTime(bytes, place) + ticks));
  }
}
