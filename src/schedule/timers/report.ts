import type { Clip } from "../archive/clip.ts";
import { coveredMs, lengthMs, type Period } from "./period.ts";

export type Outcome = "done" | "partial" | "missed";

/** What became of one time of one timer. As a period, it is the programme. */
export interface Report extends Period {
  timer: string;
  /** Those that its clips carry. */
  bookings: string[];
  /** A take ran to its end here, so nothing earlier is recorded again, even if the clock is put back. */
  untilMs?: number;
  /** Its take ended early and with no fault, as when a user stops it. */
  isStopped?: boolean;
  /** Once it is over. */
  outcome?: Outcome;
  /** Why it is not whole. */
  note?: string;
}

/** A source's clock and this machine's never quite agree. */
export const SLACK_MS = 2000;
const DRIFT = 0.001;

function periodsOf({ runs, seconds }: Clip): Period[] {
  return runs.map(({ at, offsetSeconds }, index) => {
    const startMs = Date.parse(at);
    return { startMs, endMs: startMs + ((runs[index + 1]?.offsetSeconds ?? seconds) - offsetSeconds) * 1000 };
  });
}

export function outcomeOf(programme: Period, clips: Clip[]): Outcome {
  const recordedMs = coveredMs(programme, clips.flatMap(periodsOf));
  if (recordedMs === 0) return "missed";
  return recordedMs >= lengthMs(programme) * (1 - DRIFT) - SLACK_MS ? "done" : "partial";
}
