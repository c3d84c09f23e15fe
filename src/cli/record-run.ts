/** `takeup record` as a terminal or a service runs it: signals, messages, and what is printed at the end. */
import { bytesText } from "../amounts.ts";
import { formatTime } from "../dsp/time.ts";
import { TakeupError } from "../errors.ts";
import { record } from "../jobs/recorder/record.ts";
import type { RecordResult } from "../jobs/recorder/record-result.ts";
import type { LogEntry } from "../schedule/archive/clip.ts";
import { inputOf, type RecordFlags, recordSettingsOf, trimOf } from "./record-flags.ts";
import { type JobFlags, STOP_SIGNALS } from "./run-job.ts";
import { table } from "./table.ts";

export interface RecordCommandFlags extends RecordFlags, JobFlags {
  title?: string;
  start?: string;
  until?: string;
  zone?: string;
  stream?: string[];
}

/** npm passes on a Ctrl-C that has arrived already, which is no second one. */
const ECHO_MS = 300;
const LABELS: Partial<Record<LogEntry["kind"], string>> = {
  gap: "Gap",
  dropped: "Dropped",
  space: "Warning",
  recovered: "Recovered",
};

function describe({ files, results, unfinished }: RecordResult): string {
  return [
    table(files.map(({ path, seconds, bytes }) => [path, formatTime(seconds, 1), bytesText(bytes)])) ||
      "Nothing was recorded.",
    ...results,
    ...unfinished.map((path) => `${path} will be finished at the next start.`),
  ].join("\n");
}

export async function runRecord(source: string, flags: RecordCommandFlags): Promise<void> {
  const [stop, leave] = [new AbortController(), new AbortController()];
  let stoppedMs = Infinity;
  const interrupt = () => {
    if (performance.now() - stoppedMs > ECHO_MS) leave.abort();
    stoppedMs = Math.min(stoppedMs, performance.now());
    stop.abort();
  };
  for (const signal of STOP_SIGNALS) process.on(signal, interrupt);
  const desk = process.stderr.isTTY
    ? new (await import("./record-desk.ts")).RecordDesk(source !== "-", interrupt)
    : undefined;
  const say = (line: string) => {
    desk?.clear();
    console.error(line);
  };
  if (flags.start) desk?.show(`Waiting for ${flags.start}`);

  const result = await record(source, {
    ...flags,
    settings: recordSettingsOf(flags),
    input: inputOf(flags),
    trim: trimOf(flags),
    streams: flags.stream,
    stop: stop.signal,
    leave: leave.signal,
    onTake: desk?.attend,
    onProgress: desk?.showProgress,
    onWarning: (message) => say(`Warning: ${message}`),
    onEntry: ({ kind, at, message }) =>
      LABELS[kind] && say(`${LABELS[kind]}${kind === "gap" ? ` at ${at}` : ""}: ${message}`),
  }).finally(() => desk?.clear());
  console.log(flags.json ? JSON.stringify(result, null, 2) : describe(result));
  const { failures } = result;
  if (failures.length > 0) {
    throw new TakeupError([...new Set(failures.map(({ message }) => message))].join("\n"), { cure: failures[0].cure });
  }
}
