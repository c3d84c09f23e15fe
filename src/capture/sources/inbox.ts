/** From events to iteration. A stream's own iterator drops what it holds when the stream fails; this does not. */
import type { Readable } from "node:stream";
import { onBeat } from "../beat.ts";
import type { Doze } from "./doze.ts";

const HELD_BYTES = 2 ** 20;
/** Not worth copying to join it to others. */
const LARGE_BYTES = 2 ** 18;

export class Inbox<Item> implements AsyncIterable<Item[]> {
  #items: Item[] = [];
  #ending?: { error?: unknown };
  #wake?: () => void;

  /** One that `canWait` is given out with the next that cannot, or at a `nudge`. */
  put(item: Item, canWait = false): void {
    if (this.#ending) return;
    this.#items.push(item);
    if (!canWait) this.nudge();
  }

  readonly nudge = (): void => this.#wake?.();

  /** What was put in before is still given out. Only the first end counts. */
  readonly end = (error?: unknown): void => {
    this.#ending ??= { error };
    this.#wake?.();
  };

  async *[Symbol.asyncIterator](): AsyncGenerator<Item[]> {
    while (this.#items.length > 0 || !this.#ending) {
      if (this.#items.length > 0) yield this.#items.splice(0);
      else await new Promise<void>((wake) => (this.#wake = wake));
    }
    if (this.#ending.error) throw this.#ending.error;
  }
}

/** Calls `action` on an abort, also one that is past, until the returned function is called. */
export function onAbort(signal: AbortSignal, action: () => void): () => void {
  if (signal.aborted) action();
  else signal.addEventListener("abort", action, { once: true });
  return () => signal.removeEventListener("abort", action);
}

export function joined(chunks: Buffer[]): Buffer {
  return chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
}

/**
 * A stream's bytes until it ends or `hangUp` aborts. It is then destroyed. With `patienceMs` it fails as timed out
 * when it keeps its reader waiting for so long. With a `doze`, a trickle is passed on only with each beat, since
 * a portion costs about the same whatever its size.
 */
export async function* bytesOf(
  stream: Readable,
  hangUp?: AbortSignal,
  patienceMs?: number,
  doze?: Doze,
): AsyncGenerator<Buffer> {
  const inbox = new Inbox<Buffer>();
  let held = 0;
  let isGathering = false;
  const leaveBeat =
    doze &&
    onBeat("pass", () => {
      isGathering = false;
      inbox.nudge();
    });
  const take = (chunk: Buffer) => {
    held += chunk.length;
    doze?.count(chunk.length);
    inbox.put(chunk, isGathering && held <= HELD_BYTES);
    if (held > HELD_BYTES) stream.pause();
  };
  const end = (error?: unknown) => {
    stream.off("data", take).pause();
    while (stream.readableLength > 0) {
      const rest: Buffer | null = stream.read();
      if (!rest) break;
      inbox.put(rest);
    }
    inbox.end(error);
    stream.destroy();
  };
  let timer: NodeJS.Timeout | undefined;
  const wait = () => {
    if (patienceMs) timer = setTimeout(end, patienceMs, Object.assign(new Error("timed out"), { code: "ETIMEDOUT" }));
    stream.resume();
  };
  stream.on("data", take).on("error", end).on("end", end);
  stream.on("close", () => end());
  if (stream.destroyed) end(stream.errored ?? undefined);
  const readLast = () => {
    doze?.end();
    setImmediate(() => setImmediate(end));
  };
  const release = hangUp && onAbort(hangUp, doze ? readLast : () => end());
  try {
    wait();
    for await (const chunks of inbox) {
      clearTimeout(timer);
      held = 0;
      isGathering = doze !== undefined;
      if (chunks[0].length < LARGE_BYTES) yield joined(chunks);
      else yield* chunks;
      wait();
    }
  } finally {
    clearTimeout(timer);
    leaveBeat?.();
    doze?.end();
    release?.();
    stream.destroy();
  }
}

/**
 * Reads until `judge` can tell what the bytes are, or they end. `bytes` gives them all from the start, and `discard`
 * lets go of the source where they are not read to their end.
 */
export async function peek<Verdict>(
  source: AsyncIterable<Buffer>,
  judge: (head: Buffer, isLast: boolean) => Verdict | undefined,
): Promise<{ head: Buffer; verdict?: Verdict; bytes: AsyncGenerator<Buffer>; discard(): void }> {
  const rest = source[Symbol.asyncIterator]();
  let head: Buffer = Buffer.alloc(0);
  let verdict: Verdict | undefined;
  while (verdict === undefined) {
    const next = await rest.next();
    if (!next.done) head = Buffer.concat([head, next.value]);
    if (head.length > 0) verdict = judge(head, next.done === true);
    if (next.done) break;
  }
  async function* bytes() {
    try {
      if (head.length > 0) yield head;
      yield* { [Symbol.asyncIterator]: () => rest };
    } finally {
      await rest.return?.();
    }
  }
  return { head, verdict, bytes: bytes(), discard: () => void rest.return?.().catch(() => {}) };
}
