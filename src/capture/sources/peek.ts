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
