/** Every command, by menu. A line here puts a section of them into its menu, the search and the list of keys. */
import { type CommandNameIn, createKeymap } from "../../keys/keymap.ts";
import { CONSOLE } from "../console/commands.ts";
import { ADD_DIALOG } from "../dialogs/add-sound.ts";
import { ARRANGING_DIALOGS, PLACEMENT_DIALOG } from "../dialogs/arranging.ts";
import { DUCKING_DIALOG } from "../dialogs/ducking.ts";
import { LIST_EXPORTS } from "../dialogs/export-lists.ts";
import { GENERATE_DIALOG } from "../dialogs/generate.ts";
import { IMPORT_DIALOGS } from "../dialogs/import.ts";
import { LEVEL_DIALOGS } from "../dialogs/levels.ts";
import { MIXDOWN_DIALOG } from "../dialogs/mixdown.tsx";
import { SETTINGS_DIALOG } from "../dialogs/project-settings.ts";
import { RENDER_DIALOGS } from "../dialogs/render.ts";
import { SNAPSHOT_DIALOG } from "../dialogs/snapshot.ts";
import { STRETCH_DIALOGS } from "../dialogs/stretch.ts";
import { RECORDING } from "../overdub/commands.ts";
import type { ProjectSession } from "../session.ts";
import { REGION_COMMANDS } from "../sources/region-actions.ts";
import { CUTTING, PLACING } from "./clips.ts";
import { CURVES, LANES, PENCIL } from "./curves.ts";
import { CLIPBOARD, STEPS } from "./editing.ts";
import { FADES } from "./fades.ts";
import { ASSEMBLING, GATES, GROUPS } from "./gates.ts";
import { ALL_MARKERS, MARKER_SLOTS, NEW_MARKERS, ONE_MARKER } from "./markers.ts";
import { MODES } from "./modes.ts";
import { NUDGING } from "./nudging.ts";
import { GOING, PLAYING } from "./playing.ts";
import { PROPERTIES } from "./properties.ts";
import { MARKING, RANGE_SLOTS, RESHAPING, WAND } from "./ranges.ts";
import { SELECTING } from "./selecting.ts";
import { TRACK_SETTINGS, TRACKS } from "./tracks.ts";
import { DISPLAY, LISTS, RULERS, ZOOMING } from "./viewing.tsx";

// biome-ignore format: one section a line
const MENUS = {
  Project: [
    { ...ADD_DIALOG, ...GENERATE_DIALOG, ...IMPORT_DIALOGS },
    { ...MIXDOWN_DIALOG, ...LIST_EXPORTS, ...SNAPSHOT_DIALOG },
    REGION_COMMANDS,
    SETTINGS_DIALOG,
  ],
  Edit: [
    STEPS,
    CLIPBOARD,
    PLACEMENT_DIALOG,
    SELECTING,
    NUDGING,
    MODES,
  ],
  Clip: [
    CUTTING,
    PLACING,
    FADES,
    PROPERTIES,
  ],
  Process: [
    LEVEL_DIALOGS,
    STRETCH_DIALOGS,
    ARRANGING_DIALOGS,
    RENDER_DIALOGS,
  ],
  Range: [
    MARKING,
    RESHAPING,
    WAND,
    RANGE_SLOTS,
  ],
  Track: [
    TRACKS,
    TRACK_SETTINGS,
    DUCKING_DIALOG,
    CONSOLE,
  ],
  Markers: [
    NEW_MARKERS,
    ONE_MARKER,
    ALL_MARKERS,
    MARKER_SLOTS,
  ],
  Automation: [
    LANES,
    PENCIL,
    CURVES,
  ],
  Source: [
    GROUPS,
    GATES,
    ASSEMBLING,
  ],
  View: [
    ZOOMING,
    RULERS,
    DISPLAY,
    LISTS,
  ],
  Play: [
    PLAYING,
    RECORDING,
    GOING,
  ],
} as const;

export const KEYMAP = createKeymap<ProjectSession>("takeup-multitrack-keys", MENUS);
export type CommandName = CommandNameIn<typeof MENUS>;
