/** Changes to the timers. Each is made whole or not at all. */
import { checkEncoding } from "../../capture/convert/arguments.ts";
import { parseName } from "../../capture/take/names.ts";
import { TakeupError } from "../../errors.ts";
import { checked } from "../../media/json.ts";
import type { RecordSettings } from "../../schedule/channels/settings.ts";
import { isoOf, machineZone, parseClockTime } from "../../schedule/clock.ts";
import { mergeByHand, type Regrouping, splitByHand } from "../../schedule/timers/grouping.ts";
import { nextOccurrence } from "../../schedule/timers/occurrences.ts";
import { changedDraft, settleTimer } from "../../schedule/timers/settle.ts";
import {
  type Timer,
  type TimerAction,
  type TimerChange,
  type TimerDraft,
  type TimerSettings,
  timerDraftSchema,
} from "../../schedule/timers/timer.ts";
import { newId } from "../../store/database.ts";
import type { Library } from "../../store/library.ts";
import { fold } from "../../store/names.ts";
import { encodingOf } from "../recorder/order.ts";
import { scheduleOf } from "./schedule.ts";

export function settingsOf({ id: _id, changed: _changed, deleted: _deleted, ...settings }: Timer): TimerSettings {
  return settings;
}

/** By its id, or by a title that no other has among the deleted timers, or among the rest. */
export function findTimer(library: Library, idOrTitle: string, isDeleted = false): Timer {
  const isNamed = ({ title, deleted = false }: Timer) => deleted === isDeleted && fold(title) === fold(idOrTitle);
  const named = library.timers.list().filter(isNamed);
  if (named.length <= 1) return named[0] ?? library.timers.get(idOrTitle);
  throw new TakeupError(`${named.length} timers are called "${idOrTitle}".`, {
    cure: "`takeup timers list --all` shows their ids.",
  });
}

/** Checks a draft, and fills in its zone and its channel's spelling. */
export function settle(library: Library, given: TimerDraft, nowMs: number): TimerSettings {
  const draft = checked(timerDraftSchema, given, "The timer", "Correct that, and try again.");
  const channel = library.channels.find(draft.channel);
  parseName(draft.record?.name);
  if (draft.record?.preset) library.encoderPresets.get(draft.record.preset);
  return settleTimer({ ...draft, channel: channel?.name ?? draft.channel }, channel?.zone ?? machineZone(), nowMs);
}

/** A format that ffmpeg cannot write is better refused now than when the programme starts. */
export async function checkFormat(library: Library, channel: string, record?: RecordSettings | null): Promise<void> {
  if (!record?.encoding && !record?.preset) return;
  await checkEncoding(encodingOf(library, library.channels.find(channel)?.record ?? {}, record));
}

export function addTimer(library: Library, draft: TimerDraft, nowMs: number): Timer {
  return library.timers.add(settle(library, draft, nowMs));
}

export function settleChange(library: Library, id: string, change: TimerChange, nowMs: number): TimerSettings {
  return settle(library, changedDraft(settingsOf(library.timers.get(id)), change), nowMs);
}

export function changeTimer(library: Library, id: string, change: TimerChange, nowMs: number): Timer {
  return library.together(() => library.timers.replace(id, settleChange(library, id, change, nowMs)));
}

/** `at` is `next`, a date, or a time within the one that is meant. */
export function skipTime(library: Library, id: string, at: string, isSkipped: boolean, nowMs: number): Timer {
  const timer = library.timers.get(id);
  if (!timer.repeat)
    throw new TakeupError(`"${timer.title}" does not repeat.`, { cure: "Switch it off instead.", wrongCall: true });
  const atMs = at === "next" ? nowMs : parseClockTime(at, timer.zone);
  const isDate = /^[\d-]{8,10}$/.test(at.trim());
  const lastMs = isDate ? parseClockTime(`${at.trim()}T24:00`, timer.zone) - 1 : atMs;
  const startingThen = nextOccurrence({ ...timer, skipped: [] }, atMs, ({ startMs }) => startMs >= atMs);
  const holding = isDate ? undefined : nextOccurrence({ ...timer, skipped: [] }, atMs);
  const named = [startingThen, holding].find((time) => time && time.startMs <= lastMs);
  const time = at === "next" ? nextOccurrence(isSkipped ? timer : { ...timer, skipped: [] }, nowMs) : named;
  if (!time) throw new TakeupError(`"${timer.title}" does not come round at ${at}.`, { wrongCall: true });
  const others = (timer.skipped ?? []).filter((start) => Date.parse(start) !== time.startMs);
  return changeTimer(library, id, { skipped: isSkipped ? [...others, isoOf(time.startMs)] : others }, nowMs);
}

function regroup(library: Library, ids: string[], decide: (chosen: Timer[]) => Regrouping): Timer[] {
  const known = new Map(scheduleOf(library).timers.map((timer) => [timer.id, timer]));
  const groups = decide(ids.map((id) => known.get(id) ?? library.timers.get(id)));
  return [...groups].map(([id, group]) => library.timers.replace(id, { ...settingsOf(library.timers.get(id)), group }));
}

function each(change: (library: Library, timer: Timer) => Timer) {
  return (library: Library, ids: string[]) => ids.map((id) => change(library, library.timers.get(id)));
}

const ACTIONS = {
  enable: each(({ timers }, timer) => timers.replace(timer.id, { ...settingsOf(timer), enabled: true })),
  disable: each(({ timers }, timer) => timers.replace(timer.id, { ...settingsOf(timer), enabled: false })),
  remove: each(({ timers }, timer) => timers.replace(timer.id, settingsOf(timer), true)),
  restore: each(({ timers }, timer) => timers.replace(timer.id, settingsOf(timer), false)),
  forget: each(({ timers }, timer) => {
    timers.forget(timer.id);
    return { ...timer, deleted: true };
  }),
  merge: (library: Library, ids: string[], nowMs: number) =>
    regroup(library, ids, (chosen) => mergeByHand(chosen, scheduleOf(library).rules, nowMs, newId)),
  split: (library: Library, ids: string[], nowMs: number) =>
    regroup(library, ids, (chosen) => splitByHand(chosen, scheduleOf(library), nowMs, newId)),
  release: each(({ timers }, timer) => timers.replace(timer.id, { ...settingsOf(timer), group: undefined })),
} satisfies Record<TimerAction, unknown>;

/** Gives the timers that it changed. */
export function actOn(library: Library, action: TimerAction, ids: string[], nowMs: number): Timer[] {
  return library.together(() => ACTIONS[action](library, [...new Set(ids)], nowMs));
}
