import type { Joiner, Piece } from "../layout.ts";
import { type Block, blocksOf, type MatroskaPiece } from "./block.ts";
import { ID, renderElement, renderOpening, renderUnsigned } from "./ebml.ts";

const CLUSTER_SECONDS = 5;
/** A block's time within its cluster has 16 bits. */
const MOST_CLUSTER_TICKS = 0x7fff;
const LONGEST_DRAIN_SECONDS = 2;
/** Sound that lies so far beyond the picture has a damaged time, or that of before a jump. */
const LONGEST_LEAD_SECONDS = 10;

/** The time of a piece's first frame. Where frames come unevenly, that is not quite where its ticks begin. */
function startOf({ blocks, layout, time }: MatroskaPiece): number {
  return blocks.find(({ track }) => track === layout.leader)?.time ?? time;
}

/**
 * Writes clusters of unknown size, from time 0, so that a file plays up to its last whole block. Sound goes to the file
 * in whose time its block begins. The frames of an open group that are shown before its keyframe cannot be decoded
 * after a cut, and are left out.
 */
export class MatroskaJoiner implements Joiner {
  #offset?: number;
  /** In the source's time: where the run that is being written begins, and how far it has come. */
  #from = 0;
  #due = 0;
  #clusterTime?: number;
  /** By track: the times of its last block in the file. */
  readonly #written = new Map<number, { start: number; end: number }>();
  /** The sounds that have yet to reach the cut. */
  #owed?: { tracks: Set<number>; until: number };

  write(given: Piece, follows: boolean): Buffer[] {
    const piece = given as MatroskaPiece;
    const head = this.#offset === undefined ? [piece.layout.head] : [];
    if (this.#offset === undefined || !follows || piece.jumps) this.#splice(piece);
    this.#due = piece.time + piece.ticks;
    this.#owed = undefined;
    const latest = this.#due + LONGEST_LEAD_SECONDS * piece.layout.ticksPerSecond;
    return [...head, ...this.#render(piece, ({ time }) => time >= this.#from && time < latest)];
  }

  drain(given: Piece): Buffer[] | undefined {
    if (given.layout.kind !== "matroska") return undefined;
    const piece = given as MatroskaPiece;
    const { tracks, leader, ticksPerSecond } = piece.layout;
    const sounds = tracks.filter((track) => track.sound && track !== leader).map(({ number }) => number);
    this.#owed ??= { tracks: new Set(sounds), until: piece.canBegin ? startOf(piece) : this.#due };
    const { tracks: owed, until } = this.#owed;
    const isOver =
      piece.jumps || piece.origin !== undefined || piece.time > this.#due + LONGEST_DRAIN_SECONDS * ticksPerSecond;
    if (isOver) owed.clear();
    if (owed.size === 0) return undefined;
    return this.#render(piece, ({ track, time }) => {
      if (time >= until) owed.delete(track.number);
      return owed.has(track.number) && time >= this.#from;
    });
  }

  /** A new stream waits for the last sound of the old, so that nothing of either is lost. */
  #splice(piece: MatroskaPiece): void {
    const { origin } = piece;
    const ends = origin === undefined ? [] : [...this.#written.values()].map(({ end }) => end);
    this.#from = origin ?? startOf(piece);
    this.#offset = Math.max(this.#due + (this.#offset ?? 0), ...ends) - this.#from;
  }

  #render(piece: MatroskaPiece, isWanted: (block: Block) => boolean): Buffer[] {
    const reach = Math.min(MOST_CLUSTER_TICKS, CLUSTER_SECONDS * piece.layout.ticksPerSecond);
    const parts: Buffer[] = [];
    for (const [block, bytes] of blocksOf(piece)) {
      const { track, timeAt } = block;
      const time = block.time + (this.#offset ?? 0);
      const overlaps = track.sound && time < (this.#written.get(track.number)?.start ?? 0);
      if (!isWanted(block) || overlaps) continue;
      this.#written.set(track.number, { start: time, end: time + block.ticks });
      if (
        this.#clusterTime === undefined ||
        (track.picture && block.isKey) ||
        Math.abs(time - this.#clusterTime) > reach
      ) {
        this.#clusterTime = time;
        parts.push(renderOpening(ID.cluster), renderElement(ID.timestamp, renderUnsigned(time)));
      }
      const relative = time - this.#clusterTime;
      parts.push(bytes.subarray(0, timeAt), Buffer.of(relative >> 8, relative), bytes.subarray(timeAt + 2));
    }
    return parts.length > 0 ? [Buffer.concat(parts)] : [];
  }
}
