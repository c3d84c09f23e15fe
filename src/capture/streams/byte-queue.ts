/** Bytes that wait, copied only where what is taken spans two portions. */
export class ByteQueue {
  #portions: Buffer[] = [];
  /** Where the first waiting byte lies in the whole stream, and where the next to come will. */
  start = 0;
  end = 0;

  push(bytes: Buffer): void {
    if (bytes.length > 0) this.#portions.push(bytes);
    this.end += bytes.length;
  }

  /** Views of the bytes between two places in the whole stream. */
  peek(from: number, to: number): Buffer[] {
    const views: Buffer[] = [];
    for (let i = 0, at = this.start; i < this.#portions.length && at < to; at += this.#portions[i++].length) {
      const portion = this.#portions[i];
      if (at + portion.length > from) views.push(portion.subarray(Math.max(0, from - at), to - at));
    }
    return views;
  }

  /** All before a place in the whole stream. */
  take(to: number): Buffer {
    const views = this.peek(this.start, to);
    this.start = to;
    const last = views.at(-1);
    if (!last) return Buffer.alloc(0);
    const rest = this.#portions[views.length - 1].subarray(last.length);
    this.#portions.splice(0, views.length, ...(rest.length > 0 ? [rest] : []));
    return views.length === 1 ? last : Buffer.concat(views);
  }
}
