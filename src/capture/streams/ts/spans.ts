/** Parts a transport stream at the frames of its leader, and says how long each part lasts. */
import { TICKS_PER_SECOND, ticksBetween } from "../../../broadcast/pes.ts";
import type { Unit } from "../../../broadcast/units.ts";
import { Pace } from "../pace.ts";
import { type Frame, isSameStream } from "./leader.ts";

/** A step forward of up to this is time that passed, with frames lost or none sent. ffmpeg draws the same line. */
const LONGEST_HOLE_TICKS = 10 * TICKS_PER_SECOND;
/** Some cameras state no decoding times, so that their B-frames step back. */
const LONGEST_REORDERING_TICKS = TICKS_PER_SECOND / 2;
/** Where no keyframe can be found, files must still begin somewhere. */
const LONGEST_GROUP_TICKS = 30 * TICKS_PER_SECOND;

export interface Span {
  /** Where it ends in the stream. It begins where the last ended. */
  end: number;
  ticks: number;
  canBegin: boolean;
  jumps: boolean;
  dropped: number;
  /** Its frame, and the time from which `ticks` count. */
  lead?: Unit;
  dts?: number;
  frameTicks?: number;
  /** The units of other streams in it. */
  others: Unit[];
  /** The packets of the tables that a file which begins here lacks. */
  tables: Uint8Array[];
  /** It begins with the stream's first byte, and is kept exactly as it is. */
  isOrigin?: boolean;
}

/** How long a packet of sound lasts, by its own frames, which lie before `end`. */
export type SoundTicks = (unit: Unit, end: number) => number | undefined;

function emptySpan(): Span {
  return { end: 0, ticks: 0, canBegin: false, jumps: false, dropped: 0, others: [], tables: [] };
}

export class SpanCutter {
  readonly #soundTicks: SoundTicks;
  readonly #pace = new Pace(TICKS_PER_SECOND / 25);
  /** By PID. */
  readonly #lastTimes = new Map<number, number>();
  #open = emptySpan();
  #lost = 0;
  #ticksSinceKey = 0;

  constructor(soundTicks: SoundTicks) {
    this.#soundTicks = soundTicks;
  }

  /** The span that a frame ends. */
  push(frame: Frame): Span | undefined {
    const { lead, before } = frame;
    const { lead: last, dts = lead.dts } = this.#open;
    const firstToJump = before.filter((unit) => this.#hasJumped(unit))[0];
    if (!last) return this.#begin(frame);
    const step = ticksBetween(dts, lead.dts);
    const isSame = isSameStream(lead, last);
    const jumps = isSame ? this.#isJump(lead, step) : Math.abs(step) > LONGEST_HOLE_TICKS / 2;
    const first = (jumps && firstToJump) || lead;
    const end = jumps ? first.tablesPosition : (lead.patPosition ?? lead.position);
    const ticks = jumps ? this.#lengthOf(last, end) : Math.max(0, step);
    const missing = isSame && !jumps ? this.#pace.step(step) : 0;
    const dropped = jumps ? 0 : Math.max(lead.kind === "picture" ? missing : 0, lead.lost - this.#lost);
    const span = this.#close(end, ticks, dropped, before);

    this.#lost = lead.lost;
    const canBegin = lead.isKey || this.#ticksSinceKey + ticks > LONGEST_GROUP_TICKS;
    this.#ticksSinceKey = canBegin ? 0 : this.#ticksSinceKey + ticks;
    const tables = first.patPosition === undefined ? lead.tables.packets : [];
    Object.assign(this.#open, { canBegin, jumps, lead, tables, dts: isSame && !jumps && step < 0 ? dts : lead.dts });
    return span;
  }

  /** Ends the open span where no frame does: at the stream's end, or because too much has gathered. */
  flush(end: number, lost: number, isLast: boolean, others: readonly Unit[]): Span {
    const { lead, dts } = this.#open;
    const ticks = lead && isLast ? this.#lengthOf(lead, end) : 0;
    const span = this.#close(end, ticks, lost - this.#lost, others);
    this.#lost = lost;
    this.#open = { ...emptySpan(), lead, dts };
    return lead ? span : { ...span, canBegin: true, isOrigin: true };
  }

  /** What lies before the first frame goes with it, unless part of that is a frame that can never be decoded. */
  #begin({ lead, before }: Frame): Span | undefined {
    const isOrigin = (lead.isKey && lead.isFirst) || lead.tables.programs.length > 1;
    const span = isOrigin ? undefined : this.#close(lead.patPosition ?? lead.position, 0, 0, before);
    const tables = isOrigin || lead.patPosition !== undefined ? [] : lead.tables.packets;
    const others = isOrigin ? before : [];
    Object.assign(this.#open, { canBegin: isOrigin || lead.isKey, lead, dts: lead.dts, tables, others, isOrigin });
    return span;
  }

  #close(end: number, ticks: number, dropped: number, units: readonly Unit[]): Span {
    const span = Object.assign(this.#open, { end, ticks, dropped, frameTicks: this.#pace.ticks });
    this.#open = emptySpan();
    for (const unit of units) (unit.position < end ? span : this.#open).others.push(unit);
    return span;
  }

  #isJump({ isKey, isDiscontinuous }: Unit, step: number): boolean {
    if (step < 0) return isKey || isDiscontinuous || step < -LONGEST_REORDERING_TICKS;
    return step > (isDiscontinuous ? 2 * this.#pace.ticks : LONGEST_HOLE_TICKS);
  }

  /** After a restart, the sound or the clock may come before the first frame. */
  #hasJumped({ pid, dts, kind }: Unit): boolean {
    const step = ticksBetween(this.#lastTimes.get(pid) ?? dts, dts);
    this.#lastTimes.set(pid, dts);
    return (kind === "sound" || kind === "clock") && (step < 0 || step > TICKS_PER_SECOND);
  }

  #lengthOf(unit: Unit, end: number): number {
    return (unit.kind === "sound" && this.#soundTicks(unit, end)) || this.#pace.ticks;
  }
}
