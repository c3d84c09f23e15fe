/** Apart from the schemas, which opening the library need not load. */
import type { TimerRules } from "./timer.ts";

export const DEFAULT_RULES: TimerRules = {
  armed: true,
  padding: [],
  merge: true,
  separator: " + ",
  longestTitle: 120,
  keepDays: 30,
};
