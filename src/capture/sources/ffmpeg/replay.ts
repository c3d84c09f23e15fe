/** Bytes that can be read again from their start, until they are no longer needed. */
export class Replay {
  readonly #source: AsyncIterator<Buffer>;
  /** Asked for, in order. A read that was abandoned may have left the last one waiting. */
  readonly #kept: Promise<IteratorResult<Buffer>>[] = [];
  #keeps = true;
  #reads = 0;

  constructor(source: AsyncIterable<Buffer>) {
    this.#source = source[Symbol.asyncIterator]();
  }

  /** Ends any earlier read. */
  read(): AsyncGenerator<Buffer> {
    return this.#from(++this.#reads);
  }

  /** The latest read is the last. */
  forget(): void {
    this.#keeps = false;
  }

  async *#from(read: number): AsyncGenerator<Buffer> {
    let index = 0;
    while (read === this.#reads) {
      if (!this.#keeps) index -= this.#kept.splice(0, index).length;
      this.#kept[index] ??= this.#source.next();
      const next = await this.#kept[index++];
      if (next.done) return;
      yield next.value;
    }
  }
}
