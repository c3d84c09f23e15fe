import type { RecordSettings } from "../../schedule/channels/settings.ts";
import type { Piece } from "../streams/layout.ts";

const WAV_HEAD_BYTES = 128;
/** Tables and headers that a joiner adds. */
const SPARE_SHARE = 0.02;
/** The next group of pictures may be larger than any before. */
const GROUP_MARGIN = 1.5;

/** Adds up whole ticks, so that months of pieces gather no rounding. */
export class Stopwatch {
  #earlierSeconds = 0;
  #ticks = 0;
  #ticksPerSecond = 1;

  get seconds(): number {
    return this.#earlierSeconds + this.#ticks / this.#ticksPerSecond;
  }

  add({ ticks, layout }: Piece): void {
    if (layout.ticksPerSecond !== this.#ticksPerSecond) {
      this.#earlierSeconds = this.seconds;
      this.#ticks = 0;
      this.#ticksPerSecond = layout.ticksPerSecond;
    }
    this.#ticks += ticks;
  }

  /** How far into the next piece it will show `seconds`. */
  ticksTo(seconds: number, { layout }: Piece): number {
    return Math.round((seconds - this.seconds) * layout.ticksPerSecond);
  }
}

/** Counts what a take has recorded, and knows when its file is long or large enough. */
export class Tally extends Stopwatch {
  /** Bytes in the file for each byte of the pieces, where an encoder lies between. */
  shrink = 1;
  readonly #segmentSeconds: number;
  readonly #mostBytes: number;
  /** Segments end on a grid from here, so that late keyframes do not add up. */
  #gridSeconds = 0;
  #segments = 1;
  #fileBytes = 0;
  #groupBytes = 0;
  #largestGroupBytes = 0;

  constructor({ segmentSeconds = Infinity, segmentMb = Infinity }: RecordSettings) {
    super();
    this.#segmentSeconds = segmentSeconds;
    this.#mostBytes = segmentMb * 1e6;
  }

  override add(piece: Piece): void {
    super.add(piece);
    this.#fileBytes += piece.bytes.length;
    this.#groupBytes = (piece.canBegin ? 0 : this.#groupBytes) + piece.bytes.length;
    this.#largestGroupBytes = Math.max(this.#largestGroupBytes, this.#groupBytes);
  }

  /** How far into the next piece the file should end. An empty file takes something in any case. */
  ticksToSplit(piece: Piece): number {
    const ticks = Math.min(this.#ticksToSegment(piece), this.#ticksToSize(piece));
    return this.#fileBytes > 0 ? ticks : Math.max(1, ticks);
  }

  /** Before the first piece of a file. A cut for any other reason than length begins a new grid. */
  beginFile(piece: Piece): void {
    this.#fileBytes = 0;
    if (this.#ticksToSegment(piece) > 0) {
      this.#gridSeconds = this.seconds;
      this.#segments = 1;
      return;
    }
    const passed = Math.floor((this.seconds - this.#gridSeconds) / this.#segmentSeconds);
    this.#segments = Math.max(this.#segments, passed) + 1;
    if (this.#ticksToSegment(piece) <= 0) this.#segments++;
  }

  #ticksToSegment(piece: Piece): number {
    return this.ticksTo(this.#gridSeconds + this.#segments * this.#segmentSeconds, piece);
  }

  #ticksToSize({ layout, bytes, ticks, canBegin }: Piece): number {
    const isExact = layout.kind === "pcm" && this.shrink === 1;
    const most = isExact ? this.#mostBytes - WAV_HEAD_BYTES : (this.#mostBytes * (1 - SPARE_SHARE)) / this.shrink;
    const room = most - this.#fileBytes;
    if (layout.signal.picture) return canBegin && GROUP_MARGIN * this.#largestGroupBytes > room ? 0 : Infinity;
    if (bytes.length <= room) return Infinity;
    // Compressed sound is cut at the frame after the place asked for, which would be too late.
    return layout.kind === "pcm" || this.#fileBytes === 0 ? Math.floor((room * ticks) / bytes.length) : 0;
  }
}
