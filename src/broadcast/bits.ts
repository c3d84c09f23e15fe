/** Reads the fields of a video header. Past the end, all bits are zero. */
export class Bits {
  readonly #bytes: Uint8Array;
  #position = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  /** H.264 and HEVC put a 3 after two zeros, so that nothing looks like a start code. */
  static unescaped(bytes: Uint8Array): Bits {
    return new Bits(bytes.filter((byte, i) => byte !== 3 || bytes[i - 1] !== 0 || bytes[i - 2] !== 0));
  }

  get isPastEnd(): boolean {
    return this.#position > 8 * this.#bytes.length;
  }

  skip(count: number): void {
    this.#position += count;
  }

  read(count: number): number {
    let value = 0;
    for (let i = 0; i < count; i++, this.#position++) {
      value = 2 * value + ((this.#bytes[this.#position >> 3] >> (7 - (this.#position & 7))) & 1);
    }
    return value;
  }

  /** An exponential Golomb code. */
  unsigned(): number {
    let zeros = 0;
    while (zeros < 32 && !this.read(1)) zeros++;
    return 2 ** zeros - 1 + this.read(zeros);
  }

  signed(): number {
    const code = this.unsigned();
    return code % 2 ? (code + 1) / 2 : -code / 2;
  }
}
