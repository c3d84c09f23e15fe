import type { Layout, Piece } from "../streams/layout.ts";
import { createReader, sniff } from "../streams/sniff.ts";
import { peek } from "./peek.ts";
import type { Attempt } from "./source.ts";

/** A source that was heard so lately is still sending. */
const SENDING_MS = 500;

/** What the reader holds is given out even when the source fails. */
export async function* piecesOf(
  kind: Layout["kind"],
  bytes: AsyncIterable<Buffer>,
  attempt?: Attempt,
): AsyncGenerator<Piece[]> {
  const reader = createReader(kind);
  let heardMs = -Infinity;
  try {
    for await (const chunk of bytes) {
      heardMs = performance.now();
      yield reader.push(chunk, attempt && attempt.pace !== "stored" ? heardMs : undefined);
    }
  } catch (error) {
    yield reader.end();
    throw error;
  }
  yield reader.end(attempt?.hangUp.aborted && performance.now() - heardMs < SENDING_MS);
}

/** Of what a source's ffmpeg writes. */
export async function* piecesOfOutput(output: AsyncIterable<Buffer>): AsyncGenerator<Piece[]> {
  const { verdict, bytes, discard } = await peek(output, (head, isLast) => {
    const kind = sniff(head, isLast);
    // An ffmpeg that was stopped early leaves part of a head.
    return isLast && kind === "other" ? undefined : kind;
  });
  if (verdict === undefined) return;
  if (verdict !== "other") return yield* piecesOf(verdict, bytes);
  discard();
  throw new Error("ffmpeg wrote a stream that no reader knows.");
}
