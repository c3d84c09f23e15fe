import { GatheringReader } from "../gathering.ts";
import { codecNameOf, codecOf } from "./codecs.ts";
import { oggLayout } from "./layout.ts";
import { CONTINUED, FIRST, LAST, PAGE_MARK, type Page, readPage } from "./page.ts";
import { type OggLayout, type OggPacket, type OggPiece, primingOf, samplesIn } from "./piece.ts";

/** Comments may hold a cover. */
const LONGEST_PACKET_BYTES = 2 ** 24;
const MOST_HEADERS = 128;

/** One logical stream of a chain. */
interface Link {
  serial: number;
  sequence: number;
  headers: Buffer[];
  layout?: OggLayout;
  /** Of its last page of sound. */
  granule?: number;
  /** The parts of a packet that goes on. */
  unfinished: Buffer[];
}

/**
 * Reads one stream of sound, or a chain of them. Time is counted from the packets themselves, since a listener who
 * joins an Icecast stream gets its headers and then pages from the middle.
 */
export class OggReader extends GatheringReader {
  readonly #pieces: OggPiece[] = [];
  #link?: Link;
  #layout?: OggLayout;
  #priming: OggPacket[] = [];
  #samplesToSkip = 0;
  /** The last page of a link waits until it is known whether another follows. */
  #closing?: { piece: OggPiece; padding: number };

  protected read(bytes: Buffer, position: number, isLast: boolean): { at: number; wanted?: number } {
    let at = 0;
    for (let mark = bytes.indexOf(PAGE_MARK); mark >= 0; mark = bytes.indexOf(PAGE_MARK, at)) {
      const page = readPage(bytes, mark);
      if (typeof page === "number" && !isLast) return { at: mark, wanted: page };
      at = mark + (typeof page === "object" ? page.length : 1);
      if (typeof page !== "object") continue;
      this.wholeBytes = position + at;
      this.#readPage(page);
    }
    return { at: Math.max(at, bytes.length - PAGE_MARK.length) };
  }

  protected take(isLast: boolean): OggPiece[] {
    if (isLast && this.#closing) {
      const { piece, padding } = this.#closing;
      this.#pieces.push({ ...piece, ticks: piece.ticks - padding, padding });
      this.#closing = undefined;
    }
    return this.#pieces.splice(0);
  }

  #readPage(page: Page): void {
    if (page.flags & FIRST && codecNameOf(page.packets[0]))
      this.#link = { serial: page.serial, sequence: page.sequence - 1, headers: [], unfinished: [] };
    const link = this.#link;
    if (link?.serial !== page.serial) return;
    const missing = Math.max(0, page.sequence - link.sequence - 1);
    if (page.sequence !== link.sequence + 1) link.unfinished = [];
    link.sequence = page.sequence;
    const packets = wholePackets(link, page);
    while (!link.layout && packets.length > 0) this.#readHeader(link, packets.splice(0, 1)[0], missing > 0);
    if (link.layout && packets.length > 0) this.#readSound(link, link.layout, page, packets, missing);
  }

  #readHeader(link: Link, packet: Buffer, isBroken: boolean): void {
    if (isBroken || link.headers.length >= MOST_HEADERS) link.headers = [];
    link.headers.push(packet);
    const codec = codecOf(link.headers);
    if (!codec?.sound.sampleRate) return;
    link.layout = oggLayout(codec, link.serial);
    if (!this.#layout || !link.layout.continues(this.#layout)) {
      this.#priming = [];
      this.#samplesToSkip = codec.skippedSamples;
    }
    this.#layout = link.layout;
  }

  #readSound(link: Link, layout: OggLayout, page: Page, bodies: Buffer[], missing: number): void {
    const priming = this.#priming;
    const packets = bodies.map((bytes, i) => ({
      bytes,
      samples: layout.codec.samplesIn(bytes, bodies[i - 1] ?? priming.at(-1)?.bytes),
    }));
    this.#priming = primingOf([...priming, ...packets], layout.codec);
    const samples = samplesIn(packets);
    const ticks = Math.max(0, samples - this.#samplesToSkip);
    this.#samplesToSkip -= samples - ticks;
    const piece: OggPiece = { layout, bytes: Buffer.concat(bodies), ticks, canBegin: true, packets, priming };
    if (missing > 0 && link.granule !== undefined) piece.dropped = missing;

    if (this.#closing) this.#pieces.push(this.#closing.piece);
    const padding = Math.max(0, Math.min(ticks, samples - (page.granule - (link.granule ?? 0))));
    this.#closing = page.flags & LAST ? { piece, padding } : undefined;
    if (!this.#closing) this.#pieces.push(piece);
    link.granule = page.granule;
  }
}

function wholePackets(link: Link, { flags, packets, rest }: Page): Buffer[] {
  const begun = link.unfinished;
  if (flags & CONTINUED && packets.length === 0) {
    const fits = begun.reduce((sum, { length }) => sum + length, 0) < LONGEST_PACKET_BYTES;
    link.unfinished = begun.length > 0 && rest && fits ? [...begun, rest] : [];
    return [];
  }
  link.unfinished = rest ? [rest] : [];
  if (!(flags & CONTINUED)) return [...packets];
  return [...(begun.length > 0 ? [Buffer.concat([...begun, packets[0]])] : []), ...packets.slice(1)];
}
