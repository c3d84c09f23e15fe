/** The packets of a transport stream (ISO/IEC 13818-1, 2.4.3). Each function reads the one that begins at `at`. */

export const PACKET_BYTES = 188;
export const SYNC_BYTE = 0x47;
export const PAT_PID = 0;
export const NULL_PID = 0x1fff;
export const PID_COUNT = 0x2000;

/** Blu-ray puts four bytes of time before each packet, and some tuners leave 16 of error correction after it. */
const STRIDES = [PACKET_BYTES, 192, 204];
const PACKETS_TO_LOCK = 5;
/** `findPackets` judges no place that is nearer than this to the end of bytes that go on. */
export const LOCK_BYTES = PACKETS_TO_LOCK * Math.max(...STRIDES);

export function pidOf(bytes: Uint8Array, at: number): number {
  return ((bytes[at + 1] & 0x1f) << 8) | bytes[at + 2];
}

/** The receiver could not correct it, so not even its PID can be believed. */
export function isDamaged(bytes: Uint8Array, at: number): boolean {
  return (bytes[at + 1] & 0x80) !== 0;
}

/** Whether a PES packet or a section begins in it. */
export function startsUnit(bytes: Uint8Array, at: number): boolean {
  return (bytes[at + 1] & 0x40) !== 0;
}

export function isScrambled(bytes: Uint8Array, at: number): boolean {
  return (bytes[at + 3] & 0xc0) !== 0;
}

export function hasPayload(bytes: Uint8Array, at: number): boolean {
  return (bytes[at + 3] & 0x10) !== 0;
}

/** It counts the packets of one PID that have a payload, modulo 16. */
export function counterOf(bytes: Uint8Array, at: number): number {
  return bytes[at + 3] & 0x0f;
}

export function setCounter(bytes: Uint8Array, at: number, counter: number): void {
  bytes[at + 3] = (bytes[at + 3] & 0xf0) | (counter & 0x0f);
}

/** The packet's end, if it has no payload. */
export function payloadStart(bytes: Uint8Array, at: number): number {
  if (!hasPayload(bytes, at)) return at + PACKET_BYTES;
  return at + (bytes[at + 3] & 0x20 ? Math.min(PACKET_BYTES, 5 + bytes[at + 4]) : 4);
}

function adaptationFlags(bytes: Uint8Array, at: number): number {
  return bytes[at + 3] & 0x20 && bytes[at + 4] > 0 ? bytes[at + 5] : 0;
}

export function isDiscontinuous(bytes: Uint8Array, at: number): boolean {
  return (adaptationFlags(bytes, at) & 0x80) !== 0;
}

export function isRandomAccess(bytes: Uint8Array, at: number): boolean {
  return (adaptationFlags(bytes, at) & 0x40) !== 0;
}

export function hasPcr(bytes: Uint8Array, at: number): boolean {
  return (adaptationFlags(bytes, at) & 0x10) !== 0 && bytes[at + 4] >= 7;
}

/** The program clock reference at 90 kHz, without its finer part. */
export function pcrOf(bytes: Uint8Array, at: number): number {
  const low = (bytes[at + 7] << 17) | (bytes[at + 8] << 9) | (bytes[at + 9] << 1) | (bytes[at + 10] >> 7);
  return bytes[at + 6] * 2 ** 25 + low;
}

export function setPcr(bytes: Uint8Array, at: number, time: number): void {
  const high = Math.floor(time / 2);
  for (let i = 0; i < 4; i++) bytes[at + 6 + i] = high >>> (24 - 8 * i);
  bytes[at + 10] = (bytes[at + 10] & 0x7f) | ((time % 2) << 7);
}

/** The first of a row of packets from `from` on, and how far apart they lie. A row may be short if it ends the stream. */
export function findPackets(
  bytes: Uint8Array,
  from: number,
  isLast: boolean,
): { at: number; stride: number } | undefined {
  const last = bytes.length - (isLast ? PACKET_BYTES : LOCK_BYTES);
  for (let at = bytes.indexOf(SYNC_BYTE, from); at >= 0 && at <= last; at = bytes.indexOf(SYNC_BYTE, at + 1)) {
    for (const stride of STRIDES) {
      let count = 1;
      while (count < PACKETS_TO_LOCK && bytes[at + count * stride] === SYNC_BYTE) count++;
      if (count === PACKETS_TO_LOCK || at + count * stride >= bytes.length) return { at, stride };
    }
  }
  return undefined;
}
