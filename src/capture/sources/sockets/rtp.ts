/** RTP (RFC 3550): payloads out of packets, in their order. */

/** How many later packets may come before one is given up for lost. */
const REORDER_PACKETS = 64;
/** A leap of more than this is a sender that has begun anew. */
const LEAP_PACKETS = 3000;

export interface RtpPacket {
  sequence: number;
  sender: number;
  payloadType: number;
  payload: Buffer;
}

export function parseRtp(datagram: Buffer): RtpPacket | undefined {
  if (datagram.length < 12 || datagram[0] >> 6 !== 2) return undefined;
  let start = 12 + 4 * (datagram[0] & 0x0f);
  if (datagram[0] & 0x10) start += start + 4 > datagram.length ? 4 : 4 + 4 * datagram.readUInt16BE(start + 2);
  const end = datagram.length - (datagram[0] & 0x20 ? datagram[datagram.length - 1] : 0);
  const payloadType = datagram[1] & 0x7f;
  // Control packets may share the port (RFC 5761).
  if (start > end || (payloadType >= 72 && payloadType <= 76)) return undefined;
  const payload = datagram.subarray(start, end);
  return { sequence: datagram.readUInt16BE(2), sender: datagram.readUInt32BE(8), payloadType, payload };
}

/** Holds packets back only while an earlier one is missing. */
export class Reorderer {
  readonly #waiting = new Map<number, Buffer>();
  #sender?: number;
  #next = 0;

  get isWaiting(): boolean {
    return this.#waiting.size > 0;
  }

  push({ sequence, sender, payload }: RtpPacket): Buffer[] {
    const ahead = ((sequence - this.#next) << 16) >> 16;
    if (sender !== this.#sender || Math.abs(ahead) > LEAP_PACKETS) {
      const rest = this.flush();
      this.#sender = sender;
      this.#next = (sequence + 1) & 0xffff;
      return [...rest, payload];
    }
    if (ahead < 0) return [];
    this.#waiting.set(sequence, payload);
    return this.#release(REORDER_PACKETS);
  }

  /** Gives up on all that is missing. */
  flush(): Buffer[] {
    return this.#release(0);
  }

  #release(mostWaiting: number): Buffer[] {
    const payloads: Buffer[] = [];
    while (this.#waiting.has(this.#next) || this.#waiting.size > mostWaiting) {
      const payload = this.#waiting.get(this.#next);
      if (payload) payloads.push(payload);
      this.#waiting.delete(this.#next);
      this.#next = (this.#next + 1) & 0xffff;
    }
    return payloads;
  }
}
