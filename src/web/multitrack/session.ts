/** What the parts of the multitrack editor share while one project is open. Places are frames, unless they say seconds. */
import { createContext, type ReactNode, useContext } from "react";
import { type StoreApi, useStore } from "zustand";
import type { SeekableSource } from "../../dsp/source.ts";
import type { Failure } from "../../server/api.ts";
import type { RangeSelection, Selection } from "../../timeline/editing/selection.ts";
import type { Clip, Point, Project, Range } from "../../timeline/project/project.ts";
import type { DocumentState } from "../document/state.ts";
import type { ChannelLevel, PlayerState, TimeSpan } from "../editor/session.ts";
import type { TransportState, Watched } from "../stage/controls.ts";
import type { Pixel, Size } from "../stage/geometry/projection.ts";
import type { MenuPlace } from "./commands/context-menus.ts";

export type Tool = "select" | "range" | "cutter" | "draw" | "wand";

/** A run of nudges, which is heard and seen before it is kept. */
export interface Nudging {
  label: string;
  by: number;
  change(project: Project): Project;
}

export interface WorkState {
  /** What edits act on. It names only parts that `document.edits` holds. */
  selection: Selection;
  /** The range that was last marked. It stays when clips are selected, until it is switched off. */
  range: RangeSelection | undefined;
  /** The range that was switched off. */
  formerRange: RangeSelection | undefined;
  /** The marker that commands act on. */
  marker: string | undefined;
  tool: Tool;
  nudging: Nudging | undefined;
  copiedCurve: Point[] | undefined;
  /** Where a paste or a new clip goes. */
  track: string | undefined;
  clipboard: Project | undefined;
  /** The lane that each track shows over its clips, by the track's id (or `MASTER`). */
  lanes: Record<string, string | undefined>;
  /** Why the last edit was refused. */
  refusal: Failure | undefined;
  /** The dialog that is open. */
  dialog: ReactNode;
}

/** What a gesture shows while it lasts. */
export interface Sketch {
  /** The clips that are being moved, and whether they lie on others. */
  lifted?: { clips: readonly string[]; collides: boolean };
  /** Whether the selected clips show their unused media. */
  showsMedia?: boolean;
  /** Where something would land. With no track, on a new one. */
  landing?: { track?: string; start: number };
}

export interface ViewState {
  /** In sight, in seconds. */
  span: TimeSpan;
  /** Of the tracks' picture, in pixels. */
  size: Size;
  scrollTop: number;
  /** Of the waveforms' height. */
  magnification: number;
  /** The source group that the span and the cursor are of. Otherwise they are the mix's, and this is empty. */
  zone: string;
  /** Those of the other zones, in seconds. */
  parked: Record<string, { span: TimeSpan; cursor: number } | undefined>;
  isDragging: boolean;
  sketch: Sketch;
  /** What a drag would do where the pointer is, or what the one under way has come to. */
  hint: string | undefined;
  /** The context menu, at a place in the window. */
  menu: { at: Pixel; place: MenuPlace } | undefined;
}

/** Plays `document.heard`. */
export interface MixSound {
  /** Its cursor may lie beyond the last clip. */
  player: StoreApi<TransportState>;
  /** What each insert's first pass found, or why it cannot run. */
  slots: Watched<Pick<PlayerState, "slots">>;
  /** Has the sound at the cursor made, so that playing starts at once. */
  preload(): void;
  /** Of the mix as it is now, over what was last played, with the master's fader at 0 dB or following its lane. */
  passagePeakDb(): Promise<number>;
  /** After the fader, also of `MASTER`. Ask in an animation frame. */
  trackLevels(track: string): ChannelLevel[];
  /** Plays a span once and stops: of the mix, of one track or group alone, or of a clip or region with no mixer. */
  audition(range: Range, only?: { track: string } | { group: string } | { clip: Clip }): void;
  /** From now on the transport plays this source or destination group alone. With none, it plays the mix. */
  listenTo(group?: string): void;
  /** These tracks fall silent, and the transport runs straight on until it is stopped. With none, that ends. */
  recordOn(tracks: readonly string[]): void;
  /** A clip's whole sound, to measure it. */
  clipSound(clip: Clip): Promise<SeekableSource>;
  close(): void;
}

export interface ProjectSession {
  id: string;
  document: StoreApi<DocumentState<Project>>;
  work: StoreApi<WorkState>;
  view: StoreApi<ViewState>;
  sound: MixSound;
  /** One step to undo. A refusal is shown, changes nothing, and gives false. */
  edit(label: string, change: (project: Project) => Project): boolean;
  /** Keeps a run of nudges. Any other edit does so too. */
  keepNudges(): void;
  /** Shows why something cannot be done. */
  refuse(error: unknown): void;
}

export const ProjectSessionContext = createContext<ProjectSession | undefined>(undefined);

export function useProjectSession(): ProjectSession {
  const session = useContext(ProjectSessionContext);
  if (!session) throw new Error("This part of the multitrack editor is used outside of it.");
  return session;
}

/** A part of the project as it is stored, which a drag leaves alone until it ends. */
export function useProject<Part>(pick: (project: Project) => Part): Part {
  return useStore(useProjectSession().document, ({ edits }) => pick(edits));
}

export function useWork<Part>(pick: (work: WorkState) => Part): Part {
  return useStore(useProjectSession().work, pick);
}
