import * as packet from "../../../broadcast/packet.ts";
import { readPesHeader, TICKS_PER_SECOND, ticksBetween } from "../../../broadcast/pes.ts";
import type { Joiner, Piece } from "../layout.ts";
import type { TsPiece } from "./piece.ts";
import { LONGEST_OVERLAP_TICKS, Track } from "./track.ts";

const { PACKET_BYTES } = packet;
const LONGEST_DRAIN_TICKS = 2 * TICKS_PER_SECOND;

/**
 * Passes the source's own bytes on, until a pause, a gap or a jump. From there on all times move by one offset, so
 * that sound stays in step. Where the 33-bit clock comes round nothing is changed, since it rises as the standard counts.
 *
 * Sound is parted between PES packets. After a pause, one that would overlap is left out. After a jump or a gap the
 * picture waits instead, so that nothing is lost. The times of a scrambled service cannot be moved.
 */
export class TsJoiner implements Joiner {
  readonly #byPid = new Array<Track | undefined>(packet.PID_COUNT).fill(undefined);
  readonly #tracks: Track[] = [];
  #hasBegun = false;
  #keepsTails = false;
  #isSpliced = false;
  #offset = 0;
  /** The leader, and when its next frame is due. */
  #due?: { pid: number; time: number };
  #drainedTicks = 0;

  write(given: Piece, follows: boolean): Buffer[] {
    const piece = given as TsPiece;
    const written: Buffer[] = [];
    if (!this.#hasBegun) {
      this.#hasBegun = true;
      this.#keepsTails = piece.isOrigin === true;
      if (piece.tables.length > 0) written.push(this.#pass(Buffer.concat(piece.tables), piece, false));
    } else if (!follows || piece.jumps) this.#splice(piece, follows);
    if (piece.lead) this.#due = { pid: piece.lead.pid, time: piece.lead.dts + this.#offset + piece.ticks };
    this.#drainedTicks = 0;
    return [...written, this.#pass(piece.bytes, piece, false)];
  }

  drain(piece: Piece): Buffer[] | undefined {
    if (this.#due && piece.canBegin) this.#byPid[this.#due.pid]?.leave();
    if (piece.jumps || this.#drainedTicks > LONGEST_DRAIN_TICKS) for (const track of this.#tracks) track.leave();
    if (piece.layout.kind !== "ts" || !this.#tracks.some(({ bytesLeft }) => bytesLeft > 0)) return undefined;
    this.#drainedTicks += piece.ticks;
    const rest = this.#pass(piece.bytes, piece as TsPiece, true);
    return rest.length > 0 ? [rest] : [];
  }

  restIn(later: Buffer): Buffer {
    const begunAnew = new Set<number>();
    const rest: Buffer[] = [];
    for (let at = 0; at + PACKET_BYTES <= later.length; at += PACKET_BYTES) {
      const pid = packet.pidOf(later, at);
      if (packet.startsUnit(later, at)) begunAnew.add(pid);
      const isTimed = this.#byPid[pid]?.lastDts !== undefined;
      if (isTimed && !begunAnew.has(pid) && packet.hasPayload(later, at))
        rest.push(later.subarray(at, at + PACKET_BYTES));
    }
    return Buffer.concat(rest);
  }

  #splice({ lead, firstSounds = [] }: TsPiece, follows: boolean): void {
    this.#isSpliced = true;
    this.#keepsTails &&= follows;
    if (lead && this.#due) {
      this.#offset = ticksBetween(lead.dts, this.#due.time);
      const { latestPts, lastDts } = this.#byPid[this.#due.pid] ?? {};
      if (latestPts !== undefined && lastDts !== undefined)
        this.#delay(lead.pts, latestPts + ticksBetween(lastDts, this.#due.time));
      for (const { pid, dts } of firstSounds) this.#delay(dts, this.#byPid[pid]?.end);
    }
    for (const track of this.#tracks) track.splice(follows, lead !== undefined && track === this.#byPid[lead.pid]);
  }

  /** Raises the offset so that a time of the source is written no earlier than `earliest`. */
  #delay(time: number, earliest: number | undefined): void {
    const overlap = earliest === undefined ? 0 : ticksBetween(time + this.#offset, earliest);
    if (overlap > 0 && overlap < LONGEST_OVERLAP_TICKS) this.#offset += overlap;
  }

  /** The packets that go into the file. They are copied only if any is changed or left out. */
  #pass(bytes: Buffer, { carriesPes }: TsPiece, isDraining: boolean): Buffer {
    for (const track of this.#tracks) track.note(bytes);
    let out = this.#isSpliced ? Buffer.from(bytes) : bytes;
    let length = 0;
    for (let at = 0; at < bytes.length; at += PACKET_BYTES) {
      const pid = packet.pidOf(bytes, at);
      const track = pid === packet.NULL_PID || packet.isDamaged(bytes, at) ? undefined : this.#trackOf(pid);
      const isWanted = isDraining ? isOwed(track, bytes, at) : !track || this.#takes(track, bytes, at, out, carriesPes);
      if (!isWanted) continue;
      track?.write(out, at, this.#offset, this.#isSpliced);
      if (length < at) {
        if (out === bytes) out = Buffer.from(bytes);
        out.copyWithin(length, at, at + PACKET_BYTES);
      }
      length += PACKET_BYTES;
    }
    return length < out.length ? out.subarray(0, length) : out;
  }

  #trackOf(pid: number): Track {
    const known = this.#byPid[pid];
    if (known) return known;
    const track = new Track(pid);
    this.#byPid[pid] = track;
    this.#tracks.push(track);
    return track;
  }

  #takes(track: Track, bytes: Buffer, at: number, out: Buffer, carriesPes: Uint8Array): boolean {
    if (!packet.startsUnit(bytes, at)) {
      if (track.isInside || this.#keepsTails || !carriesPes[packet.pidOf(bytes, at)]) return true;
      return !packet.hasPayload(bytes, at) || packet.isScrambled(bytes, at);
    }
    track.leave();
    const header = readPesHeader(bytes, at);
    return !header || track.begin(header, bytes, at, out, this.#offset);
  }
}

/** Whether a packet goes on with what the file has begun. */
function isOwed(track: Track | undefined, bytes: Buffer, at: number): boolean {
  if (packet.startsUnit(bytes, at)) track?.leave();
  return track !== undefined && track.bytesLeft > 0 && packet.hasPayload(bytes, at);
}
