/** One line on standard error that follows a recording, and the keys that steer it. */
import { closeSync } from "node:fs";
import { basename, dirname } from "node:path";
import { isatty } from "node:tty";
import { bytesText } from "../amounts.ts";
import type { Feed } from "../capture/feed.ts";
import { folderStatus } from "../capture/take/folders.ts";
import type { Take, TakeOrder } from "../capture/take-order.ts";
import { watchLevels } from "../capture/watch/levels.ts";
import { clamp } from "../dsp/clamp.ts";
import { formatTime } from "../dsp/time.ts";
import type { Progress } from "../jobs/job.ts";
import { atExit } from "../media/at-exit.ts";
import type { TakeStatus } from "../schedule/channels/status.ts";

const REDRAW_MS = 200;
const METER = { cells: 12, rangeDb: 60 };
const STATES = { armed: "Waiting", recording: "Recording", paused: "Paused", ended: "Ended" };
const CTRL_C = "\x03";

function meter(peakDb: number): string {
  const lit = Math.round(METER.cells * clamp(1 + peakDb / METER.rangeDb, 0, 1));
  return `${"█".repeat(lit)}${"░".repeat(METER.cells - lit)} ${String(Math.round(peakDb)).padStart(4)} dB`;
}

function statusLine(
  { state, seconds, bytes, bytesPerSecond, file }: TakeStatus,
  peakDb?: number,
  freeBytes?: number,
): string {
  const hours = freeBytes !== undefined && bytesPerSecond > 0 ? freeBytes / bytesPerSecond / 3600 : undefined;
  const lasting =
    hours === undefined ? "" : ` (${hours < 2 ? `${Math.floor(60 * hours)} min` : `${Math.floor(hours)} h`})`;
  const parts = [
    `${STATES[state]} ${formatTime(Math.floor(seconds), 0)}`,
    peakDb !== undefined && meter(peakDb),
    bytesText(bytes),
    freeBytes !== undefined && `${bytesText(freeBytes)} left${lasting}`,
    file && basename(file),
  ];
  return parts.filter(Boolean).join("  ");
}

export class RecordDesk {
  readonly #hasKeys: boolean;
  readonly #stop: () => void;
  #isRecording = false;

  /** Standard input may be the source. */
  constructor(mayReadKeys: boolean, stop: () => void) {
    this.#hasKeys = mayReadKeys && process.stdin.isTTY;
    this.#stop = stop;
    // Node aborts as it exits if a terminal that it wants to put back has gone, unless that is closed first.
    const terminals = [0, 1, 2].filter(isatty);
    atExit(() => {
      for (const descriptor of terminals) if (!isatty(descriptor)) closeSync(descriptor);
    });
  }

  /** Gives the way to let go of the take. */
  readonly attend = (take: Take, feed: Feed, { settings }: TakeOrder): (() => void) => {
    let peakDb: number | undefined;
    let isFresh = false;
    const stopWatching = watchLevels(feed, (levels) => {
      peakDb = Math.max(...levels.peakDb, isFresh ? (peakDb ?? -Infinity) : -Infinity);
      isFresh = true;
    });
    const timer = setInterval(async () => {
      const status = take.status();
      const { freeBytes } = await folderStatus(status.file ? dirname(status.file) : settings.folders[0]);
      if (this.#isRecording) this.show(statusLine(status, peakDb, freeBytes));
      isFresh = false;
    }, REDRAW_MS);
    this.#isRecording = true;
    const stopReading = this.#hasKeys ? this.#readKeys(take) : undefined;
    return () => {
      this.#isRecording = false;
      clearInterval(timer);
      stopWatching();
      stopReading?.();
      this.show("Finishing. Ctrl-C leaves that for the next start.");
    };
  };

  readonly showProgress = ({ pass, fraction }: Progress): void => {
    if (!this.#isRecording)
      this.show(`Recipe: ${pass}, ${Math.floor(100 * fraction)}%. Ctrl-C leaves it for the next start.`);
  };

  show(line: string): void {
    process.stderr.write(`\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
  }

  clear(): void {
    this.show("");
  }

  #readKeys(take: Take): () => void {
    const say = (line: string) => this.show(`${line}\x1b[K\n`);
    const keys: Record<string, (() => void) | undefined> = {
      " ": () => (take.status().state === "paused" ? take.resume() : take.pause()),
      m: () => {
        take.mark();
        say(`Mark at ${formatTime(take.status().seconds, 1)}`);
      },
      s: () => take.split(),
      q: this.#stop,
      [CTRL_C]: this.#stop,
    };
    const onData = (typed: string) => {
      for (const key of typed.toLowerCase()) keys[key]?.();
    };
    say("Space pauses, m marks, s splits, q stops.");
    // A terminal that has been closed fails whatever is asked of it.
    process.stdin
      .on("error", () => {})
      .setEncoding("utf8")
      .on("data", onData);
    process.stdin.setRawMode(true);
    return () => void process.stdin.setRawMode(false).off("data", onData).pause();
  }
}
