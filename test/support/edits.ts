/** Every operation on a project, with its arguments picked by `pick`: see `applyEdit` in projects.ts. */
import { deleteAlbumTrack, dropTrackMarker, moveAlbumTrack } from "../../src/timeline/editing/album.ts";
import { crossfade, jointsIn, moveJoint } from "../../src/timeline/editing/crossfades.ts";
import { editCell } from "../../src/timeline/editing/edl-table.ts";
import { fadeAt, fadeRange, setFade, setFadeSymmetric } from "../../src/timeline/editing/fades.ts";
import { copySelection } from "../../src/timeline/editing/fragment.ts";
import { duplicateGroup, removeGroup, setGate } from "../../src/timeline/editing/gates.ts";
import {
  addMarker,
  markClipStarts,
  moveMarker,
  splitAtMarkers,
  storeMarker,
  storeRange,
} from "../../src/timeline/editing/markers.ts";
import { addClip, appendMedia, removeMedia } from "../../src/timeline/editing/media.ts";
import { abutClips, duplicateClips, moveClips, moveClipsTo, spreadClips } from "../../src/timeline/editing/move.ts";
import { idsOf } from "../../src/timeline/editing/parts.ts";
import { paste, pasteOver } from "../../src/timeline/editing/paste.ts";
import {
  raiseGain,
  reverseClips,
  setProperties,
  setSyncPoint,
  splitChannels,
  toggleClips,
} from "../../src/timeline/editing/properties.ts";
import { createRegions, removeRegions, removeUnusedRegions } from "../../src/timeline/editing/regions.ts";
import { insertSilence, removeAndJoin, removeSelection } from "../../src/timeline/editing/remove.ts";
import { renameClips } from "../../src/timeline/editing/rename.ts";
import { groupClips, isolate, ungroupClips } from "../../src/timeline/editing/selection.ts";
import { SNAP_MODES, snapMove } from "../../src/timeline/editing/snap.ts";
import { editFromSource } from "../../src/timeline/editing/source-destination.ts";
import { keepRanged, removeRanged, splitClips, splitRange, unsplitClips } from "../../src/timeline/editing/split.ts";
import { stretchClips } from "../../src/timeline/editing/stretch.ts";
import { addTrack, moveTrack, removeTracks } from "../../src/timeline/editing/tracks.ts";
import { cutOff, slipClips, slipMedia, trimClips } from "../../src/timeline/editing/trim.ts";

const anchor = (pick) => pick.one("head", "tail", "sync");
const move = (pick) => ({ by: pick.one(0, pick.by(), pick.by()), down: pick.one(0, 0, 1, -1) });
const joint = (p, pick) =>
  idsOf(pick.one(...jointsIn(p, idsOf(p.tracks), { start: 0, end: Infinity })) ?? [pick.clip, pick.clip]);
const within = (pick) => {
  const [start, end] = [pick.inside(), pick.inside()].sort((a, b) => a - b);
  return { start, end };
};

export const EDITS = {
  move: (p, pick, mode) => moveClips(p, pick.ids(), move(pick), mode),
  moveRange: (p, pick, mode) => {
    const { project, clips } = isolate(p, pick.range());
    return moveClips(project, clips, snapMove(project, clips, move(pick), pick.one(...SNAP_MODES)), mode);
  },
  moveTo: (p, pick, mode) => moveClipsTo(p, pick.ids(), anchor(pick), pick.at(), mode),
  duplicate: (p, pick, mode) => duplicateClips(p, pick.ids(), move(pick), mode),
  spread: (p, pick, mode) => spreadClips(p, pick.ids(), pick.by(), mode),
  abut: (p, pick, mode) => abutClips(p, pick.clip.id, { start: pick.one(0, pick.at()), end: 1e9 }, mode),
  trim: (p, pick, mode) => trimClips(p, pick.ids(), pick.edge(), pick.by(), mode),
  cutOff: (p, pick, mode) => cutOff(p, pick.ids(), pick.edge(), pick.inside(), mode),
  slipMedia: (p, pick, mode) => slipMedia(p, pick.ids(), pick.by(), mode),
  slipClips: (p, pick, mode) => slipClips(p, pick.ids(), pick.by(), mode),
  split: (p, pick, mode) => splitClips(p, pick.ids(), pick.inside(), mode),
  splitRange: (p, pick, mode) => splitRange(p, pick.range(), mode),
  unsplit: (p) => unsplitClips(p, idsOf(p.clips)),
  ranged: (p, pick, mode) => pick.one(keepRanged, removeRanged)(p, pick.clip.id, within(pick), mode),
  remove: (p, pick, mode) => removeSelection(p, pick.selection(), mode),
  removeAndJoin: (p, pick, mode) => removeAndJoin(p, pick.selection(), pick.one("clip", "run"), mode),
  insertSilence: (p, pick, mode) => insertSilence(p, pick.range(), mode),
  cutAndPaste: (p, pick, mode) => {
    const selection = pick.selection();
    const [project, fragment] = [removeSelection(p, selection, mode), copySelection(p, selection)];
    return paste(project, fragment, { at: pick.one("original", pick.at()), anchor: anchor(pick) }, mode);
  },
  paste: (p, pick, mode) =>
    paste(p, copySelection(p, pick.selection()), { at: pick.at(), track: pick.id("tracks") }, mode),
  pasteOver: (p, pick, mode) => {
    const [fragment, range] = [copySelection(p, pick.selection()), pick.range()];
    // Thousands of repeats of a sliver would only be slow.
    const loops = fragment.clips.some(({ length }) => length * 20 > range.end - range.start);
    return pasteOver(p, fragment, range, pick.one("fill", "replace", "fit", loops ? "loop" : "fill"), mode);
  },
  fade: (p, pick) => setFade(p, pick.ids(), pick.edge(), { length: pick.by() }),
  fadeSymmetric: (p, pick, mode) => setFadeSymmetric(p, pick.clip.id, pick.edge(), pick.by(), mode),
  fadeAt: (p, pick) => fadeAt(p, pick.ids(), pick.edge(), pick.inside()),
  fadeRange: (p, pick) => fadeRange(p, pick.range()),
  crossfade: (p, pick) => crossfade(p, joint(p, pick), { length: Math.abs(pick.by()) }),
  moveJoint: (p, pick) => moveJoint(p, joint(p, pick), pick.by()),
  gain: (p, pick) => raiseGain(p, pick.ids(), pick.share() * 12 - 6),
  toggle: (p, pick) => toggleClips(p, pick.ids(), pick.one("muted", "inverted")),
  unlock: (p) => setProperties(p, idsOf(p.clips), { lock: undefined }),
  sync: (p, pick) => setSyncPoint(p, pick.ids(), pick.at()),
  reverse: (p, pick) => reverseClips(p, pick.ids()),
  stretch: (p, pick, mode) => {
    const factor = 0.5 + pick.share();
    const to = pick.one({ speed: factor }, { length: pick.clip.length * factor }, { start: pick.inside() });
    return stretchClips(p, pick.ids(), to, mode);
  },
  splitChannels: (p, pick) => splitChannels(p, pick.ids()),
  group: (p, pick) => pick.one(groupClips, ungroupClips)(p, pick.ids()),
  rename: (p, pick) => renameClips(p, pick.ids(), "{media} {number}"),
  cell: (p, pick, mode) => {
    const column = pick.one("destOut", "sourceIn", "sourceOut", "length", "syncSource", "fadeIn");
    return editCell(p, pick.clip.id, { column, value: pick.at() }, mode);
  },
  addClip: (p, pick, mode) =>
    addClip(p, pick.id(pick.one("media", "regions")), { track: pick.id("tracks"), start: pick.at() }, mode),
  append: (p, pick) => appendMedia(p, p.media.slice(0, 1), { gapSeconds: pick.share() }),
  media: (p, pick) => (pick.share() < 0.3 ? removeMedia(p, pick.id("media")) : p),
  tracks: (p, pick) =>
    pick.one(
      () => addTrack(p),
      () => removeTracks(p, [pick.id("tracks")]),
      () => moveTrack(p, pick.id("tracks"), 0),
    )(),
  createRegions: (p, pick) => createRegions(p, pick.clip.id, pick.inside()),
  removeRegions: (p, pick) =>
    pick.share() < 0.3
      ? removeUnusedRegions(p)
      : removeRegions(p, [pick.id("regions")], { withParts: pick.share() < 0.5 }),
  gate: (p, pick) => setGate(p, pick.id("groups"), pick.one("gateIn", "gateOut"), pick.at()),
  trackGroup: (p, pick) => pick.one(duplicateGroup, removeGroup)(p, pick.id("groups"), { withClips: true }),
  fromSource: (p, pick, { autoCrossfade, insert, follow }) => {
    const action = pick.one("auto", "overwrite", "insert", "fit");
    return editFromSource(p, { action, autoCrossfade, autoInserts: insert, chain: follow });
  },
  addMarker: (p, pick) => addMarker(p, { kind: pick.one("mark", "track", "pause"), at: pick.at(), end: pick.at() }),
  moveMarker: (p, pick, { follow }) => moveMarker(p, pick.id("markers"), pick.at(), { withLater: follow }),
  store: (p, pick) => storeRange(storeMarker(p, 1, pick.at()), "range", 1, pick.range()),
  markClipStarts: (p) => markClipStarts(p),
  splitAtMarkers: (p, _, mode) => splitAtMarkers(p, mode),
  moveAlbumTrack: (p, pick) => moveAlbumTrack(p, pick.id("markers"), pick.one(0, 1, 2)),
  dropTrackMarker: (p, pick) => dropTrackMarker(p, pick.id("markers"), pick.at()),
  deleteAlbumTrack: (p, pick) => deleteAlbumTrack(p, pick.id("markers")),
};
