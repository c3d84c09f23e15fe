import { create } from "zustand";
import type { Project } from "../../../timeline/project/project.ts";
import type { Roll } from "./roll.ts";

/** Of the project that is open. */
export interface OverdubState {
  /** The channels that are open. */
  monitored: string[];
  /** While it is recorded, and until it has been placed. */
  roll: Roll | undefined;
  /** The latest take, which can be rejected for as long as the project is as it left it. */
  landed: { edits: Project; recordings: string[] } | undefined;
}

export const useOverdub = create<OverdubState>(() => ({ monitored: [], roll: undefined, landed: undefined }));
