/** Decides which pieces are recorded, and where files end. It does no I/O and reads no clock. */
import { formatTime } from "../../dsp/time.ts";
import type { RecordSettings } from "../../schedule/channels/settings.ts";
import type { Arrival } from "../feed.ts";
import { cutArrival, endOf, lastOf, Ring } from "../past.ts";
import type { Layout } from "../streams/layout.ts";
import type { Cue, Step, TakeState, Title } from "./steps.ts";
import { Tally } from "./tally.ts";

/** Kept from before a signal, since a sound begins under any threshold. */
const ATTACK_SECONDS = 0.25;
/** The feed's time goes back further than this only when the clock is set. */
const CLOCK_SET_MS = 1000;

export interface CutRules extends RecordSettings {
  fromMs?: number;
  untilMs?: number;
  /** The first instant after another at which the clock asks for a new file. */
  nextSplitMs?: (afterMs: number) => number;
}

/** Whatever is due happens at the first place from then on where a file can begin. */
export class Cutter {
  state: TakeState = "armed";
  durationSeconds: number | undefined;
  untilMs: number | undefined;
  readonly tally: Tally;
  readonly #rules: CutRules;
  readonly #tell: (step: Step) => void;
  readonly #leadSeconds: number;
  readonly #lead: Ring;
  readonly #cues: Cue[] = [];
  #wantsPause = false;
  #wantsSplit = false;
  #hasSignal = false;
  /** The recorded time at which the silence began. */
  #silentFrom = 0;
  #splitMs: number | undefined;
  #title: string | undefined;
  /** Of the open file. */
  #layout: Layout | undefined;
  #follows = false;
  #awaitsGap = false;
  #endMs = -Infinity;

  constructor(rules: CutRules, tell: (step: Step) => void) {
    this.#rules = rules;
    this.#tell = tell;
    this.durationSeconds = rules.durationSeconds;
    this.untilMs = rules.untilMs;
    this.tally = new Tally(rules);
    this.#leadSeconds = Math.max(rules.preRollSeconds ?? 0, ATTACK_SECONDS);
    this.#lead = new Ring(this.#leadSeconds);
  }

  cue(cue: Cue): void {
    this.#cues.splice(this.#cues.findLastIndex(({ atMs }) => atMs <= cue.atMs) + 1, 0, cue);
  }

  /** The first title was playing already, and a stream repeats its title when it is reopened. */
  title(title: Title): void {
    if (title.text === this.#title) return;
    if (this.#title !== undefined && this.#rules.atTitles === "split") this.#wantsSplit = true;
    this.#title = title.text;
    this.#tell(title);
  }

  push(arrival: Arrival): void {
    if (arrival.atMs < this.#endMs - CLOCK_SET_MS) {
      for (const cue of this.#cues) cue.atMs = Math.min(cue.atMs, arrival.atMs);
      this.#splitMs = undefined;
    }
    if (!arrival.follows) this.#follows = this.#awaitsGap = false;
    this.#take(arrival);
  }

  end(reason?: string): void {
    if (this.state === "ended") return;
    for (const cue of this.#cues.splice(0)) if (cue.type === "mark") this.#obey(cue);
    this.#close();
    this.#become("ended", this.#endMs, reason);
  }

  #take(whole: Arrival): void {
    const { layout } = whole.piece;
    let passed = 0;
    // From the whole piece's start, so that two takes find the same place for an instant, whatever else they cut.
    const ticksTo = (atMs = Infinity) => Math.round(((atMs - whole.atMs) * layout.ticksPerSecond) / 1000) - passed;
    for (let rest: Arrival | undefined = whole; rest; ) {
      this.#endMs = rest.atMs;
      while (ticksTo(this.#cues[0]?.atMs) <= 0) this.#obey(this.#cues.splice(0, 1)[0]);
      if (rest.piece.canBegin) this.#decide(rest, ticksTo);
      const parts: Arrival[] = cutArrival(rest, Math.max(1, this.#ticksToNext(rest, ticksTo))) ?? [rest];
      this.#pass(parts[0]);
      passed += parts[0].piece.ticks;
      rest = parts[1];
    }
    this.#endMs = endOf(whole);
    // The next piece may be long in coming.
    if (layout.kind === "pcm" && this.tally.ticksTo(this.durationSeconds ?? Infinity, whole.piece) <= 0) this.end();
  }

  #obey({ type, atMs, label }: Cue): void {
    if (type === "pause" || type === "resume") this.#wantsPause = type === "pause";
    else if (type === "signal" || type === "silence") {
      this.#hasSignal = type === "signal";
      this.#silentFrom = this.tally.seconds;
    } else if (type === "split" || (type === "pause-ends" && this.#rules.atPauses === "split")) this.#wantsSplit = true;
    else if (this.state === "recording" || (this.state === "paused" && type === "mark")) {
      this.#tell({ type: "mark", kind: type === "mark" ? "user" : "pause", atMs, label });
    }
  }

  #decide(rest: Arrival, ticksTo: (atMs?: number) => number): void {
    const { piece, atMs } = rest;
    const { rearm, stopAfterSilenceSeconds = 0, nextSplitMs, reopenAtSplit } = this.#rules;
    if (this.state === "armed" && ticksTo(this.untilMs) > 0 && this.#mayBegin(ticksTo)) this.#begin(rest);
    if (ticksTo(this.untilMs) <= 0 || this.tally.ticksTo(this.durationSeconds ?? Infinity, piece) <= 0) this.end();
    if (this.state === "armed" || this.state === "ended") return;
    if (this.#ticksToSilence(rest) <= 0) {
      const reason = `after ${formatTime(stopAfterSilenceSeconds)} of silence`;
      this.#close();
      if (rearm) this.#become("armed", atMs, reason);
      else this.end(reason);
      return;
    }
    if (this.#wantsPause !== (this.state === "paused")) this.#become(this.#wantsPause ? "paused" : "recording", atMs);
    const isHour = ticksTo(this.#splitMs) <= 0;
    if (isHour || this.#splitMs === undefined) {
      this.#splitMs = nextSplitMs?.(Math.max(atMs, this.#splitMs ?? atMs));
    }
    if (this.#layout && (this.#wantsSplit || isHour || this.tally.ticksToSplit(piece) <= 0)) {
      this.#close();
      this.#awaitsGap = reopenAtSplit === true;
      if (reopenAtSplit) this.#tell({ type: "reopen" });
    }
    this.#wantsSplit = false;
    if (this.#layout && piece.layout !== this.#layout && !piece.layout.continues(this.#layout)) this.#close();
    if (!this.#layout) this.tally.beginFile(piece);
  }

  get #needsSignal(): boolean {
    return this.#rules.startOnSignal === true || this.tally.seconds > 0;
  }

  get #beginMs(): number {
    const { fromMs = -Infinity, preRollSeconds = 0 } = this.#rules;
    return this.#needsSignal ? fromMs : fromMs - 1000 * preRollSeconds;
  }

  #mayBegin(ticksTo: (atMs?: number) => number): boolean {
    return ticksTo(this.#beginMs) <= 0 && !this.#wantsPause && (this.#hasSignal || !this.#needsSignal);
  }

  #begin({ atMs, follows }: Arrival): void {
    const lead = lastOf(follows ? this.#lead.news() : [], this.#leadSeconds).filter((news) => news.type === "piece");
    this.#lead.clear();
    this.#silentFrom = this.tally.seconds;
    this.#splitMs = undefined;
    this.#become("recording", lead[0]?.atMs ?? atMs);
    for (const arrival of lead) this.#take(arrival);
  }

  #ticksToSilence({ piece }: Arrival): number {
    const { stopAfterSilenceSeconds = Infinity } = this.#rules;
    return this.#hasSignal ? Infinity : this.tally.ticksTo(this.#silentFrom + stopAfterSilenceSeconds, piece);
  }

  #ticksToNext(rest: Arrival, ticksTo: (atMs?: number) => number): number {
    if (this.state === "ended") return Infinity;
    const cued = Math.min(ticksTo(this.#cues[0]?.atMs), ticksTo(this.untilMs));
    if (this.state === "armed") {
      const isHeldUp = ticksTo(this.#beginMs) <= 0 && !this.#mayBegin(ticksTo);
      return isHeldUp ? cued : Math.min(cued, ticksTo(this.#beginMs));
    }
    const isOverdue = this.#wantsSplit || this.#wantsPause !== (this.state === "paused");
    if (isOverdue || !(this.#follows || rest.piece.canBegin)) return 0;
    if (this.state === "paused" || this.#awaitsGap) return Math.min(cued, ticksTo(this.#splitMs));
    const counted = [this.tally.ticksTo(this.durationSeconds ?? Infinity, rest.piece), this.#ticksToSilence(rest)];
    return Math.min(cued, ticksTo(this.#splitMs), this.tally.ticksToSplit(rest.piece), ...counted);
  }

  #pass(arrival: Arrival): void {
    const { piece } = arrival;
    const goesOn =
      this.#follows && this.#layout && (piece.layout === this.#layout || piece.layout.continues(this.#layout));
    if (this.state === "recording" && !this.#awaitsGap && (goesOn || piece.canBegin)) {
      this.#tell(arrival.follows === this.#follows ? arrival : { ...arrival, follows: this.#follows });
      this.tally.add(piece);
      this.#layout = piece.layout;
      this.#follows = true;
      return;
    }
    this.#follows = false;
    if (this.state === "armed" && this.#needsSignal) this.#lead.add(arrival);
    this.#tell({ type: "skip", piece });
  }

  #close(): void {
    if (this.#layout) this.#tell({ type: "close" });
    this.#layout = undefined;
  }

  #become(state: TakeState, atMs: number, reason?: string): void {
    this.state = state;
    this.#tell({ type: "state", state, atMs, reason });
  }
}
