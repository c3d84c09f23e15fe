/** Takes over what a crash, a kill or a power cut left unfinished. */
import { existsSync } from "node:fs";
import { rm } from "node:fs/promises";
import { isTimeless } from "../../capture/take/clip-file.ts";
import { mendFile } from "../../capture/take/mend.ts";
import { formatTime } from "../../dsp/time.ts";
import type { Clip } from "../../schedule/archive/clip.ts";
import { isoOf } from "../../schedule/clock.ts";
import type { Library } from "../../store/library.ts";
import { failureOf } from "../../store/refusals.ts";
import type { OpenLedger } from "./ledger.ts";

/** Gives it as closed, unless nothing of it is left. */
async function closeClip(clip: Clip, ledger: OpenLedger): Promise<Clip | undefined> {
  const { id, channel, path } = clip;
  const say = (message: string) => ledger.log({ kind: "recovered", at: isoOf(Date.now()), channel, clip: id, message });
  const isThere = existsSync(path);
  const { seconds, bytes } = isThere ? await mendFile(path) : { seconds: 0, bytes: 0 };
  if (seconds === 0) {
    // What cannot be measured, and yet had been written, is left for the user to look at.
    if (isThere && clip.seconds === 0 && !isTimeless(clip)) await rm(path);
    else
      say(`${path}: was being recorded when Takeup stopped, and ${isThere ? "cannot be read" : "is not there now"}.`);
    ledger.drop(clip);
    return undefined;
  }
  const runs = clip.runs.filter(({ offsetSeconds }) => offsetSeconds < seconds);
  const marks = clip.marks.filter(({ offsetSeconds }) => offsetSeconds <= seconds);
  const last = runs[runs.length - 1];
  const end = isoOf(Date.parse(last.at) + 1000 * (seconds - last.offsetSeconds));
  const change = { seconds, bytes, runs, marks, end, state: "closed" as const };
  ledger.change(id, change);
  say(`${path}: was being recorded when Takeup stopped. It holds ${formatTime(seconds, 1)}.`);
  return { ...clip, ...change };
}

/** Closes the files of processes that are gone, and gives all their clips that still have chores, the oldest first. */
export async function recoverClips(library: Library, ledger: OpenLedger): Promise<Clip[]> {
  const { owner } = ledger;
  if (!owner) return [];
  const { clips } = library;
  const inherited = clips
    .owners()
    .flatMap((other) => owner.succeed(other, () => clips.inherit(other, owner.claim())) ?? []);
  owner.sweep();
  const recovered: Clip[] = [];
  for (const clip of inherited.sort((a, b) => a.start.localeCompare(b.start))) {
    try {
      const closed = clip.state === "open" ? await closeClip(clip, ledger) : clip;
      if (closed) recovered.push(closed);
    } catch (error) {
      // It stays open, for a start at which its disk is in order.
      const { message } = failureOf(error);
      ledger.log({ kind: "failure", at: isoOf(Date.now()), channel: clip.channel, clip: clip.id, message });
    }
  }
  return recovered;
}
