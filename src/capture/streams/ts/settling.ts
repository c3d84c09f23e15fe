/** Spans wait at the start and after a jump, until it is known where a file can begin, and with what sound. */
import { TICKS_PER_SECOND } from "../../../broadcast/pes.ts";
import type { ElementaryStream } from "../../../broadcast/programs.ts";
import type { Unit } from "../../../broadcast/units.ts";
import type { Span } from "./spans.ts";

/** A source that gives nothing for much longer is taken for dead. */
const KEYFRAME_TICKS = 4 * TICKS_PER_SECOND;
const SOUND_TICKS = TICKS_PER_SECOND;
const MOST_SPANS = 2000;

export interface SettledSpan extends Span {
  /** Where the source's time is new: the first unit of each sound that belongs to the leader. */
  firstSounds?: Unit[];
}

/** The streams of the service that a unit belongs to. */
export function serviceOf({ pid, tables }: Unit): ElementaryStream[] | undefined {
  return tables.programs.find(({ streams, pcrPid }) => pcrPid === pid || streams.some((stream) => stream.pid === pid))
    ?.streams;
}

export class Settling {
  /** Those before the first keyframe. Nothing once it has come, or is overdue. */
  #early?: Span[] = [];
  #hasBegun = false;
  #held: SettledSpan[] = [];

  push(span: Span): SettledSpan[] {
    const ready = span.jumps ? this.#held.splice(0) : [];
    if (this.#early && !span.canBegin && !isOver(this.#early, KEYFRAME_TICKS)) {
      this.#early.push(span);
      return [];
    }
    const isNew = span.jumps || (span.canBegin && !this.#hasBegun);
    this.#hasBegun ||= span.canBegin;
    ready.push(...(this.#early ?? []));
    this.#early = undefined;
    if (!isNew && this.#held.length === 0) return [...ready, span];

    this.#held.push(isNew ? { ...span, firstSounds: [] } : span);
    const { lead, firstSounds = [] } = this.#held[0];
    const listed = lead && serviceOf(lead)?.flatMap(({ kind, pid }) => (kind === "sound" ? [pid] : []));
    for (const unit of span.lead ? [span.lead, ...span.others] : []) {
      const belongs = unit.kind === "sound" && (listed?.includes(unit.pid) ?? true);
      if (belongs && !firstSounds.some(({ pid }) => pid === unit.pid)) firstSounds.push(unit);
    }
    const isSettled = !lead || firstSounds.length >= (listed?.length ?? 1) || isOver(this.#held, SOUND_TICKS);
    return isSettled ? [...ready, ...this.#held.splice(0)] : ready;
  }

  /** All that waits. A short stream in which no keyframe was found is kept from its first byte. */
  end(): SettledSpan[] {
    const [first, ...rest] = this.#early ?? [];
    if (!first) return this.#held.splice(0);
    this.#early = undefined;
    const { lead, dts, frameTicks } = first.lead || !rest[0] ? first : rest[0];
    return [{ ...first, lead, dts, frameTicks, canBegin: true, isOrigin: true, tables: [] }, ...rest];
  }
}

function isOver(spans: Span[], ticks: number): boolean {
  return spans.length > MOST_SPANS || spans.reduce((sum, span) => sum + span.ticks, 0) > ticks;
}
