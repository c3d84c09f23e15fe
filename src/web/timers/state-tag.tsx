import type { State } from "../../schedule/timers/records.ts";
import { STATE_NAMES } from "../../schedule/timers/words.ts";

const TONES: Partial<Record<State, string>> = {
  "in-part": "bad",
  never: "bad",
  partial: "bad",
  missed: "bad",
  recording: "live",
  waiting: "plain",
  done: "plain",
};

export function toneOf(state: State): string {
  return TONES[state] ?? "idle";
}

export function StateTag({ state }: { state: State }) {
  return (
    <span className="timer-state" data-tone={toneOf(state)}>
      {STATE_NAMES[state]}
    </span>
  );
}
