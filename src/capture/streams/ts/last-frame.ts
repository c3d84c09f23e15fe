/** A stop comes at any byte, and the picture that is then under way would show as a broken one. */
import * as packet from "../../../broadcast/packet.ts";
import { readPesHeader } from "../../../broadcast/pes.ts";
import type { TsPiece } from "./piece.ts";
import type { Span } from "./spans.ts";

const { PACKET_BYTES } = packet;
const HEAD_BYTES = 4;

/** What is left over in a PES packet's last transport packet is stuffed (ISO/IEC 13818-1, 2.4.3.5). */
function isStuffed(bytes: Buffer, at: number): boolean {
  const start = packet.payloadStart(bytes, at);
  const fieldBytes = start - at - HEAD_BYTES;
  return fieldBytes > 2 ? bytes[start - 1] === 0xff : fieldBytes > 0;
}

/** `places` are those of its packets. Most pictures state no length. */
function isWhole(bytes: Buffer, places: number[]): boolean {
  const { length = Infinity } = readPesHeader(bytes, places[0]) ?? {};
  if (!Number.isFinite(length)) return isStuffed(bytes, places[places.length - 1]);
  return places.reduce((sum, at) => sum + at + PACKET_BYTES - packet.payloadStart(bytes, at), 0) >= length;
}

/** The last piece, without the picture of its last span unless that is seen to be whole. Sound and tables stay. */
export function withoutBrokenFrame(piece: TsPiece, { lead, ticks }: Span): TsPiece {
  if (lead?.kind !== "picture") return piece;
  const { bytes } = piece;
  const all = Array.from({ length: bytes.length / PACKET_BYTES }, (_, index) => index * PACKET_BYTES);
  const own = all.filter((at) => packet.pidOf(bytes, at) === lead.pid && packet.hasPayload(bytes, at));
  const first = own.findLastIndex((at) => packet.startsUnit(bytes, at));
  if (first < 0 || isWhole(bytes, own.slice(first))) return piece;
  const broken = new Set(own.slice(first));
  const kept = all.filter((at) => !broken.has(at)).map((at) => bytes.subarray(at, at + PACKET_BYTES));
  return { ...piece, bytes: Buffer.concat(kept), ticks: piece.ticks - ticks, canBegin: piece.canBegin && first > 0 };
}
