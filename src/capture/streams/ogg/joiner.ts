import type { Joiner, Piece } from "../layout.ts";
import { FIRST, LAST, renderLastPage, renderPages } from "./page.ts";
import { type OggPiece, samplesIn } from "./piece.ts";

/**
 * Writes one logical stream, whatever the source's chain, because few players can seek in a chain or tell its length.
 * The price is that the few milliseconds of padding between two links are heard. A file begins with the packets that
 * its decoder needs and does not play, so that files decoded one by one have every sample once.
 */
export class OggJoiner implements Joiner {
  #serial?: number;
  #sequence = 0;
  #granule = 0;
  #previous?: Buffer;
  #isOpen = false;

  write(given: Piece): Buffer[] {
    const piece = given as OggPiece;
    const head = this.#isOpen ? [] : this.#open(piece);
    const packets = [...(head.length > 0 ? piece.priming : []), ...piece.packets].map(({ bytes }) => {
      this.#granule += piece.layout.codec.samplesIn(bytes, this.#previous);
      this.#previous = bytes;
      return { bytes, granule: this.#granule };
    });
    const last = packets[packets.length - 1];
    last.granule = Math.max(0, last.granule - (piece.padding ?? 0));
    this.#isOpen = piece.padding === undefined;
    return [...head, ...this.#pages(packets, this.#isOpen ? 0 : LAST)];
  }

  drain(): undefined {
    return undefined;
  }

  end(): Buffer[] {
    if (!this.#isOpen) return [];
    this.#isOpen = false;
    return [renderLastPage({ granule: this.#granule, serial: this.#serial ?? 0, sequence: this.#sequence })];
  }

  /** A source that came to a proper end and is opened again does make a second link. */
  #open({ layout, priming }: OggPiece): Buffer[] {
    this.#serial = this.#serial === undefined ? layout.serial : this.#serial + 1;
    [this.#sequence, this.#granule, this.#previous] = [0, 0, undefined];
    const [first, ...rest] = layout.codec.headers(samplesIn(priming)).map((bytes) => ({ bytes, granule: 0 }));
    return [...this.#pages([first], FIRST), ...this.#pages(rest, 0)];
  }

  #pages(packets: { bytes: Buffer; granule: number }[], flags: number): Buffer[] {
    const pages = renderPages(packets, { flags, serial: this.#serial ?? 0, sequence: this.#sequence });
    this.#sequence += pages.length;
    return pages;
  }
}
