/** What this browser remembers of recording into projects. Inputs belong to a machine, so no project holds them. */
import { create } from "zustand";
import { persist } from "zustand/middleware";
import type { Project } from "../../../timeline/project/project.ts";
import type { Roll } from "./roll.ts";

export interface TrackInput {
  isArmed?: boolean;
  /** The id of a channel of the recorder. */
  channel?: string;
  /** The one sound channel of it that the track takes, from 0; otherwise all. */
  side?: number;
}

interface Settings {
  /** By project, and then by track. */
  inputs: Record<string, Record<string, TrackInput | undefined> | undefined>;
  /** By channel: how much earlier its takes are placed. */
  latenciesMs: Record<string, number | undefined>;
  /** By project, from a recording's start until it is on its tracks, so that it outlasts the page. */
  unplaced: Record<string, Roll | undefined>;
}

export const useInputs = create(
  persist((): Settings => ({ inputs: {}, latenciesMs: {}, unplaced: {} }), { name: "takeup-overdub", version: 1 }),
);

export function inputOf(project: string, track: string): TrackInput {
  return useInputs.getState().inputs[project]?.[track] ?? {};
}

export function setInput(project: string, track: string, change: TrackInput): void {
  const input = { ...inputOf(project, track), ...change };
  useInputs.setState(({ inputs }) => ({ inputs: { ...inputs, [project]: { ...inputs[project], [track]: input } } }));
}

export function setUnplaced(project: string, roll: Roll | undefined): void {
  useInputs.setState(({ unplaced }) => ({ unplaced: { ...unplaced, [project]: roll } }));
}

export function armedTracks(id: string, { tracks }: Pick<Project, "tracks">) {
  return tracks.map((track) => ({ track, ...inputOf(id, track.id) })).filter(({ isArmed }) => isArmed);
}
