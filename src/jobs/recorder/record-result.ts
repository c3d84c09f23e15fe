/** What `record` prints with `--json`. */
import type { Clip, LogEntry, Mark } from "../../schedule/archive/clip.ts";
import type { Trouble } from "../../schedule/channels/status.ts";

export interface RecordResult {
  files: Pick<Clip, "path" | "title" | "start" | "end" | "seconds" | "bytes">[];
  /** Of all the files. */
  seconds: number;
  gaps: { start: string; end: string; seconds: number; message: string }[];
  marks: (Mark & { path: string })[];
  /** The files that the recipe made. */
  results: string[];
  /** The files that an earlier run had left unfinished. */
  recovered: string[];
  /** The files whose chores are left for the next start. */
  unfinished: string[];
  warnings: string[];
  /** Why it ended early, and the chores that failed. */
  failures: Trouble[];
}

export function resultOf(clips: Clip[], gaps: LogEntry[], recovered: Clip[]): Omit<RecordResult, "warnings"> {
  return {
    files: clips.map(({ path, title, start, end, seconds, bytes }) => ({ path, title, start, end, seconds, bytes })),
    seconds: Number(clips.reduce((sum, { seconds }) => sum + seconds, 0).toFixed(6)),
    gaps: gaps.map(({ at: start, end = start, message }) => {
      return { start, end, seconds: (Date.parse(end) - Date.parse(start)) / 1000, message };
    }),
    marks: clips.flatMap(({ path, marks }) => marks.map((mark) => ({ path, ...mark }))),
    results: clips.flatMap(({ results }) => results),
    recovered: recovered.map(({ path }) => path),
    unfinished: [...recovered, ...clips].filter(({ state }) => state !== "done").map(({ path }) => path),
    failures: clips.flatMap(({ troubles }) => troubles.map(({ message, cure }) => ({ message, cure }))),
  };
}
