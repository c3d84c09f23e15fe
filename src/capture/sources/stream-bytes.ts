import type { Readable } from "node:stream";
import { onBeat } from "../beat.ts";
import type { Doze } from "./doze.ts";
import { Inbox, onAbort } from "./inbox.ts";

const HELD_BYTES = 2 ** 20;
/** Not worth copying to join it to others. */
const LARGE_BYTES = 2 ** 18;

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
