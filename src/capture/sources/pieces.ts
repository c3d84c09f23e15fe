import type { Layout, Piece } from "../streams/layout.ts";
import { createReader, sniff } from "../streams/sniff.ts";
import { peek } from "./peek.ts";

/** What the reader holds is given out even when the source fails. */
export async function* piecesOf(kind: Layout["kind"], bytes: AsyncIterable<Buffer>): AsyncGenerator<Piece[]> {
  const reader = createReader(kind);
  try {
    for await (const chunk of bytes) yield reader.push(chunk);
  } catch (error) {
    yield reader.end();
    throw error;
  }
  yield reader.end();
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
