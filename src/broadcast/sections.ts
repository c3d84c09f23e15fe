/** The sections that tables are sent in (ISO/IEC 13818-1, 2.4.4). */
import { crc32 } from "./crc.ts";
import { counterOf, hasPayload, PACKET_BYTES, payloadStart, startsUnit } from "./packet.ts";

const HEADER_BYTES = 3;
const STUFFING = 0xff;

export interface Section {
  /** From its table id to its checksum. */
  bytes: Uint8Array;
  /** Copies of the packets that it came in. */
  packets: Uint8Array[];
}

/** Twelve bits, as the lengths in tables have. */
export function lengthAt(bytes: Uint8Array, at: number): number {
  return ((bytes[at] & 0x0f) << 8) | bytes[at + 1];
}

/** Puts together the sections of one PID. One that has a checksum is given only if that is right. */
export class SectionReader {
  readonly #bytes = new Uint8Array(HEADER_BYTES + 0xfff);
  #length = 0;
  #packets: Uint8Array[] = [];
  #counter = -1;

  push(bytes: Uint8Array, at: number): Section[] {
    const isRepeat = this.#length > 0 && counterOf(bytes, at) === this.#counter && !startsUnit(bytes, at);
    if (!hasPayload(bytes, at) || isRepeat) return [];
    this.#counter = counterOf(bytes, at);
    const packet = new Uint8Array(bytes.subarray(at, at + PACKET_BYTES));
    const sections: Section[] = [];
    const start = payloadStart(packet, 0);
    if (!startsUnit(packet, 0)) {
      if (this.#length > 0) this.#take(packet, start, PACKET_BYTES, sections);
      return sections;
    }
    let next = Math.min(PACKET_BYTES, start + 1 + (packet[start] ?? 0));
    if (this.#length > 0) this.#take(packet, start + 1, next, sections);
    this.#length = 0;
    while (next < PACKET_BYTES && packet[next] !== STUFFING) next = this.#take(packet, next, PACKET_BYTES, sections);
    return sections;
  }

  /** Adds to the section that is under way, and says where it stopped. */
  #take(packet: Uint8Array, from: number, to: number, sections: Section[]): number {
    if (this.#length === 0) this.#packets = [];
    this.#packets.push(packet);
    for (let at = from; at < to; ) {
      this.#bytes[this.#length++] = packet[at++];
      if (this.#length < HEADER_BYTES || this.#length < HEADER_BYTES + lengthAt(this.#bytes, 1)) continue;
      const bytes = this.#bytes.slice(0, this.#length);
      const hasChecksum = (bytes[1] & 0x80) !== 0;
      if (!hasChecksum || crc32(bytes) === 0) sections.push({ bytes, packets: this.#packets });
      this.#length = 0;
      return at;
    }
    return to;
  }
}
