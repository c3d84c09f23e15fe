/** The screen's state: its players, the range between the in and out points, and what the timeline shows. */

import { create, createStore } from "zustand";
import { persist } from "zustand/middleware";
import type { Period } from "../../schedule/timers/period.ts";
import { Player, type Tuning } from "./player/player.ts";

export interface DeskState {
  first: Player;
  second?: Player;
  isSynced: boolean;
  inMs?: number;
  outMs?: number;
  /** Of the timeline, once the day's clips are known. */
  view?: Period;
  window?: "export" | "keys";
  /** What a command did, or why it could not. */
  notice?: string;
}

export function createDesk(channel: Tuning, atMs: number) {
  return createStore<DeskState>(() => ({ first: new Player(channel, atMs), isSynced: true }));
}

export type Desk = ReturnType<typeof createDesk>;

/** A point that passes the other one lets go of it. */
export function setPoint(desk: Desk, point: "inMs" | "outMs", ms: number | undefined): void {
  const moved = { ...desk.getState(), [point]: ms };
  const { inMs = -Infinity, outMs = Infinity } = moved;
  desk.setState({ ...(inMs >= outMs && { inMs: undefined, outMs: undefined }), [point]: ms });
}

export const useHabits = create(persist(() => ({ skipMinutes: 3, isActualSize: false }), { name: "takeup-archive" }));
