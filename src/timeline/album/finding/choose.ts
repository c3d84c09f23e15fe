/** Picks the boundaries from what the sound and the hints say, and says where the two disagree. */
import { plural } from "../../../amounts.ts";
import { clamp } from "../../../dsp/clamp.ts";
import type { Run } from "../../../dsp/runs.ts";
import { formatTime } from "../../../dsp/time.ts";
import type { Profile } from "../../../effects/surveys/profile.ts";
import { type ListedTrack, SHORTEST_TRACK_SECONDS } from "../album.ts";
import type { Medium, TrackHints } from "../find-tracks.ts";
import { type Gap, type GapRules, judgeGaps } from "./gaps.ts";
import { matchList, sidesNearest } from "./match-list.ts";
import { cutAtSeams } from "./seams.ts";

export interface Choice {
  boundaries: Gap[];
  /** For each track. */
  listed: (ListedTrack | undefined)[];
  warnings: string[];
}

const MUSIC = {
  shortestTrackSeconds: SHORTEST_TRACK_SECONDS,
  shortestPauseSeconds: 0,
  evenSeconds: 1.55,
  mostSameness: 2.4,
};
const RULES: Record<Medium, GapRules> = {
  vinyl: MUSIC,
  tape: { ...MUSIC, evenSeconds: 1.65 },
  digital: { ...MUSIC, evenSeconds: 1.3 },
  speech: { ...MUSIC, shortestTrackSeconds: 15, evenSeconds: 2, mostSameness: 0 },
};
const NOTABLE_ERROR_SECONDS = 8;
/** Lengths that add up to the recording's this closely were taken from it, or from its master. */
const EXACT_SECONDS = 0.25;

const clock = (seconds: number) => formatTime(seconds, 0);
const boundariesIn = (gaps: Gap[]) => gaps.filter((gap) => gap.isBoundary);

function disagreements(heard: Gap[], chosen: Gap[]): string[] {
  const times = (gaps: Gap[]) => gaps.map(({ end }) => clock(end)).join(", ");
  const missing = (gaps: Gap[], others: Gap[]) => gaps.filter((gap) => !others.some(({ end }) => end === gap.end));
  const unheard = missing(chosen, heard).filter(({ start, end }) => start === end);
  const weak = missing(chosen, heard).filter(({ start, end }) => start < end);
  const passed = missing(heard, chosen);
  return [
    unheard.length > 0 && `There is no pause at ${times(unheard)}, so check where those tracks begin.`,
    weak.length > 0 && `The pause at ${times(weak)} may be only a rest within a track.`,
    passed.length > 0 && `A track seems to begin at ${times(passed)} as well, but the hints leave no room for it.`,
  ].filter((warning) => warning !== false);
}

function exactBoundaries(listed: ListedTrack[], total: number): Gap[] | undefined {
  let time = 0;
  const ends = listed.map(({ seconds = Number.NaN }) => {
    time += seconds;
    return { start: time, end: time, score: 3, isBoundary: true };
  });
  return Math.abs(time - total) <= EXACT_SECONDS ? ends.slice(0, -1) : undefined;
}

export function chooseBoundaries(
  profile: Profile,
  passages: Run[],
  hints: TrackHints,
  isTurn: (gap: Gap) => boolean,
): Choice {
  const { listed = [], medium = "vinyl" } = hints;
  const rules = {
    ...RULES[medium],
    evenSeconds: clamp(hints.shortestPauseSeconds ?? Infinity, 1, RULES[medium].evenSeconds),
    shortestPauseSeconds: hints.shortestPauseSeconds ?? RULES[medium].shortestPauseSeconds,
    shortestTrackSeconds: hints.shortestTrackSeconds ?? RULES[medium].shortestTrackSeconds,
  };
  const heard = boundariesIn(judgeGaps(profile, passages, rules));
  const withSeams = (count?: number) =>
    judgeGaps(
      profile,
      passages.flatMap((run) => cutAtSeams(profile, run)),
      { ...rules, count },
    );
  const warnings: string[] = [];

  const hasLengths = listed.some(({ seconds }) => seconds);
  if (hasLengths) {
    const exact = heard.length + 1 < listed.length && exactBoundaries(listed, profile.seconds);
    if (exact) return { boundaries: exact, listed, warnings };
    const [musicStart, musicEnd] = [passages[0].start, passages[passages.length - 1].end].map(
      (step) => step * profile.stepSeconds,
    );
    const leadIn = { start: 0, end: musicStart, score: 0, isBoundary: true };
    const marks = [leadIn, ...heard, { ...leadIn, start: musicEnd, end: profile.seconds }];
    const others = withSeams().filter((gap) => !heard.some(({ end }) => end === gap.end));
    const match = matchList(listed, marks, heard.filter(isTurn), [...heard, ...others], hints.count);
    if (match) {
      const { boundaries, skipped, errors } = match;
      const unlisted = boundaries.length + 1 - match.listed.length;
      if (unlisted > 0) warnings.push(`The list leaves out ${plural(unlisted, "track")} of the recording.`);
      const left = listed.filter(
        (track) => !match.listed.includes(track) && match.listed.some(({ side }) => side === track.side),
      );
      if (left.length > 0) warnings.push(`The recording seems to lack ${plural(left.length, "track")} of the list.`);
      for (const [i, error] of errors.entries()) {
        if (Math.abs(error) < NOTABLE_ERROR_SECONDS) continue;
        warnings.push(
          `Track ${skipped + i + 1} is ${clock(Math.abs(error))} ${error > 0 ? "longer" : "shorter"} than listed.`,
        );
      }
      return {
        boundaries,
        listed: [...Array(skipped), ...match.listed],
        warnings: [...warnings, ...disagreements(heard, boundaries)],
      };
    }
    warnings.push(`The listed lengths do not fit ${clock(musicEnd - musicStart)} of music, so they were not used.`);
  }

  const [names = [], ...asLikely] = listed.length > 0 ? sidesNearest(listed, hints.count ?? heard.length + 1) : [];
  const count = hints.count ?? (hasLengths ? 0 : names.length);
  if (asLikely.length > 0) warnings.push(`Several sides of the list fit. Side ${names[0].side} was taken.`);
  const counted =
    count > heard.length + 1 ? withSeams(count) : count > 0 && judgeGaps(profile, passages, { ...rules, count });
  const boundaries = counted ? boundariesIn(counted) : heard;
  const [found, expected] = [boundaries.length + 1, count > boundaries.length + 1 ? count : names.length];
  if (expected > 0 && found !== expected)
    warnings.push(`Found ${plural(found, "track")}, where ${expected} were expected.`);
  return { boundaries, listed: names, warnings: [...warnings, ...disagreements(heard, boundaries)] };
}
