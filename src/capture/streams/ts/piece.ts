import type { Piece } from "../layout.ts";

/** Whole packets, from the beginning of one of the leader's frames to the beginning of another. */
export interface TsPiece extends Piece {
  /** Its first frame. Nothing in a stream without times. */
  lead?: { pid: number; dts: number; pts: number };
  /** Where the source's time is new: when each sound begins. */
  firstSounds?: { pid: number; dts: number }[];
  /** The packets of the tables that a file which begins here lacks. */
  tables: Uint8Array[];
  /** It begins with the stream's first byte, and a file that begins here leaves nothing out. */
  isOrigin?: boolean;
  /** By PID: 1 where PES packets are sent. */
  carriesPes: Uint8Array;
}
