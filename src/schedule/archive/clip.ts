/** The archive's records: files by channel and by the clock, and what happened meanwhile. Instants are ISO 8601. */
import type { Signal, Trouble } from "../channels/status.ts";

/** From `offsetSeconds` into the file, up to the next run, the file follows the clock from `at`. */
export interface Run {
  at: string;
  offsetSeconds: number;
  /** Nothing is missing before it: the source and the clock had drifted apart. */
  follows?: true;
}

export interface Mark {
  offsetSeconds: number;
  kind: "user" | "pause" | "title";
  label?: string;
}

/** What is done to a file once it is closed, in this order. */
export type Chore = "finish" | "mirror" | "recipe" | "hook";

/** One recorded file. */
export interface Clip {
  id: string;
  /** The name, which outlasts the channel. */
  channel: string;
  take: string;
  /** Its number in the take, from 1. */
  part: number;
  title?: string;
  description?: string;
  booking?: string;
  /** Where it lies now. Finishing may change its extension. */
  path: string;
  start: string;
  end: string;
  seconds: number;
  bytes: number;
  signal: Signal;
  /** The first is at 0. A pause or a gap begins another. */
  runs: Run[];
  /** Whether it goes on from the take's previous file with nothing between, whatever the clock says. */
  follows: boolean;
  marks: Mark[];
  /** `closed` still has chores. */
  state: "open" | "closed" | "done";
  chores: Chore[];
  /** The files that its recipe made. */
  results: string[];
  /** Of the chores that failed. */
  troubles: (Trouble & { chore: Chore })[];
  protected: boolean;
}

export const LOG_KINDS = [
  "program",
  "start",
  "pause",
  "resume",
  "stop",
  "file",
  "gap",
  "silence",
  "dropped",
  "space",
  "missed",
  "conflict",
  "recovered",
  "recipe",
  "removed",
  "clock",
  "failure",
] as const;

export interface LogEntry {
  id: number;
  kind: (typeof LOG_KINDS)[number];
  at: string;
  /** Of a gap or a silence, once it is over. */
  end?: string;
  channel?: string;
  clip?: string;
  /** Of dropped frames. */
  count?: number;
  /** It never holds a password. */
  message: string;
}

export type NewLogEntry = Omit<LogEntry, "id">;
