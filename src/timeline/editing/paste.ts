/** Putting a fragment into a project: the one that it came from, or another. */
import { TakeupError } from "../../errors.ts";
import { byId } from "../project/measure.ts";
import type { Project } from "../project/project.ts";
import { adopt, clipsAt, layGuest } from "./adopt.ts";
import { fragmentAtRate, fragmentCut, fragmentLength, fragmentLooped, fragmentStretched } from "./fragment.ts";
import { type EditMode, ripplingTracks } from "./mode.ts";
import { anchorOf } from "./move.ts";
import { idsOf, onTimeline } from "./parts.ts";
import { alignment, openSpan } from "./place.ts";
import { type RangeSelection, rangeOf } from "./selection.ts";
import { type Anchor, recordedPlace } from "./shape.ts";
import { clearSpan, resizeSpan } from "./spans.ts";

export interface Destination {
  /** `original` is the timecode at which it was recorded, or without one the place that it was copied from. */
  at: number | "original";
  /** The point of the fragment that goes there. */
  anchor?: Anchor;
  /** Takes the fragment's first track. Otherwise each goes to the track that it came from. */
  track?: string;
}

const FITTINGS = { fill: fragmentCut, loop: fragmentLooped, fit: fragmentStretched };

function readyFor(project: Project, clipboard: Project): Project {
  const fragment = fragmentAtRate(clipboard, project.sampleRate);
  if (fragmentLength(fragment) > 0) return fragment;
  throw new TakeupError("There is nothing to paste.", { cure: "Copy some clips or a range first." });
}

function startOf(project: Project, fragment: Project, { at, anchor = "head" }: Destination): number {
  if (at === "original") {
    const stamped = fragment.clips.find((clip) => recordedPlace(fragment, clip) !== undefined);
    const drift = stamped ? (recordedPlace(fragment, stamped) ?? 0) - stamped.start : 0;
    return fragment.clock.origin + drift - project.clock.origin;
  }
  if (anchor === "head") return at;
  return at - (anchor === "tail" ? fragmentLength(fragment) : anchorOf(fragment.clips, anchor));
}

/** Tracks that came from this project keep their distances. Others go one below the other. */
function targetTracks(project: Project, fragment: Project, first?: string): (string | undefined)[] {
  const order = idsOf(project.tracks);
  const rows = fragment.tracks.map(({ id }) => order.indexOf(id));
  if (first === undefined) return rows.map((row) => order[row]);
  const top = project.tracks.indexOf(byId(project.tracks, first, "track"));
  const areHome = rows.every((row, index) => row > (rows[index - 1] ?? -1));
  return rows.map((row, index) => order[top + (areHome ? row - rows[0] : index)]);
}

export function paste(project: Project, clipboard: Project, destination: Destination, mode: EditMode = {}): Project {
  const fragment = readyFor(project, clipboard);
  const guest = adopt(project, fragment, targetTracks(project, fragment, destination.track));
  const aimed = onTimeline(startOf(project, fragment, destination));
  const start = aimed + alignment(guest.project, clipsAt(guest, aimed), mode);
  const span = { start, end: start + fragmentLength(fragment) };
  if (mode.insert) return layGuest(openSpan(guest.project, guest.tracks, span, mode, guest.newId), guest, start, mode);
  // The silence in a copied range overwrites too.
  const clears = fragment.length !== undefined && (mode.overlap ?? "overwrite") === "overwrite";
  return layGuest(
    clears ? clearSpan(guest.project, guest.tracks, span, guest.newId) : guest.project,
    guest,
    start,
    mode,
  );
}

export function pasteOnNewTracks(project: Project, clipboard: Project, at: number): Project {
  const guest = adopt(project, readyFor(project, clipboard), []);
  return layGuest(guest.project, guest, onTimeline(at), {});
}

/**
 * The fragment takes the place of a range. `fill` stops at the range's end, `replace` ripples by the difference in
 * length, `loop` repeats it to the end, and `fit` stretches it.
 */
export function pasteOver(
  project: Project,
  clipboard: Project,
  selection: RangeSelection,
  how: "fill" | "replace" | "loop" | "fit",
  mode: EditMode = {},
): Project {
  const range = rangeOf(project, selection);
  const room = range.end - range.start;
  if (room === 0 && how !== "replace")
    throw new TakeupError("The range is empty.", { cure: "Mark where it should go." });
  const ready = readyFor(project, clipboard);
  const fragment = how === "replace" ? ready : FITTINGS[how](ready, room);
  const below = idsOf(project.tracks).slice(idsOf(project.tracks).indexOf(range.tracks.at(-1) ?? "") + 1);
  const guest = adopt(project, fragment, [...range.tracks, ...below]);
  const tracks = [...new Set([...range.tracks, ...guest.tracks])];
  const cleared =
    how === "replace"
      ? resizeSpan(
          guest.project,
          ripplingTracks(guest.project, tracks, mode),
          range,
          fragmentLength(fragment),
          guest.newId,
        )
      : clearSpan(guest.project, tracks, range, guest.newId);
  return layGuest(cleared, guest, range.start, mode);
}
