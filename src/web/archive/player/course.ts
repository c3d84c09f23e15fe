/** Where playing goes next. */
import { instantAt, offsetAt, type Stretch } from "../../../schedule/archive/stretches.ts";

/** What the index says of a growing file may not be on the disk yet. */
const BEHIND_LIVE_SECONDS = 1;
/** A shorter piece is not worth a request of its own. */
const SHORTEST_SECONDS = 0.5;
const SAME_SECONDS = 1e-4;

/** A file is played to its end even where the clock has drifted, so once in a clip, the offset counts. */
export interface Cursor {
  ms: number;
  within?: { clip: string; offsetSeconds: number };
}

export interface Piece {
  stretch: Stretch;
  from: number;
  to: number;
}

function nextStart(line: Stretch[], { ms, within }: Cursor): Omit<Piece, "to"> | undefined {
  const offset = within?.offsetSeconds ?? 0;
  const isOwn = ({ clip }: Stretch) => clip.id === within?.clip;
  const own = line.find((one) => isOwn(one) && offset < one.toSeconds - SAME_SECONDS);
  if (own && own.fromSeconds <= offset + SAME_SECONDS) return { stretch: own, from: offset };
  const stretch = line.find((one) => one === own || (!isOwn(one) && one.endMs > ms));
  if (!stretch) return undefined;
  const from = within && stretch.joins ? stretch.fromSeconds : offsetAt(stretch, ms);
  // The clock may have run on past the file's end.
  return from < stretch.toSeconds - SAME_SECONDS ? { stretch, from } : nextStart(line, { ms: stretch.endMs });
}

/** Up to so many seconds from a cursor on, past any gap. `live` says that more is still being recorded. */
export function nextPiece(line: Stretch[], cursor: Cursor, seconds: number): Piece | "live" | undefined {
  const start = nextStart(line, cursor);
  if (!start) return line.at(-1)?.clip.state === "open" ? "live" : undefined;
  const { stretch, from } = start;
  const isGrowing = stretch.clip.state === "open" && stretch.toSeconds === stretch.clip.seconds;
  const end = stretch.toSeconds - (isGrowing ? BEHIND_LIVE_SECONDS : 0);
  if (isGrowing && end - from < SHORTEST_SECONDS) return "live";
  return { stretch, from, to: from + seconds > end - SHORTEST_SECONDS ? end : from + seconds };
}

/** After a piece, of which the server sent all up to `reached`. */
export function cursorAfter({ stretch, to }: Piece, reached: number): Cursor {
  const offsetSeconds = to >= stretch.toSeconds ? to : Math.min(reached, stretch.toSeconds);
  const ms = offsetSeconds >= stretch.toSeconds ? stretch.endMs : instantAt(stretch, offsetSeconds);
  return { ms, within: { clip: stretch.clip.id, offsetSeconds } };
}

export function stretchAt(line: Stretch[], ms: number): Stretch | undefined {
  return line.find(({ startMs, endMs }) => startMs <= ms && ms < endMs);
}

/** Where a shuttle lands: gaps are jumped, and at either end of the archive it has to stop. */
export function shuttleTo(line: Stretch[], ms: number, direction: number): { ms: number; isAtEnd: boolean } {
  if (stretchAt(line, ms)) return { ms, isAtEnd: false };
  const [before, after] = [line.findLast(({ endMs }) => endMs <= ms), line.find(({ startMs }) => startMs > ms)];
  const [behind, ahead] = [before && before.endMs - 1, after?.startMs];
  const onward = direction > 0 ? ahead : behind;
  return { ms: onward ?? behind ?? ahead ?? ms, isAtEnd: onward === undefined };
}
