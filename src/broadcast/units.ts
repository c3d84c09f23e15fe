/** A transport stream as a row of units: the places where a frame or a packet of sound begins, with their times. */
import { type FrameStart, readFrameStart } from "./keyframes.ts";
import * as packet from "./packet.ts";
import { type PesHeader, readPesHeader } from "./pes.ts";
import { ProgramTracker, type Tables } from "./programs.ts";
import { anySoundFrame, type SoundFrame } from "./sound-frames.ts";
import { type Coding, guessCoding } from "./stream-types.ts";

/** Below it lie the PIDs of the standard tables. */
const FIRST_FREE_PID = 0x20;
/** The headers before a frame's first slice are far shorter than this. */
const LONGEST_HEAD_BYTES = 2 ** 13;
const MOST_WAITING_UNITS = 256;

export interface Unit extends FrameStart {
  pid: number;
  /** A `clock` is a PCR, which is all that can be read of a scrambled service. */
  kind: Coding["kind"] | "clock";
  codec: string;
  dts: number;
  pts: number;
  sound?: SoundFrame;
  /** In bytes from the start of the stream. */
  position: number;
  /** Where the tables begin that lie directly before it. */
  tablesPosition: number;
  /** Where among them the PAT lies, if every PMT follows it. */
  patPosition?: number;
  tables: Tables;
  /** Whether nothing of its PID came before. */
  isFirst: boolean;
  isDiscontinuous: boolean;
  /** How many packets were lost or damaged up to here, in all. */
  lost: number;
}

/** A frame of which too little has come to tell whether it is a keyframe. */
interface Undecided {
  unit: Unit;
  head: Uint8Array;
  length: number;
}

/** Looks at four bytes of most packets, and allocates only where a unit or a table begins. */
export class UnitFinder {
  /** By PID: 1 where PES packets have been seen. */
  readonly carriesPes = new Uint8Array(packet.PID_COUNT);
  readonly #programs = new ProgramTracker();
  readonly #counters = new Int8Array(packet.PID_COUNT).fill(-1);
  readonly #guesses = new Map<number, Coding | undefined>();
  readonly #undecided = new Map<number, Undecided>();
  readonly #heads = new Map<number, Uint8Array>();
  readonly #units: Unit[] = [];
  #position = 0;
  #lost = 0;
  #tablesPosition = 0;
  #patPosition = -1;

  get tables(): Tables {
    return this.#programs.tables;
  }

  get lost(): number {
    return this.#lost;
  }

  /** Takes whole packets, and gives the units that are now known, in their order. */
  push(bytes: Uint8Array): Unit[] {
    for (let at = 0; at < bytes.length; at += packet.PACKET_BYTES, this.#position += packet.PACKET_BYTES) {
      const pid = packet.pidOf(bytes, at);
      if (packet.isDamaged(bytes, at)) this.#lost++;
      else if (pid !== packet.NULL_PID && this.#read(bytes, at, pid)) continue;
      this.#tablesPosition = this.#position + packet.PACKET_BYTES;
    }
    const waiting = [...this.#undecided.values()].map(({ unit }) => this.#units.indexOf(unit));
    return this.#units.splice(0, Math.min(this.#units.length, ...waiting));
  }

  end(): Unit[] {
    this.#undecided.clear();
    return this.#units.splice(0);
  }

  /** Says whether it is a packet of a table. */
  #read(bytes: Uint8Array, at: number, pid: number): boolean {
    const isFirst = this.#counters[pid] < 0;
    const isRepeat = packet.hasPayload(bytes, at) && this.#count(bytes, at, pid);
    if (!this.carriesPes[pid] && (pid < FIRST_FREE_PID || this.#programs.wants(pid))) {
      if (pid === packet.PAT_PID && packet.startsUnit(bytes, at)) this.#patPosition = this.#position;
      this.#programs.push(bytes, at);
      if (this.#programs.wants(pid) || !readPesHeader(bytes, at)) return true;
    }
    const header = readPesHeader(bytes, at);
    if (header) {
      this.#begin(bytes, at, header, isFirst);
      return false;
    }
    // A PID may pass from a stream to a table when an encoder restarts.
    if (packet.startsUnit(bytes, at) && !packet.isScrambled(bytes, at)) this.carriesPes[pid] = 0;
    if (packet.hasPcr(bytes, at) && (!this.carriesPes[pid] || packet.isScrambled(bytes, at))) {
      const time = packet.pcrOf(bytes, at);
      this.#add(bytes, at, { kind: "clock", codec: "" }, time, time, true);
    }
    if (this.#undecided.size > 0 && !isRepeat) this.#decide(pid, bytes, packet.payloadStart(bytes, at), at);
    return false;
  }

  /** Says whether the packet is sent a second time, as it may be. */
  #count(bytes: Uint8Array, at: number, pid: number): boolean {
    const [counter, last] = [packet.counterOf(bytes, at), this.#counters[pid]];
    this.#counters[pid] = counter;
    if (last < 0 || counter === ((last + 1) & 15)) return false;
    if (counter === last) return true;
    // Many makers of HLS count from 0 in every segment.
    const startsAnew = packet.isDiscontinuous(bytes, at) || (counter === 0 && packet.startsUnit(bytes, at));
    if (!startsAnew) this.#lost += (counter - last - 1) & 15;
    return false;
  }

  #begin(bytes: Uint8Array, at: number, { streamId, dataStart, dts, pts }: PesHeader, isFirst: boolean): void {
    const pid = packet.pidOf(bytes, at);
    this.carriesPes[pid] = 1;
    if (dts === undefined || pts === undefined) return;
    this.#undecided.delete(pid);
    const data = bytes.subarray(dataStart, at + packet.PACKET_BYTES);
    const coding = this.#codingOf(pid, streamId, data);
    if (!coding) return;
    const unit = this.#add(bytes, at, coding, dts, pts, isFirst);
    if (coding.kind === "sound") unit.sound = anySoundFrame(data, 0);
    if (coding.kind !== "picture") return;
    unit.isKey = packet.isRandomAccess(bytes, at);
    const head = this.#heads.get(pid) ?? new Uint8Array(LONGEST_HEAD_BYTES + packet.PACKET_BYTES);
    this.#heads.set(pid, head);
    this.#undecided.set(pid, { unit, head, length: 0 });
    this.#decide(pid, bytes, dataStart, at);
  }

  #codingOf(pid: number, streamId: number, data: Uint8Array): Coding | undefined {
    for (const { streams } of this.tables.programs) {
      for (const stream of streams) if (stream.pid === pid) return stream;
    }
    if (!this.#guesses.get(pid)) this.#guesses.set(pid, guessCoding(streamId, data));
    return this.#guesses.get(pid);
  }

  #add(bytes: Uint8Array, at: number, of: Pick<Unit, "kind" | "codec">, dts: number, pts: number, isFirst: boolean) {
    const { tables } = this;
    const bytesSincePat = this.#patPosition < this.#tablesPosition ? -1 : this.#position - this.#patPosition;
    const unit: Unit = {
      pid: packet.pidOf(bytes, at),
      kind: of.kind,
      codec: of.codec,
      dts,
      pts,
      isKey: true,
      size: undefined,
      sound: undefined,
      position: this.#position,
      tablesPosition: this.#tablesPosition,
      patPosition: bytesSincePat >= tables.packets.length * packet.PACKET_BYTES ? this.#patPosition : undefined,
      tables,
      isFirst,
      isDiscontinuous: packet.isDiscontinuous(bytes, at),
      lost: this.#lost,
    };
    this.#units.push(unit);
    for (const [pid, waiting] of this.#undecided) {
      if (this.#units.at(-MOST_WAITING_UNITS) === waiting.unit) this.#undecided.delete(pid);
    }
    return unit;
  }

  #decide(pid: number, bytes: Uint8Array, from: number, at: number): void {
    const waiting = this.#undecided.get(pid);
    if (!waiting) return;
    const { unit, head } = waiting;
    for (let i = from; i < at + packet.PACKET_BYTES; i++) head[waiting.length++] = bytes[i];
    const start = readFrameStart(unit.codec, head.subarray(0, waiting.length), unit.isKey);
    if (start) Object.assign(unit, start);
    if (start || waiting.length >= LONGEST_HEAD_BYTES) this.#undecided.delete(pid);
  }
}
