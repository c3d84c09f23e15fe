import { Pace } from "../pace.ts";
import type { Block, MatroskaLayout, MatroskaPiece } from "./block.ts";

/** For every track to show its first block. */
const PATIENCE_SECONDS = 2;
const MOST_EARLY_BLOCKS = 2000;
/** A picture that stands still sends no frames. Time then goes by the sound, which may run this far ahead. */
const SOUND_LEAD_SECONDS = 1;
const LONGEST_HOLE_SECONDS = 60;
const LONGEST_REORDERING_SECONDS = 5;

type Draft = Omit<MatroskaPiece, "bytes"> & { parts: Buffer[] };

/**
 * Gathers the blocks of one stream into pieces. Blocks state only when they are shown, so time goes by the latest
 * frame so far, and is made exact at each keyframe. Only the first blocks are held back.
 */
export class PieceMaker {
  readonly #layout: MatroskaLayout;
  readonly #pace: Pace;
  /** Whether another stream came before. */
  #jumps: boolean;
  #early?: [Block, Buffer][] = [];
  #origin?: number;
  #drafts: Draft[] = [];
  /** The source's time up to which ticks have been given. */
  #time = 0;
  #last?: { key: number; latest: Block; isReordered: boolean };
  #holes = 0;

  constructor(layout: MatroskaLayout, jumps: boolean) {
    this.#layout = layout;
    this.#jumps = jumps;
    this.#pace = new Pace((layout.leader.seconds ?? 0.04) * layout.ticksPerSecond);
  }

  push(block: Block, bytes: Buffer): void {
    const early = this.#early;
    if (!early) {
      this.#add(block, bytes, block.track === this.#layout.leader && block.isKey);
      return;
    }
    early.push([block, bytes]);
    const isAwaited = this.#layout.tracks.some(
      (track) => (track.picture || track.sound) && early.every(([other]) => other.track !== track),
    );
    const isOverdue = block.time - early[0][0].time > this.#ticks(PATIENCE_SECONDS) || early.length > MOST_EARLY_BLOCKS;
    if (!isAwaited || isOverdue) this.#begin();
  }

  take(isLast: boolean): MatroskaPiece[] {
    if (isLast) this.#begin();
    if (isLast && this.#last)
      this.#reach(this.#last.latest.time + (this.#last.latest.ticks || Math.round(this.#pace.ticks)));
    return this.#drafts.splice(0).map(({ parts, ...piece }) => ({
      ...piece,
      bytes: parts.length === 1 ? parts[0] : Buffer.concat(parts),
    }));
  }

  /** Sound that comes before the first frame goes with it. */
  #begin(): void {
    const early = this.#early ?? [];
    this.#early = undefined;
    if (early.length === 0) return;
    const [first] = early.find(([{ track }]) => track === this.#layout.leader) ?? [];
    this.#time = first?.time ?? early[0][0].time;
    if (first?.isKey) this.#origin = Math.min(...early.map(([{ time }]) => time));
    this.#open(first?.isKey ?? false);
    for (const [block, bytes] of early)
      this.#add(block, bytes, block !== first && block.track === this.#layout.leader && block.isKey);
  }

  #add(block: Block, bytes: Buffer, canBegin: boolean): void {
    const { track, time, ticks } = block;
    const leads = track === this.#layout.leader;
    if (leads && this.#isJump(block)) {
      [this.#time, this.#last, this.#jumps] = [time, undefined, true];
    } else if (canBegin && track.picture) this.#reach(time);
    const draft = canBegin || this.#jumps ? this.#open(canBegin) : (this.#drafts.at(-1) ?? this.#open(false));
    draft.blocks.push(block);
    draft.parts.push(bytes);
    if (leads) this.#follow(block, draft);
    if (leads) this.#reach(time + ticks);
    else if (track.sound && time - this.#time < this.#ticks(LONGEST_REORDERING_SECONDS))
      this.#reach(time - this.#ticks(SOUND_LEAD_SECONDS));
  }

  /** Holes count only at a stated frame rate and without B-frames. They are told at the next keyframe, when that is sure. */
  #follow(block: Block, draft: Draft): void {
    const last = this.#last ?? { key: Number.NEGATIVE_INFINITY, latest: block, isReordered: false };
    this.#last = last;
    last.isReordered ||= block.time < last.latest.time;
    if (block.time > last.latest.time) {
      this.#holes += this.#pace.step(block.time - last.latest.time);
      last.latest = block;
    }
    if (!block.isKey) return;
    if (this.#holes > 0 && block.track.picture?.fps && !last.isReordered) draft.dropped = this.#holes;
    [last.key, this.#holes] = [block.time, 0];
  }

  #isJump({ time, isKey, ticks }: Block): boolean {
    if (!this.#last) return false;
    if (time - this.#time > Math.max(this.#ticks(LONGEST_HOLE_SECONDS), 3 * ticks)) return true;
    return (isKey && time < this.#last.key) || time < this.#last.latest.time - this.#ticks(LONGEST_REORDERING_SECONDS);
  }

  #open(canBegin: boolean): Draft {
    const draft: Draft = { layout: this.#layout, ticks: 0, canBegin, time: this.#time, blocks: [], parts: [] };
    if (this.#jumps) draft.jumps = true;
    draft.origin = this.#origin;
    [this.#jumps, this.#origin] = [false, undefined];
    this.#drafts.push(draft);
    return draft;
  }

  #reach(time: number): void {
    if (time <= this.#time) return;
    (this.#drafts.at(-1) ?? this.#open(false)).ticks += time - this.#time;
    this.#time = time;
  }

  #ticks(seconds: number): number {
    return Math.round(seconds * this.#layout.ticksPerSecond);
  }
}
