/** A feed is an open source, which any number of takes, meters and outputs share. */
import type { Trouble } from "../schedule/channels/status.ts";
import type { Piece } from "./streams/layout.ts";

export interface Arrival {
  type: "piece";
  piece: Piece;
  /**
   * When it began, in milliseconds of the clock. It goes on by the pieces' own length, and for a live source is
   * steered toward the clock, so that neither a burst nor months of drift carry it away.
   */
  atMs: number;
  /** False for the first piece, and the first after a gap. */
  follows: boolean;
}

export type FeedNews =
  | Arrival
  /** It holds from the next piece on. */
  | { type: "title"; text: string; artist?: string; title: string }
  /** The source dropped or stalled, and is being opened again. The next piece ends the gap. */
  | { type: "lost"; atMs: number; trouble: Trouble }
  /** The picture goes on, but its sound device has gone. */
  | { type: "sound-lost"; atMs: number; trouble: Trouble }
  | { type: "notice"; message: string }
  /** The last news. With an error, the source could not be opened, or cannot go on. */
  | { type: "end"; error?: unknown };

/** A source that is not live waits for a promise that a listener gives. A live one waits for nobody. */
export type FeedListener = (news: FeedNews) => unknown;

export interface Feed {
  /** False for standard input, a file, and an address that stated its length. It is known with the first piece. */
  readonly isLive: boolean;
  /** Gives the way to stop listening. No news comes before the tick after the feed was made. */
  listen(listener: FeedListener): () => void;
  /** Closes the source and opens it anew, which is told as a gap. */
  reopen(): void;
  /** Passes on what has arrived, then `end`, and settles when all that it started is gone. */
  close(): Promise<void>;
}

export function secondsOf({ ticks, layout }: Piece): number {
  return ticks / layout.ticksPerSecond;
}
