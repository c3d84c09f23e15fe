/** What a file has had of one PID, and how its counters and times are moved so that they go on. */
import * as packet from "../../../broadcast/packet.ts";
import { type PesHeader, shiftPesTimes, TICKS_PER_SECOND, ticksBetween, wrapped } from "../../../broadcast/pes.ts";
import { lastSoundTicks } from "../../../broadcast/sound-length.ts";

/** A time that lies further back than this does not overlap: it belongs to another clock. */
export const LONGEST_OVERLAP_TICKS = 2 * TICKS_PER_SECOND;
/** Shorter than any frame of sound, so that time still rises. */
const HARMLESS_OVERLAP_TICKS = TICKS_PER_SECOND / 200;
const MOST_RUNS = 64;

/** The times of one clock, as they are written. */
class Clock {
  offset = 0;
  last?: number;

  /** After a jump it keeps its offset while that fits better: another service's time did not jump with the leader's. */
  offsetFor(time: number, offset: number, follows: boolean): number {
    if (offset === this.offset || this.last === undefined || !follows) return offset;
    const [old, fresh] = [this.offset, offset].map((shift) => ticksBetween(this.last ?? 0, time + shift));
    return old > 0 && old < TICKS_PER_SECOND && (fresh <= 0 || old < fresh) ? this.offset : offset;
  }
}

export class Track {
  readonly #pid: number;
  readonly #times = new Clock();
  readonly #pcr = new Clock();
  #counter = -1;
  /** Nothing until the first packet after a splice. */
  #counterShift: number | undefined = 0;
  #follows = true;
  #notBefore?: number;
  /** The packets from the beginning of its last PES packet on, unless that is a picture's. */
  #runs: Uint8Array[] = [];
  /** Whether the file has the beginning of what is now being sent, and how much of that is still to come. */
  isInside = false;
  bytesLeft = 0;
  /** The latest time at which a frame is shown. */
  latestPts?: number;

  constructor(pid: number) {
    this.#pid = pid;
  }

  get lastDts(): number | undefined {
    return this.#times.last;
  }

  /** The earliest time at which its next PES packet can lie. */
  get end(): number | undefined {
    if (this.lastDts === undefined) return undefined;
    return this.lastDts + (lastSoundTicks(this.#runs, this.#pid) ?? 1);
  }

  splice(follows: boolean, isLeader: boolean): void {
    const { end, lastDts = 0 } = this;
    this.#notBefore = end === undefined || isLeader ? undefined : Math.max(lastDts + 1, end - HARMLESS_OVERLAP_TICKS);
    this.#follows = follows && !isLeader;
    if (this.#counter >= 0) this.#counterShift = undefined;
    if (!follows) this.leave();
  }

  leave(): void {
    this.isInside = false;
    this.bytesLeft = 0;
  }

  /** Is told of each piece before its packets. */
  note(bytes: Uint8Array): void {
    if (this.bytesLeft > 0 && this.#runs.length > 0 && this.#runs.length < MOST_RUNS) this.#runs.push(bytes);
  }

  /** Begins the PES packet at `at` of `source`, and of `out` if that is a copy. Refuses one that would overlap. */
  begin(header: PesHeader, source: Uint8Array, at: number, out: Uint8Array, offset: number): boolean {
    if (header.dts !== undefined && header.pts !== undefined) {
      const shift = this.#times.offsetFor(header.dts, offset, this.#follows);
      const [dts, pts] = [wrapped(header.dts + shift), wrapped(header.pts + shift)];
      const overlap = this.#notBefore === undefined || shift !== offset ? 0 : ticksBetween(dts, this.#notBefore);
      if (overlap > 0 && overlap < LONGEST_OVERLAP_TICKS) return false;
      if (shift === offset) this.#notBefore = undefined;
      if (shift !== 0) shiftPesTimes(out, at, shift);
      this.#times.offset = shift;
      this.#times.last = dts;
      if (this.latestPts === undefined || ticksBetween(this.latestPts, pts) > 0) this.latestPts = pts;
      this.#runs = header.streamId >> 4 === 0b1110 ? [] : [source.subarray(at)];
    }
    this.bytesLeft = header.length;
    return true;
  }

  /** Takes a packet into the file. `out` is changed only after a splice. */
  write(out: Uint8Array, at: number, offset: number, isSpliced: boolean): void {
    if (packet.hasPcr(out, at)) this.#writePcr(out, at, offset, isSpliced);
    if (packet.hasPayload(out, at)) {
      this.#counterShift ??= this.#counter + 1 - packet.counterOf(out, at);
      this.#counter = (packet.counterOf(out, at) + this.#counterShift) & 15;
      this.isInside = true;
      this.bytesLeft -= at + packet.PACKET_BYTES - packet.payloadStart(out, at);
    }
    if (isSpliced && this.#counter >= 0) packet.setCounter(out, at, this.#counter);
  }

  /** Encoders differ in how far the clock runs ahead of the frames, so it may have to stand still for a moment. */
  #writePcr(out: Uint8Array, at: number, offset: number, isSpliced: boolean): void {
    const clock = this.#pcr;
    clock.offset = clock.offsetFor(packet.pcrOf(out, at), offset, this.#follows);
    const time = packet.pcrOf(out, at) + clock.offset;
    const overlap = isSpliced && clock.last !== undefined ? ticksBetween(time, clock.last + 1) : 0;
    clock.last = wrapped(overlap > 0 && overlap < LONGEST_OVERLAP_TICKS ? time + overlap : time);
    if (isSpliced) packet.setPcr(out, at, clock.last);
  }
}
