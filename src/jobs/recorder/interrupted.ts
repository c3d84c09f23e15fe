/** Takes that were started by hand are noted in the library, so that the next server knows what this one was doing. */
import { Locked } from "../../store/database.ts";
import type { Library } from "../../store/library.ts";
import type { StartOrder } from "./controls.ts";
import type { Desk } from "./desk/desk.ts";
import { isPlanned } from "./desk/takes.ts";
import type { Desks } from "./desks.ts";
import type { Logbook } from "./logbook.ts";

export interface NotedTake extends Pick<StartOrder, "title" | "settings"> {
  /** Its id. */
  channel: string;
  take: string;
  isPaused: boolean;
  durationSeconds?: number;
}

interface Notes {
  version: 1;
  seenMs: number;
  takes: NotedTake[];
}

export interface Interruption {
  channel: string;
  message: string;
  /** If it should go on. */
  order?: StartOrder;
}

const KEY = "takes-by-hand";
const RENEW_MS = 60_000;
/** A restart or a reboot is over by then. Whoever opens Takeup next week does not expect their microphone to be on. */
const RESUME_WITHIN_MS = 15 * 60_000;

/** Timers and windows start again by themselves. What a trigger started does not. */
export function notesOf({ channel, takes }: Desk): NotedTake[] {
  const unplanned = takes.running.filter((running) => running.origin !== "duty" && !isPlanned(running));
  return unplanned.map(({ take, order: { title, settings } }) => {
    const { id, state, durationSeconds } = take.status();
    return { channel: channel.id, take: id, title, settings, isPaused: state === "paused", durationSeconds };
  });
}

/** Gives the way to keep the notes up, which writes only when they have changed or aged, and the library is free. */
export function keepNotes({ preferences, briefly }: Library): (takes: NotedTake[], nowMs: number) => void {
  let [written, seenMs] = [JSON.stringify(preferences.get<Notes>(KEY)?.takes ?? []), 0];
  return (takes, nowMs) => {
    const text = JSON.stringify(takes);
    if (text === written && (takes.length === 0 || Math.abs(nowMs - seenMs) < RENEW_MS)) return;
    const before = written;
    [written, seenMs] = [text, nowMs];
    try {
      briefly(() => preferences.set(KEY, { version: 1, seenMs, takes } satisfies Notes));
    } catch (error) {
      if (!(error instanceof Locked)) throw error;
      [written, seenMs] = [before, 0];
    }
  };
}

export function interruptions({ preferences, clips }: Library, nowMs: number): Interruption[] {
  const { seenMs = 0, takes = [] } = preferences.get<Notes>(KEY) ?? {};
  return takes.flatMap(({ channel, take, title, settings, isPaused, durationSeconds }): Interruption[] => {
    const recordedSeconds = clips.list({ take }).reduce((sum, { seconds }) => sum + seconds, 0);
    const leftSeconds = durationSeconds && durationSeconds - recordedSeconds;
    if (leftSeconds !== undefined && leftSeconds <= 0) return [];
    const cut = `${title ? `"${title}"` : "A recording"} was cut off when Takeup ended`;
    if (isPaused) return [{ channel, message: `${cut}. It was paused, and stays stopped.` }];
    if (nowMs - seenMs > RESUME_WITHIN_MS) return [{ channel, message: `${cut}, too long ago to go on with it.` }];
    const order = { title, settings: { ...settings, durationSeconds: leftSeconds, overwrite: false } };
    return [{ channel, order, message: `${cut}, and goes on in a new file.` }];
  });
}

/** Goes on with what was cut off a short while ago, and logs all that was. */
export function resume(library: Library, desks: Desks, logbook: Logbook): void {
  for (const { channel: id, message, order } of interruptions(library, Date.now())) {
    const channel = library.channels.find(id);
    if (!channel) continue;
    logbook.say(order ? "recovered" : "missed", message, channel.name);
    try {
      if (order) desks.of(channel).takes.start("hand", order);
    } catch (error) {
      logbook.report(error, channel.name);
    }
  }
}
