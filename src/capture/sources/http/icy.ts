/** ICY metadata: after every `interval` bytes of sound stand a length, in sixteens, and a text of that length. */
import { decodeCharacters } from "../../../media/text.ts";
import { joined } from "../stream-bytes.ts";

/** The usual 16,000 bytes last 1 s at 128 kbit/s, and most servers send them at once. */
const FIRST_TITLE_MS = 1500;

/** Nothing in a title is escaped, so it ends only at the `';` that the next key or the end follows. */
const TITLE = /StreamTitle='(.*?)'(?:;(?=\s*\w+='|\s*$)|\s*$)/s;

async function titleIn(block: Buffer): Promise<string | undefined> {
  const padding = block.indexOf(0);
  const [, title] = TITLE.exec(block.toString("latin1", 0, padding < 0 ? block.length : padding)) ?? [];
  return title?.trim() ? decodeCharacters(Buffer.from(title, "latin1")) : undefined;
}

/** Runs of sound, and for each block of metadata its title, if it has one. */
async function* partsOf(bytes: AsyncIterable<Buffer>, interval: number): AsyncGenerator<Buffer | string | undefined> {
  let soundLeft = interval;
  let begunBlock: Buffer | undefined;
  for await (const chunk of bytes) {
    let rest = begunBlock ? Buffer.concat([begunBlock, chunk]) : chunk;
    begunBlock = undefined;
    while (rest.length > 0) {
      if (soundLeft > 0) {
        const sound = rest.subarray(0, soundLeft);
        rest = rest.subarray(sound.length);
        soundLeft -= sound.length;
        yield sound;
        continue;
      }
      const end = 1 + 16 * rest[0];
      if (rest.length < end) {
        begunBlock = rest;
        break;
      }
      yield end > 1 ? await titleIn(rest.subarray(1, end)) : undefined;
      rest = rest.subarray(end);
      soundLeft = interval;
    }
  }
}

/**
 * The sound alone. Each title is told once the sound before it has been taken, but for that of the first block. It was
 * playing already and may name the file, so the sound waits a moment for it.
 */
export async function* withoutMetadata(
  bytes: AsyncIterable<Buffer>,
  interval: number,
  onTitle: (title: string) => void,
): AsyncGenerator<Buffer> {
  const held: Buffer[] = [];
  let holdUntilMs = performance.now() + FIRST_TITLE_MS;
  try {
    for await (const part of partsOf(bytes, interval)) {
      if (typeof part === "string") onTitle(part);
      if (typeof part === "object") held.push(part);
      else holdUntilMs = 0;
      if (held.length > 0 && performance.now() >= holdUntilMs) yield joined(held.splice(0));
    }
  } catch (error) {
    yield* held;
    throw error;
  }
  yield* held;
}
