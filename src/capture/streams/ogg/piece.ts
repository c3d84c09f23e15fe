import type { Layout, Piece } from "../layout.ts";
import type { Codec } from "./codecs.ts";

export interface OggLayout extends Layout {
  codec: Codec;
  serial: number;
}

export interface OggPacket {
  bytes: Buffer;
  /** As the granules count them. */
  samples: number;
}

/** The packets that ended on one page. */
export interface OggPiece extends Piece {
  layout: OggLayout;
  packets: OggPacket[];
  /** Those just before, which a decoder needs in order to begin here. */
  priming: OggPacket[];
  /** Where it ends the whole stream: how many samples at its end are padding. */
  padding?: number;
}

export function samplesIn(packets: OggPacket[]): number {
  return packets.reduce((sum, { samples }) => sum + samples, 0);
}

/** The last of some packets, as many as a decoder needs. */
export function primingOf(packets: OggPacket[], { primingSamples }: Codec): OggPacket[] {
  let first = packets.length;
  for (let samples = 0; first > 0 && samples < primingSamples; ) samples += Math.max(1, packets[--first].samples);
  return packets.slice(first);
}
