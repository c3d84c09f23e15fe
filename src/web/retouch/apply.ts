/** From the draft to the edits. */
import { boundsOf } from "../../dsp/retouch/region.ts";
import type { Region, Retouch } from "../../dsp/retouch/retouch.ts";
import { checkFits } from "../../effects/retouch/limits.ts";
import { RETOUCH_MODES } from "../../effects/retouch/modes.ts";
import { TakeupError } from "../../errors.ts";
import type { Edits } from "../../timeline/edits.ts";
import { failureOf } from "../api.ts";
import type { Desk } from "../stage/desk.ts";
import { titleOf } from "../ui/param-scale.ts";
import { countText } from "../ui/words.ts";
import { retouchOf } from "./draft.ts";
import { offered, regionOfMatch } from "./search.ts";
import { selectedSpan, skipMatch } from "./selection.ts";

export function appending(retouches: Retouch[]): (edits: Edits) => Edits {
  return (edits) => ({ ...edits, retouches: [...edits.retouches, ...retouches] });
}

/** The channels that are switched on, unless all are. */
export function chosenChannels({ player, format }: Desk): number[] | undefined {
  const { channels } = player.getState();
  return channels.length < format.channels ? channels : undefined;
}

/** A retouch is neither seen nor heard in the original. */
export function leaveOriginal({ player }: Desk): void {
  const { side, setSide } = player.getState();
  if (side === "before") setSide("after");
}

export function addRetouches(desk: Desk, label: string, retouches: Retouch[]): void {
  desk.document.getState().change(label, appending(retouches));
  leaveOriginal(desk);
}

/** The draft for each region. It throws if one of them cannot be done. */
export function drafted(desk: Desk, regions: Region[]): Retouch[] {
  const draft = desk.draft.getState();
  const leadsTo = RETOUCH_MODES[draft.mode].shift;
  if (leadsTo && !draft.shift) {
    throw new TakeupError(`${titleOf(draft.mode)} needs a ${leadsTo}.`, {
      cure: "Drag the selection to it, or type the shift.",
    });
  }
  const retouches = regions.map((region) => retouchOf(draft, region, chosenChannels(desk)));
  for (const retouch of retouches) checkFits(retouch, desk.format);
  return retouches;
}

function applyTo(desk: Desk, regions: Region[]): boolean {
  const title = titleOf(desk.draft.getState().mode);
  try {
    addRetouches(
      desk,
      regions.length > 1 ? `${title} ${countText(regions.length, "place")}` : title,
      drafted(desk, regions),
    );
    return true;
  } catch (error) {
    desk.draft.setState({ failure: failureOf(error) });
    return false;
  }
}

/** On a match, it goes on to the next, and a preview with it. */
export function applySelection(desk: Desk): void {
  const selected = selectedSpan(desk);
  if (!selected || !applyTo(desk, [desk.selection.getState().region])) return;
  const { search, isPreviewing } = desk.draft.getState();
  const match = search && boundsOf(regionOfMatch(search, search.current), desk.format.sampleRate);
  const isOnMatch = match !== undefined && match.start < selected.end && match.end > selected.start;
  if (isOnMatch) skipMatch(desk);
  const goesOn = isOnMatch && desk.draft.getState().search !== undefined;
  desk.draft.setState({ isPreviewing: isPreviewing && goesOn, failure: undefined });
}

export function applyToMatches(desk: Desk): void {
  const { search } = desk.draft.getState();
  const regions = search ? offered(search).map((match) => regionOfMatch(search, match)) : [];
  if (regions.length > 0 && applyTo(desk, regions)) {
    desk.draft.setState({ search: undefined, isPreviewing: false, failure: undefined });
  }
}
