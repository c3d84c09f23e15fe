/** From bytes of any kind to pieces. */
import type { Input } from "../../schedule/channels/input.ts";
import type { Layout, Piece } from "../streams/layout.ts";
import { sniff } from "../streams/sniff.ts";
import { type Opened, piped, remux } from "./ffmpeg/remux.ts";
import { peek } from "./peek.ts";
import { piecesOf } from "./pieces.ts";
import type { Attempt } from "./source.ts";

/** Whether tracks are to be taken out or added, which is ffmpeg's work. */
function changesTracks(kind: Layout["kind"], { picture, sound, mix }: Input): boolean {
  return sound !== undefined || mix !== undefined || (picture === false && (kind === "ts" || kind === "matroska"));
}

/** `seekable` is another way to the same bytes, for formats that keep their index at the end. */
export async function* readBytes(
  attempt: Attempt,
  source: AsyncIterable<Buffer>,
  seekable?: Opened,
): AsyncGenerator<Piece[]> {
  const { head, verdict = "other", bytes, discard } = await peek(source, sniff);
  if (head.length === 0) return;
  if (verdict !== "other" && !changesTracks(verdict, attempt.input)) return yield* piecesOf(verdict, bytes, attempt);
  if (seekable) discard();
  try {
    yield* remux(attempt, seekable ?? piped(attempt, head, bytes));
  } finally {
    discard();
  }
}
