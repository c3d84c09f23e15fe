/** What a take's cutter is told, and what it decides. */
import type { Mark } from "../../schedule/archive/clip.ts";
import type { TakeStatus } from "../../schedule/channels/status.ts";
import type { Arrival, FeedNews } from "../feed.ts";
import type { Piece } from "../streams/layout.ts";

export type Title = Extract<FeedNews, { type: "title" }>;
export type TakeState = TakeStatus["state"];

/** It holds from an instant of the feed's time, so that it finds its place however late the pieces come. */
export interface Cue {
  type: "pause" | "resume" | "split" | "mark" | "signal" | "silence" | "pause-ends";
  atMs: number;
  label?: string;
}

export type Step =
  /** Into the open file, or a new one. `follows` is about what was written last, in whichever file. */
  | Arrival
  /** Not recorded, though the file before it may want the rest of something. */
  | { type: "skip"; piece: Piece }
  | { type: "close" }
  | { type: "mark"; kind: Mark["kind"]; atMs: number; label?: string }
  | Title
  | { type: "reopen" }
  | { type: "state"; state: TakeState; atMs: number; reason?: string };
