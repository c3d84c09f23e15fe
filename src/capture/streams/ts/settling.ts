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
  /** It begins a file for the sake of its sound. No picture can be decoded until the next that can begin. */
  awaitsPicture?: boolean;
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

  push(span: SettledSpan): SettledSpan[] {
    if (this.#early && !span.canBegin) return this.#wait(this.#early, span);
    const ready = span.jumps ? this.#held.splice(0) : [];
    const isNew = span.jumps || (span.canBegin && !this.#hasBegun);
    this.#hasBegun ||= span.canBegin && !span.awaitsPicture;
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
    const early = this.#early ?? [];
    if (early.length === 0) return this.#held.splice(0);
    this.#early = undefined;
    return fromFirstByte(early);
  }

  /** A keyframe that is overdue may never come, and the sound must not be lost with it. */
  #wait(early: Span[], span: Span): SettledSpan[] {
    early.push(span);
    if (!isOver(early, KEYFRAME_TICKS)) return [];
    this.#early = undefined;
    if (!early.some(({ others }) => others.some(({ kind }) => kind === "sound"))) return early;
    const [first, ...rest] = fromFirstByte(early);
    return [{ ...first, awaitsPicture: true }, ...rest].flatMap((kept) => this.push(kept));
  }
}

function fromFirstByte([first, ...rest]: Span[]): Span[] {
  const { lead, dts, frameTicks } = first.lead || !rest[0] ? first : rest[0];
  return [{ ...first, lead, dts, frameTicks, canBegin: true, isOrigin: true, tables: [] }, ...rest];
}

function isOver(spans: Span[], ticks: number): boolean {
  return spans.length > MOST_SPANS || spans.reduce((sum, span) => sum + span.ticks, 0) > ticks;
}
