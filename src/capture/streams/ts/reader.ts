import { lastSoundTicks } from "../../../broadcast/sound-length.ts";
import { UnitFinder } from "../../../broadcast/units.ts";
import { ByteQueue } from "../byte-queue.ts";
import type { Reader } from "../layout.ts";
import { Arrivals } from "./arrivals.ts";
import { Framer } from "./framer.ts";
import { withoutBrokenFrames } from "./last-frame.ts";
import { type TsLayout, tsLayout } from "./layout.ts";
import { Election, type Frame } from "./leader.ts";
import type { TsPiece } from "./piece.ts";
import { type SettledSpan, Settling } from "./settling.ts";
import { SpanCutter } from "./spans.ts";

/** So many bytes without a time are a stream of tables alone, and go on as they are, in smaller portions. */
const MOST_TIMELESS_BYTES = 2 ** 21;
const TIMELESS_PIECE_BYTES = 2 ** 15;
/** No frame is as large. */
const MOST_FRAME_BYTES = 2 ** 25;
const LARGE_PORTION_BYTES = 2 ** 18;

/**
 * Holds back the frame that is under way, so that pieces are whole frames of known length. At the start it waits up to
 * 4 s for a keyframe, and 3 s for a picture that the tables list.
 */
export class TsReader implements Reader {
  readonly #framer = new Framer();
  readonly #bytes = new ByteQueue();
  readonly #units = new UnitFinder();
  readonly #election = new Election();
  readonly #cutter = new SpanCutter(({ pid, position }, end) => lastSoundTicks(this.#bytes.peek(position, end), pid));
  readonly #settling = new Settling();
  readonly #arrivals = new Arrivals();
  #layout?: TsLayout;
  #hasTimes = false;
  #lastCut = 0;

  push(bytes: Buffer, atMs?: number): TsPiece[] {
    const spans = this.#read(this.#framer.push(bytes));
    if (!this.#hasTimes && atMs !== undefined) {
      this.#arrivals.add(this.#bytes.end, atMs);
      const isTimeless = this.#arrivals.isOverdue || this.#bytes.end > MOST_TIMELESS_BYTES;
      return isTimeless ? this.#piecesOf(this.#cutAsArrived()) : [];
    }
    const timeless = this.#lastCut > 0 ? TIMELESS_PIECE_BYTES : MOST_TIMELESS_BYTES;
    const isTooMuch = this.#bytes.end - this.#lastCut > (this.#hasTimes ? MOST_FRAME_BYTES : timeless);
    return this.#piecesOf(isTooMuch ? [...spans, ...this.#flush(false)] : spans);
  }

  end(isStopped = false): TsPiece[] {
    const read = this.#read(this.#framer.push(Buffer.alloc(0), true));
    const spans = [...(this.#hasTimes ? read : this.#cutAsArrived()), ...this.#flush(true)];
    // Joining spans changes them.
    const last = { ...spans[spans.length - 1] };
    const pieces = this.#piecesOf(spans);
    return pieces.map((piece) => (isStopped && piece === pieces.at(-1) ? withoutBrokenFrames(piece, last) : piece));
  }

  #cutAsArrived(): SettledSpan[] {
    return this.#arrivals.take().flatMap(({ end, ticks }) => {
      const tables = this.#lastCut > 0 ? this.#units.tables.packets : [];
      this.#lastCut = end;
      return this.#settling.push({ ...this.#cutter.flush(end, this.#units.lost, false, []), ticks, tables });
    });
  }

  #read(runs: Buffer[]): SettledSpan[] {
    return runs.flatMap((run) => {
      this.#bytes.push(run);
      const units = this.#units.push(run);
      this.#hasTimes ||= units.length > 0;
      return this.#cut(units.flatMap((unit) => this.#election.push(unit)));
    });
  }

  #cut(frames: Frame[]): SettledSpan[] {
    return frames.flatMap((frame) => {
      const span = this.#cutter.push(frame);
      if (!span) return [];
      // Tables that lead up to the frame may have gone with a flush.
      span.end = this.#lastCut = Math.max(span.end, this.#lastCut);
      return this.#settling.push(span);
    });
  }

  #flush(isLast: boolean): SettledSpan[] {
    const frames = this.#units.end().flatMap((unit) => this.#election.push(unit));
    const spans = this.#cut([...frames, ...this.#election.end()]);
    this.#lastCut = this.#bytes.end;
    const rest = this.#cutter.flush(this.#lastCut, this.#units.lost, isLast, this.#election.waiting);
    if (!rest.lead && this.#bytes.start > 0) rest.tables = this.#units.tables.packets;
    return [...spans, ...this.#settling.push(rest), ...this.#settling.end()];
  }

  #piecesOf(spans: SettledSpan[]): TsPiece[] {
    const joined: SettledSpan[] = [];
    // The first frame began in the portion before, so all that is joined to it is copied.
    const isLarge = this.#bytes.end - this.#bytes.start > LARGE_PORTION_BYTES;
    for (const span of spans) {
      const last = joined.at(-1);
      if (!last || span.canBegin || span.jumps || (isLarge && joined.length === 1)) joined.push(span);
      else Object.assign(last, { end: span.end, ticks: last.ticks + span.ticks, dropped: last.dropped + span.dropped });
    }
    // What lies before the first keyframe is of the same stream.
    const typical = spans.find(({ canBegin }) => canBegin) ?? spans.at(-1);
    if (typical) this.#layout ??= tsLayout(typical);
    return joined.flatMap((span) => (span.end > this.#bytes.start || span.ticks > 0 ? [this.#pieceOf(span)] : []));
  }

  #pieceOf(span: SettledSpan): TsPiece {
    const { lead, dts, ticks, canBegin, jumps, dropped, tables, isOrigin } = span;
    if (canBegin || !this.#layout) this.#layout = tsLayout(span, this.#layout);
    return {
      layout: this.#layout,
      bytes: this.#bytes.take(span.end),
      ticks,
      canBegin,
      ...(jumps && { jumps }),
      ...(dropped > 0 && { dropped }),
      lead: lead && { pid: lead.pid, dts: dts ?? lead.dts, pts: lead.pts },
      firstSounds: span.firstSounds,
      tables,
      isOrigin,
      carriesPes: this.#units.carriesPes,
    };
  }
}
