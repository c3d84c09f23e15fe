/** What every kind of source is to the feed that opens it. */
import { TakeupError } from "../../errors.ts";
import type { LiveEncoding } from "../../schedule/channels/encoding.ts";
import type { Input } from "../../schedule/channels/input.ts";
import { redact } from "../../schedule/channels/redact.ts";
import type { FeedNews } from "../feed.ts";
import type { Piece } from "../streams/layout.ts";
import type { Track } from "./ffmpeg/log.ts";

/** What is `piped` waits for its reader and ends, as what is `stored` does, but may well come in real time. */
export type Pace = "live" | "piped" | "stored";

/** What lasts from one attempt to the next. */
export interface Memory {
  /** What ffmpeg found in the stream. */
  tracks?: Track[];
  /** The picture as ffmpeg got it, from a stream or a device. */
  picture?: Track;
  /** The number of the HLS segment that is due. */
  nextSegment?: number;
  /** Each sound device's own format, by its address. */
  formats?: Record<string, Input | undefined>;
  hasDelivered?: boolean;
  /** It has been said that nothing arrives. */
  isSilenceTold?: boolean;
}

/** One attempt to read a source. It says what it learns of itself in the keys that are not read-only. */
export interface Attempt {
  /** For messages. */
  readonly name: string;
  readonly input: Input;
  readonly encoding: LiveEncoding;
  readonly memory: Memory;
  /** Asks the source to give what it holds, and end. */
  readonly hangUp: AbortSignal;
  /** Hangs up, for a cause that the reading itself would never meet. */
  giveUp(error: TakeupError): void;
  tell(news: Extract<FeedNews, { type: "title" | "notice" | "sound-lost" }>): void;
  pace: Pace;
  /** What was live has stated its end. */
  hasEnded?: boolean;
  /** How long a live source may take over its first piece, and then over each other. */
  openSeconds: number;
  stallSeconds: number;
  /** Marks for the next piece. */
  dropped: number;
  jumps: boolean;
}

/** It ends when the source does, throws a failure, and has let go of all that it held by then. */
export type Source = (attempt: Attempt) => AsyncIterable<Piece[]>;

export function failure({ name }: Pick<Attempt, "name">, cause: string, cure?: string): TakeupError {
  return new TakeupError(`${name}: ${redact(cause)}.`, { cure });
}

/** For a source that listens, and has no sender yet. */
export function awaitSender(attempt: Attempt): void {
  attempt.openSeconds = Number.POSITIVE_INFINITY;
  if (!attempt.memory.hasDelivered) attempt.tell({ type: "notice", message: `${attempt.name}: waiting for a sender.` });
}
