/** What a take is asked for, and what it offers while it runs. */
import type { Clip, NewLogEntry } from "../schedule/archive/clip.ts";
import type { LiveEncoding } from "../schedule/channels/encoding.ts";
import type { RecordSettings } from "../schedule/channels/settings.ts";
import type { TakeStatus } from "../schedule/channels/status.ts";
import type { Aftercare } from "../store/clips.ts";
import type { FeedNews } from "./feed.ts";

export interface TakeOrder {
  /** The name under which the archive keeps it. */
  channel: string;
  title?: string;
  booking?: string;
  zone?: string;
  /** With the preset worked into the encoding, and at least one folder. */
  settings: RecordSettings & { encoding: LiveEncoding; folders: string[] };
  /** By the clock. Without them it begins with the next piece, less the pre-roll, and goes on until it is stopped. */
  fromMs?: number;
  untilMs?: number;
  /** What the feed told before, for the pre-roll, and so that a picture can begin at its last keyframe. */
  past?: FeedNews[];
  /** Its result lists only so many of its latest files, so that one that lasts for months does not grow. */
  mostClips?: number;
}

/** Where a take keeps its accounts. Nothing that goes wrong here stops it. */
export interface Ledger {
  /** As the file is made, so that a crash leaves a trace of it. */
  open(clip: Clip, aftercare: Aftercare): void;
  /** Now and then while it grows, and once more when it is `closed`, after which its chores can begin. */
  update(clip: Clip): void;
  /** Of a file that got nothing, and has been removed. */
  drop(clip: Clip): void;
  /** Gives the way to say when a gap or a silence ended. */
  log(entry: NewLogEntry): (end: string, message: string) => void;
  /** The next value of the channel's counter, for names. */
  count(channel: string): number;
}

export interface TakeResult {
  clips: Clip[];
  seconds: number;
  /** Why it ended early. What it had written is whole. */
  error?: unknown;
}

export interface Take {
  /** It never rejects. */
  readonly ended: Promise<TakeResult>;
  status(): TakeStatus;
  pause(): void;
  resume(): void;
  mark(label?: string): void;
  /** Goes on in a new file. */
  split(): void;
  /** Sets or lifts the limit on recorded time. */
  limit(durationSeconds: number | undefined): void;
  /** Sets or lifts the end by the clock. A take that begins at the same instant on the same feed follows it exactly. */
  endAt(untilMs: number | undefined): void;
  stop(): Promise<TakeResult>;
}
