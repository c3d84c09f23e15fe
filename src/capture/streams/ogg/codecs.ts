/** What Ogg needs to know of Vorbis (Vorbis I, 4.2 and A.2), Opus (RFC 7845) and FLAC (RFC 9639, 10.1). */
import type { Signal } from "../../../schedule/channels/status.ts";
import { OPUS_RATE, opusSamples } from "../opus.ts";

export interface Codec {
  sound: NonNullable<Signal["sound"]> & { sampleRate: number };
  /** Streams with the same setup can share a decoder. */
  setup: Buffer;
  /** The list of comments, from the vendor's name on. */
  comments: Buffer;
  /** What a decoder leaves out at the very start. */
  skippedSamples: number;
  /** How many samples' worth of packets must come before the first that is to be heard. */
  primingSamples: number;
  samplesIn(packet: Buffer, previous: Buffer | undefined): number;
  /** The header packets of a file, which begins with so many samples of priming, if it has any. */
  headers(primedSamples?: number): Buffer[];
}

const MARKS = { vorbis: "\x01vorbis", opus: "OpusHead", flac: "\x7fFLAC" };
const FIRST_PACKET_BYTES = { vorbis: 30, opus: 19, flac: 51 };

export function codecNameOf(first: Buffer | undefined): keyof typeof MARKS | undefined {
  return (["vorbis", "opus", "flac"] as const).find(
    (name) => first?.toString("latin1", 0, 8).startsWith(MARKS[name]) && first.length >= FIRST_PACKET_BYTES[name],
  );
}

/**
 * Whether each mode has long blocks. The modes end the setup header, after tables that are long to parse, so they are
 * read backwards: each has 32 bits of zeros, and before them all stands their number.
 */
function vorbisModes(setup: Buffer): boolean[] {
  const read = (start: number, count: number) => {
    let value = 0;
    for (let bit = start + count - 1; bit >= start; bit--) value = 2 * value + ((setup[bit >> 3] >> (bit & 7)) & 1);
    return value;
  };
  let end = 8 * setup.length - 1;
  while (end > 0 && !read(end, 1)) end--;
  const seen: boolean[] = [];
  let modes = [false];
  for (let at = end - 41; at >= 6 && seen.length < 64 && read(at + 1, 32) === 0 && read(at + 33, 8) < 64; at -= 41) {
    seen.unshift(read(at, 1) === 1);
    if (read(at - 6, 6) + 1 === seen.length) modes = [...seen];
  }
  return modes;
}

function vorbis(headers: Buffer[]): Codec {
  const [first, comments, setup] = headers;
  const modes = vorbisModes(setup);
  const mask = 2 ** Math.ceil(Math.log2(modes.length)) - 1;
  const blockSize = (packet: Buffer) => 1 << (modes[(packet[0] >> 1) & mask] ? first[28] >> 4 : first[28] & 15);
  return {
    sound: { codec: "vorbis", sampleRate: first.readUInt32LE(12), channels: first[11] },
    setup: Buffer.concat([first.subarray(11, 16), first.subarray(28), setup]),
    comments: comments.subarray(7),
    skippedSamples: 0,
    // Sound lies where two blocks overlap, so any one packet will do.
    primingSamples: 1,
    samplesIn: (packet, previous) => (previous && packet.length ? (blockSize(previous) + blockSize(packet)) >> 2 : 0),
    headers: () => headers,
  };
}

function opus([first, comments]: Buffer[]): Codec {
  return {
    sound: { codec: "opus", sampleRate: OPUS_RATE, channels: first[9] },
    setup: Buffer.concat([first.subarray(9, 10), first.subarray(16)]),
    comments: comments.subarray(8),
    skippedSamples: first.readUInt16LE(10),
    primingSamples: 0.08 * OPUS_RATE,
    samplesIn: opusSamples,
    headers(primedSamples) {
      const head = Buffer.from(first);
      if (primedSamples) head.writeUInt16LE(Math.min(0xffff, primedSamples), 10);
      return [head, comments];
    },
  };
}

export function flacSamples(frame: Buffer): number {
  if (frame.length < 8 || frame[0] !== 0xff) return 0;
  const code = frame[2] >> 4;
  if (code !== 6 && code !== 7) return code < 2 ? 192 : code < 6 ? 144 << code : 1 << code;
  // The size follows the frame's number, which is coded as in UTF-8.
  const at = 4 + Math.max(1, Math.clz32(~frame[4] << 24));
  return 1 + (code === 6 ? (frame[at] ?? 0) : (frame[at] << 8) | frame[at + 1]);
}

/** Its frames keep their numbers, since players go by the granules. */
function flac([first, ...blocks]: Buffer[]): Codec {
  // The length and the checksum of the whole are not those of a part.
  const head = Buffer.from(first).fill(0, 31, 51);
  head[30] &= 0xf0;
  const format = first.readUInt32BE(27);
  const [sampleRate, channels, bits] = [format >>> 12, ((format >> 9) & 7) + 1, ((format >> 4) & 31) + 1];
  return {
    sound: { codec: "flac", sampleRate, channels, bits },
    setup: Buffer.concat([head.subarray(17, 21), head.subarray(27, 31)]),
    comments: blocks.find((block) => (block[0] & 0x7f) === 4)?.subarray(4) ?? Buffer.alloc(0),
    skippedSamples: 0,
    primingSamples: 0,
    samplesIn: flacSamples,
    headers: () => [head, ...blocks],
  };
}

/** Nothing until these first packets of a stream are all its headers. */
export function codecOf(packets: Buffer[]): Codec | undefined {
  const name = codecNameOf(packets[0]);
  if (name === "vorbis" && packets.length === 3) return vorbis(packets);
  if (name === "opus" && packets.length === 2) return opus(packets);
  return name === "flac" && packets.length > 1 && packets[packets.length - 1][0] & 0x80 ? flac(packets) : undefined;
}

/** "Artist - Title", as stations write it. */
export function titleOf({ comments }: Codec): string | undefined {
  const fields = new Map<string, string>();
  const lengthAt = (at: number) => (at + 4 <= comments.length ? comments.readUInt32LE(at) : 0);
  for (let at = 8 + lengthAt(0); at + 4 <= comments.length; at += 4 + lengthAt(at)) {
    const field = comments.subarray(at + 4, at + 4 + Math.min(lengthAt(at), 1000)).toString();
    const [, name, value] = field.match(/^(artist|title)=(.*)/is) ?? [];
    if (name) fields.set(name.toLowerCase(), value.trim());
  }
  return [fields.get("artist"), fields.get("title")].filter(Boolean).join(" - ") || undefined;
}
