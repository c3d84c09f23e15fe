/** A stop comes at any byte, and the frames that are then under way would play as broken ones. */
import * as packet from "../../../broadcast/packet.ts";
import { readPesHeader } from "../../../broadcast/pes.ts";
import { anySoundFrame } from "../../../broadcast/sound-frames.ts";
import type { TsPiece } from "./piece.ts";
import type { Span } from "./spans.ts";

const { PACKET_BYTES } = packet;
const HEAD_BYTES = 4;
/** A PES packet states its length in the last two of these, and without them. */
const PES_LEAD_BYTES = 6;

function payloadOf(one: Buffer): Buffer {
  return one.subarray(packet.payloadStart(one, 0));
}

/** What is left over in a PES packet's last transport packet is stuffed (ISO/IEC 13818-1, 2.4.3.5). */
function isStuffed(one: Buffer): boolean {
  const start = packet.payloadStart(one, 0);
  return start - HEAD_BYTES > 2 ? one[start - 1] === 0xff : start > HEAD_BYTES;
}

/** Keeps the first `count` bytes of a packet's payload, and stuffs it in place. */
function shorten(one: Buffer, count: number): void {
  const [start, newStart] = [packet.payloadStart(one, 0), PACKET_BYTES - count];
  if (newStart <= start) return;
  one.copyWithin(newStart, start, start + count).fill(0xff, start, newStart);
  one[3] |= 0x20;
  one[HEAD_BYTES] = newStart - HEAD_BYTES - 1;
  // The field's flags, where it had none.
  if (start <= HEAD_BYTES + 1 && one[HEAD_BYTES] > 0) one[HEAD_BYTES + 1] = 0;
}

/** Ends a PES packet of sound after its last whole frame, and gives the packets that are then left over. */
function endSound(own: Buffer[], headBytes: number): Buffer[] {
  const data = Buffer.concat(own.map(payloadOf));
  let frame = anySoundFrame(data, headBytes);
  if (!frame) return [];
  let end = headBytes;
  for (; frame && end + frame.length <= data.length; frame = anySoundFrame(data, end)) end += frame.length;
  if (end === headBytes) return own;
  if (end - PES_LEAD_BYTES > 0xffff) return [];
  payloadOf(own[0]).writeUInt16BE(end - PES_LEAD_BYTES, PES_LEAD_BYTES - 2);
  let count = 0;
  while (end > payloadOf(own[count]).length) end -= payloadOf(own[count++]).length;
  shorten(own[count], end);
  return own.slice(count + 1);
}

/** The packets of each PID's last PES packet, where that begins among them. */
function lastUnits(packets: Buffer[]): Map<number, Buffer[]> {
  const units = new Map<number, Buffer[]>();
  for (const one of packets) {
    if (packet.startsUnit(one, 0)) units.set(packet.pidOf(one, 0), []);
    if (packet.hasPayload(one, 0)) units.get(packet.pidOf(one, 0))?.push(one);
  }
  return units;
}

/** The last piece, without the picture of its last span unless that is seen to be whole, nor part of a frame of sound. */
export function withoutBrokenFrames(piece: TsPiece, { lead, ticks }: Span): TsPiece {
  const bytes = Buffer.from(piece.bytes);
  const packets = Array.from({ length: bytes.length / PACKET_BYTES }, (_, index) =>
    bytes.subarray(index * PACKET_BYTES, (index + 1) * PACKET_BYTES),
  );
  const broken: Buffer[][] = [];
  let lostTicks = 0;
  for (const [pid, own] of lastUnits(packets)) {
    const header = own[0] && readPesHeader(own[0], 0);
    if (!header || own.reduce((sum, one) => sum + payloadOf(one).length, 0) >= header.length) continue;
    // Most pictures state no length.
    if (Number.isFinite(header.length) || !isStuffed(own[own.length - 1])) {
      const isPicture = lead?.kind === "picture" && pid === lead.pid;
      broken.push(isPicture ? own : endSound(own, header.dataStart - packet.payloadStart(own[0], 0)));
      if (isPicture) lostTicks = ticks;
    }
  }
  const left = new Set(broken.flat());
  const isEmptied = lostTicks > 0 && lostTicks === piece.ticks;
  return {
    ...piece,
    bytes: Buffer.concat(packets.filter((one) => !left.has(one))),
    ticks: piece.ticks - lostTicks,
    canBegin: piece.canBegin && !isEmptied,
  };
}
