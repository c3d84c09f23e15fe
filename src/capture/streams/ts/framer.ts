import { findPackets, LOCK_BYTES, PACKET_BYTES, SYNC_BYTE } from "../../../broadcast/packet.ts";

/** Finds the packets in a stream of bytes, and gives them at 188 bytes each. What lies between them is left out. */
export class Framer {
  #held: Buffer = Buffer.alloc(0);
  /** Nothing while the way is lost. */
  #stride?: number;
  /** The packet before the way was lost, which is whole unless the next begins inside it. */
  #doubtful?: { packet: Buffer; passed: number };

  /** Runs of whole packets. */
  push(bytes: Buffer, isLast = false): Buffer[] {
    const runs: Buffer[] = [];
    const held = this.#held.length;
    let rest = bytes;
    // A large portion is not copied for the sake of the packet that began before it.
    if (this.#stride && held > 0 && bytes.length > LOCK_BYTES) {
      const lent = 2 * PACKET_BYTES;
      this.#read(Buffer.concat([this.#held, bytes.subarray(0, lent)]), false, runs);
      const owed = Math.min(lent, this.#held.length);
      this.#held = this.#held.subarray(0, this.#held.length - owed);
      rest = bytes.subarray(lent - owed);
    }
    this.#read(this.#held.length > 0 ? Buffer.concat([this.#held, rest]) : rest, isLast, runs);
    return runs;
  }

  #read(bytes: Buffer, isLast: boolean, runs: Buffer[]): void {
    let rest = bytes;
    for (;;) {
      if (!this.#stride) rest = this.#findWay(rest, isLast, runs);
      if (!this.#stride) break;
      rest = this.#follow(rest, this.#stride, isLast, runs);
      if (this.#stride) break;
    }
    this.#held = rest;
  }

  #findWay(bytes: Buffer, isLast: boolean, runs: Buffer[]): Buffer {
    const found = findPackets(bytes, 0, isLast);
    const passed = found?.at ?? (isLast ? bytes.length : Math.max(0, bytes.length - LOCK_BYTES));
    if (this.#doubtful) {
      this.#doubtful.passed += passed;
      const isWhole = this.#doubtful.passed >= PACKET_BYTES;
      if (isWhole) runs.push(this.#doubtful.packet);
      if (isWhole || found) this.#doubtful = undefined;
    }
    this.#stride = found?.stride;
    return bytes.subarray(passed);
  }

  /** A packet is taken once the next is seen to begin where it should. */
  #follow(bytes: Buffer, stride: number, isLast: boolean, runs: Buffer[]): Buffer {
    let count = 0;
    while (bytes[(count + 1) * stride] === SYNC_BYTE) count++;
    const left = bytes.length - count * stride;
    if (isLast && left >= PACKET_BYTES && left <= stride) count++;
    if (count > 0) runs.push(packed(bytes, count, stride));
    const rest = bytes.subarray(count * stride);
    if (left <= stride) return rest;
    this.#stride = undefined;
    this.#doubtful = { packet: rest.subarray(0, PACKET_BYTES), passed: 1 };
    return rest.subarray(1);
  }
}

function packed(bytes: Buffer, count: number, stride: number): Buffer {
  if (stride === PACKET_BYTES) return bytes.subarray(0, count * PACKET_BYTES);
  const packets = Buffer.from(bytes.subarray(0, count * stride));
  for (let i = 1; i < count; i++) packets.copyWithin(i * PACKET_BYTES, i * stride, i * stride + PACKET_BYTES);
  return packets.subarray(0, count * PACKET_BYTES);
}
