/** ICY metadata: after every `interval` bytes of sound stand a length, in sixteens, and a text of that length. */
import { decodeCharacters } from "../../../media/text.ts";

/** Nothing in a title is escaped, so it ends only at the `';` that the next key or the end follows. */
const TITLE = /StreamTitle='(.*?)'(?:;(?=\s*\w+='|\s*$)|\s*$)/s;

export async function titleIn(block: Buffer): Promise<string | undefined> {
  const padding = block.indexOf(0);
  const [, title] = TITLE.exec(block.toString("latin1", 0, padding < 0 ? block.length : padding)) ?? [];
  return title?.trim() ? decodeCharacters(Buffer.from(title, "latin1")) : undefined;
}

/** The sound alone. Each title is told once the sound before it has been taken. */
export async function* withoutMetadata(
  bytes: AsyncIterable<Buffer>,
  interval: number,
  onTitle: (title: string) => void,
): AsyncGenerator<Buffer> {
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
      const title = end > 1 && (await titleIn(rest.subarray(1, end)));
      if (title) onTitle(title);
      rest = rest.subarray(end);
      soundLeft = interval;
    }
  }
}
