/** An address may lead to a text where a stream is expected. */
import { decodeText, readWithinLimit } from "../../media/text.ts";
import { peek } from "./peek.ts";
import type { Attempt } from "./source.ts";

const TELLING_BYTES = 12;
/** How playlists, session descriptions and web pages begin, once byte-order marks and the zeros of UTF-16 are gone. */
const TEXT_START = /^\s*(#[ a-z]|\[playl|(https?|rtsp|rtmp|icy|mms):\/|v=0\s|<[!?a-z]{2}|\{\s*")/i;
const MEDIA_START = /^(RIFF|RF64|ID3|OggS|fLaC|FLV|G|....ftyp)/s;

function isText(head: Buffer, isSaidToBe: boolean): boolean | undefined {
  const start = head.toString("latin1", 0, 256).replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)/, "");
  const letters = start.replaceAll("\0", "").trimStart();
  if (head.length < 256 && letters.length < TELLING_BYTES) return undefined;
  return (
    (isSaidToBe ? !MEDIA_START.test(start) : TEXT_START.test(letters)) &&
    /^[\s!-~]*$/.test(letters.slice(0, TELLING_BYTES))
  );
}

/** The text, if that is what the bytes are, and otherwise the bytes. Servers misstate their types. */
export async function textOrBytes(
  attempt: Attempt,
  source: AsyncIterable<Buffer>,
  isSaidToBeText = false,
): Promise<string | AsyncIterable<Buffer>> {
  const { verdict, bytes } = await peek(source, (head) => isText(head, isSaidToBeText));
  return verdict ? decodeText(await readWithinLimit(bytes, attempt.name), attempt.name) : bytes;
}
