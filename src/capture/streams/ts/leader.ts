/** One stream leads: its times are the ticks, and its keyframes the places to cut. */
import { TICKS_PER_SECOND, ticksBetween } from "../../../broadcast/pes.ts";
import type { Unit } from "../../../broadcast/units.ts";

const RANKS = { data: 0, clock: 1, sound: 2, picture: 3 };
/** A stream that is silent for so long, by the time of another, is not there. */
const PATIENCE_TICKS = 3 * TICKS_PER_SECOND;
/** Every PMT is sent at least twice a second (ETSI TR 101 290, 5.2.1). */
const TABLES_TICKS = 0.6 * TICKS_PER_SECOND;
const LONGEST_STEP_TICKS = TICKS_PER_SECOND / 2;
const MOST_WAITING_UNITS = 5000;

export interface Frame {
  lead: Unit;
  /** The units of other streams since the last frame. */
  before: Unit[];
}

export function isSameStream(one: Unit, other: Unit | undefined): boolean {
  return one.pid === other?.pid && one.kind === other.kind;
}

/**
 * The first picture that really comes leads, else sound, else a clock. What the tables list but nobody sends is passed
 * over, and a leader that falls silent is replaced.
 */
export class Election {
  #leader?: Unit;
  #waiting: Unit[] = [];
  readonly #waited = new Map<number, { dts: number; ticks: number }>();

  push(unit: Unit): Frame[] {
    const leader = this.#leader;
    if (isSameStream(unit, leader) || (leader && unit.isKey && RANKS[unit.kind] > RANKS[leader.kind]))
      return [this.#lead(unit)];
    this.#waiting.push(unit);
    const ticks = this.#wait(unit);
    const isOverdue = ticks > PATIENCE_TICKS || this.#waiting.length > MOST_WAITING_UNITS;
    return isOverdue || (!leader && isBestListed(unit, ticks)) ? this.#elect() : [];
  }

  end(): Frame[] {
    return this.#leader || this.#waiting.length === 0 ? [] : this.#elect();
  }

  /** The units after the last frame. */
  get waiting(): readonly Unit[] {
    return this.#waiting;
  }

  #lead(lead: Unit): Frame {
    this.#leader = lead;
    if (this.#waiting.length > 0) this.#waited.clear();
    return { lead, before: this.#waiting.splice(0) };
  }

  #wait({ pid, dts }: Unit): number {
    const last = this.#waited.get(pid) ?? { dts, ticks: 0 };
    const ticks = last.ticks + Math.max(0, Math.min(LONGEST_STEP_TICKS, ticksBetween(last.dts, dts)));
    this.#waited.set(pid, { dts, ticks });
    return ticks;
  }

  #elect(): Frame[] {
    const units = this.#waiting.splice(0);
    const best = units.reduce((best, unit) => (RANKS[unit.kind] > RANKS[best.kind] ? unit : best));
    const { tables } = units[units.length - 1];
    const frames: Frame[] = [];
    for (const unit of units) {
      if (unit.tables.programs.length < tables.programs.length) Object.assign(unit, { tables, patPosition: undefined });
      if (isSameStream(unit, best)) frames.push(this.#lead(unit));
      else this.#waiting.push(unit);
    }
    this.#waited.clear();
    return frames;
  }
}

function isBestListed({ kind, tables }: Unit, waitedTicks: number): boolean {
  if (tables.programs.length === 0 || !(tables.isWhole || waitedTicks > TABLES_TICKS)) return false;
  const hasPicture = tables.programs.some(({ streams }) => streams.some((stream) => stream.kind === "picture"));
  return kind === (hasPicture ? "picture" : "sound");
}
