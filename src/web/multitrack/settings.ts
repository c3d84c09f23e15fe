/** How the user likes to work. The browser remembers these for every project. */
import { create } from "zustand";
import { persist } from "zustand/middleware";
import type { TimeUnit } from "../../timeline/clock/units.ts";
import type { EditMode } from "../../timeline/editing/mode.ts";
import type { SnapMode } from "../../timeline/editing/snap.ts";
import type { WandMode } from "../../timeline/listening/wand.ts";
import type { AmplitudeScale } from "../stage/geometry/scales.ts";
import type { NudgeTarget } from "./commands/nudge-targets.ts";
import type { Drawing } from "./gestures/drawing.ts";

export interface Settings {
  mode: EditMode;
  snap: SnapMode;
  /** To the marks of the ruler. */
  snapsToGrid: boolean;
  unit: TimeUnit;
  extraRulers: TimeUnit[];
  followsPlayhead: boolean;
  showsMedia: boolean;
  channelsApart: boolean;
  amplitudeScale: AmplitudeScale;
  nudgeTarget: NudgeTarget;
  nudgeSeconds: number;
  drawing: Drawing;
  wand: WandMode;
  wandTolerance: number;
  /** Scrubbing repeats `scrubSeconds` from the pointer. */
  loopsScrub: boolean;
  scrubSeconds: number;
  /** Of each source group. */
  ownCursor: boolean;
  ownZoom: boolean;
  autoSolo: boolean;
  auditionsGates: boolean;
  autoInserts: boolean;
  toClipEdge: boolean;
  chain: boolean;
  /** The titles of the panels that are open. */
  sidePanel: string | null;
  bottomPanel: string | null;
}

const USUAL: Settings = {
  mode: {},
  snap: "nearest",
  snapsToGrid: false,
  unit: "clock",
  extraRulers: [],
  followsPlayhead: true,
  showsMedia: false,
  channelsApart: true,
  amplitudeScale: "linear",
  nudgeTarget: "move",
  nudgeSeconds: 0.01,
  drawing: "freehand",
  wand: "signal",
  wandTolerance: 0.5,
  loopsScrub: false,
  scrubSeconds: 0.2,
  ownCursor: true,
  ownZoom: false,
  autoSolo: true,
  auditionsGates: false,
  autoInserts: false,
  toClipEdge: false,
  chain: false,
  sidePanel: "media",
  bottomPanel: null,
};

export const useSettings = create(persist(() => USUAL, { name: "takeup-multitrack" }));

export function editMode(): EditMode {
  return useSettings.getState().mode;
}
