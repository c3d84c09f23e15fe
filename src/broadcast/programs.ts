/** Which services a transport stream carries, from its PAT and PMTs (ISO/IEC 13818-1, 2.4.4.3 and 2.4.4.8). */
import { PAT_PID, pidOf } from "./packet.ts";
import { lengthAt, type Section, SectionReader } from "./sections.ts";
import { type Coding, codingOf, type Descriptor } from "./stream-types.ts";

const PAT_ID = 0;
const PMT_ID = 2;
const HEADER_BYTES = 8;
const CHECKSUM_BYTES = 4;

export interface ElementaryStream extends Coding {
  pid: number;
  streamType: number;
  descriptors: Descriptor[];
}

export interface Program {
  /** The service id. */
  number: number;
  pcrPid: number;
  streams: ElementaryStream[];
}

/** The tables at one moment. It never changes. */
export interface Tables {
  /** Those whose PMT has come. */
  programs: Program[];
  /** Whether that is all that the PAT lists. */
  isWhole: boolean;
  /** The PAT and then the PMTs, as they were last sent. */
  packets: Uint8Array[];
}

function readDescriptors(bytes: Uint8Array): Descriptor[] {
  const descriptors: Descriptor[] = [];
  for (let at = 0; at + 2 <= bytes.length; at += 2 + bytes[at + 1]) {
    descriptors.push({ tag: bytes[at], body: bytes.subarray(at + 2, at + 2 + bytes[at + 1]) });
  }
  return descriptors;
}

/** The PID of each program's PMT, by the program's number. */
function readPat(section: Uint8Array): Map<number, number> {
  const pids = new Map<number, number>();
  for (let at = HEADER_BYTES; at + 4 <= section.length - CHECKSUM_BYTES; at += 4) {
    const number = (section[at] << 8) | section[at + 1];
    // Number 0 points to the network's table.
    if (number > 0) pids.set(number, pidOf(section, at + 1));
  }
  return pids;
}

function readPmt(section: Uint8Array): Program {
  const streams: ElementaryStream[] = [];
  for (let at = HEADER_BYTES + 4 + lengthAt(section, 10); at + 5 <= section.length - CHECKSUM_BYTES; ) {
    const end = at + 5 + lengthAt(section, at + 3);
    const [streamType, descriptors] = [section[at], readDescriptors(section.subarray(at + 5, end))];
    streams.push({ pid: pidOf(section, at), streamType, descriptors, ...codingOf(streamType, descriptors) });
    at = end;
  }
  return { number: (section[3] << 8) | section[4], pcrPid: pidOf(section, 7), streams };
}

/** Follows the tables as they change. Of a PAT in several sections, which takes 254 programs, it knows the first. */
export class ProgramTracker {
  readonly #readers = new Map([[PAT_PID, new SectionReader()]]);
  readonly #packets = new Map<number, Uint8Array[]>();
  readonly #programs = new Map<number, Program & { pmtPid: number; checksum: string }>();
  #listed = Number.POSITIVE_INFINITY;
  #tables?: Tables;

  get tables(): Tables {
    this.#tables ??= {
      programs: [...this.#programs.values()],
      isWhole: this.#programs.size >= this.#listed,
      packets: ([] as Uint8Array[]).concat(...this.#packets.values()),
    };
    return this.#tables;
  }

  /** Whether a PID is that of the PAT or of a PMT. */
  wants(pid: number): boolean {
    return this.#readers.has(pid);
  }

  push(bytes: Uint8Array, at: number): void {
    const pid = pidOf(bytes, at);
    for (const section of this.#readers.get(pid)?.push(bytes, at) ?? []) {
      const [id, flags, , , , version, part] = section.bytes;
      const isInForce = flags & 0x80 && version & 1 && part === 0;
      if (!isInForce || id !== (pid === PAT_PID ? PAT_ID : PMT_ID)) continue;
      if (pid === PAT_PID) this.#takePat(section);
      else this.#takePmt(section, pid);
      this.#packets.set(pid, section.packets);
      this.#tables = undefined;
    }
  }

  #takePat({ bytes }: Section): void {
    const listed = readPat(bytes);
    this.#listed = listed.size;
    const pids = new Set([PAT_PID, ...listed.values()]);
    for (const pid of pids) if (!this.wants(pid)) this.#readers.set(pid, new SectionReader());
    for (const pid of this.#readers.keys()) {
      if (pids.has(pid)) continue;
      this.#readers.delete(pid);
      this.#packets.delete(pid);
    }
    for (const [number, { pmtPid }] of this.#programs) if (listed.get(number) !== pmtPid) this.#programs.delete(number);
  }

  /** The version is no guide to change, since an encoder that restarts with other settings begins again at 0. */
  #takePmt({ bytes }: Section, pmtPid: number): void {
    const checksum = bytes.subarray(-CHECKSUM_BYTES).join();
    const number = (bytes[3] << 8) | bytes[4];
    if (this.#programs.get(number)?.checksum !== checksum)
      this.#programs.set(number, { ...readPmt(bytes), pmtPid, checksum });
  }
}
