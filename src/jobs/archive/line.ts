/** A channel's archive by the clock. */
import type { TakeupError } from "../../errors.ts";
import type { Clip } from "../../schedule/archive/clip.ts";
import type { ArchivedChannel } from "../../schedule/archive/records.ts";
import { layOut, type Place, placeOf, type Stretch } from "../../schedule/archive/stretches.ts";
import { clockText, isoOf, machineZone } from "../../schedule/clock.ts";
import type { Library } from "../../store/library.ts";
import { fold } from "../../store/names.ts";
import { NotFound } from "../../store/refusals.ts";
import { absence, presenceOf } from "./whereabouts.ts";

/** The clips beside a span say whether those in it end where they seem to. */
const MARGIN_MS = 60_000;

export function archivedChannels({ channels, clips }: Library): ArchivedChannel[] {
  return clips.channels().map(({ name, clips, startMs, endMs }) => ({
    name,
    zone: channels.find(name)?.zone ?? machineZone(),
    clips,
    start: isoOf(startMs),
    end: isoOf(endMs),
  }));
}

/** By its id, or its name in any case. The archive of a channel outlasts the channel. */
export function findChannel(library: Library, given: string): Pick<ArchivedChannel, "name" | "zone"> {
  const channel = library.channels.find(given);
  if (channel) return { name: channel.name, zone: channel.zone ?? machineZone() };
  const archived = archivedChannels(library);
  const found = archived.find(({ name }) => name === given) ?? archived.find(({ name }) => fold(name) === fold(given));
  if (found) return { name: found.name, zone: found.zone };
  throw new NotFound(`There is no channel "${given}" in the archive.`, {
    cure: "It has only those that have recorded.",
  });
}

/** The line of the files that are there, and why each of the others in the span is not. */
export async function lineOf(library: Library, channel: string, fromMs: number, toMs: number) {
  const near = library.clips.list({ channel, fromMs: fromMs - MARGIN_MS, toMs: toMs + MARGIN_MS });
  const present: Clip[] = [];
  const absences: TakeupError[] = [];
  for (const clip of near) {
    // One that is not done may be changing its name.
    const presence = clip.state === "done" ? await presenceOf(library, clip) : "there";
    if (presence === "there") present.push(clip);
    else if (Date.parse(clip.start) < toMs && Date.parse(clip.end) > fromMs) absences.push(absence(clip, presence));
  }
  const line: Stretch[] = layOut(present);
  return { line, present, absences };
}

export async function findPlace(library: Library, channel: string, ms: number): Promise<Place> {
  const { name, zone } = findChannel(library, channel);
  const { line, absences } = await lineOf(library, name, ms, ms + 1);
  const place = placeOf(line, ms);
  if (place) return place;
  throw absences[0] ?? new NotFound(`${name}: nothing was recorded at ${clockText(ms, zone)}.`);
}
