/** An ffmpeg that reads a source, and writes to a pipe. */
import { constants, setPriority } from "node:os";
import { pipeline } from "node:stream/promises";
import { launch, type Run } from "../../../media/ffmpeg/launch.ts";
import { dozeFor } from "../doze.ts";
import { onAbort } from "../inbox.ts";
import type { Attempt } from "../source.ts";
import { bytesOf } from "../stream-bytes.ts";
import { FfmpegLog } from "./log.ts";
import { explainFailure, isOfDamage, type Subject } from "./troubles.ts";

/** Once asked to end, it is killed when it has written nothing for so long: it may be stuck in a read. */
const GRACE_MS = 1500;
/** One that reads from Takeup is never stuck, and at worst is slow. */
const FED_GRACE_MS = 10_000;
const PRIORITIES = { "above-normal": constants.priority.PRIORITY_ABOVE_NORMAL, high: constants.priority.PRIORITY_HIGH };

export interface Command {
  args: string[];
  /** What its inputs are called in messages, in their order. */
  subjects: Subject[];
  stdin?: AsyncIterable<Buffer>;
  /** Whether its output may wait for the next beat. */
  canWait?: boolean;
}

export interface Running {
  log: FfmpegLog;
  /** Either this is read to its end, or `stop` is called. */
  output: AsyncGenerator<Buffer>;
  stop(): Promise<void>;
}

function raisePriority({ input: { priority = "normal" }, name, tell, memory }: Attempt, { pid }: Run): void {
  try {
    if (pid && priority !== "normal") setPriority(pid, PRIORITIES[priority]);
  } catch {
    const message = `${name}: this account may not raise a priority, so it is read at the normal one.`;
    if (!memory.hasDelivered) tell({ type: "notice", message });
  }
}

export async function startFfmpeg(attempt: Attempt, command: Command): Promise<Running> {
  const { args, subjects, stdin, canWait } = command;
  const log = new FfmpegLog((frames) => (attempt.dropped += frames));
  const run = await launch("ffmpeg", ["-nostats", ...args], {
    path: attempt.name,
    isShielded: true,
    isTethered: true,
    onLine: (line) => log.read(line),
  });
  raisePriority(attempt, run);
  log.tracks.then((tracks) => (attempt.memory.picture = tracks.find(({ type }) => type === "picture")));

  let inputError: unknown;
  let [isFed, hasWritten] = [false, false];
  /** An input that fails just ends, so that what came of it before is not lost. */
  async function* input(bytes: AsyncIterable<Buffer>) {
    try {
      yield* bytes;
      isFed = true;
    } catch (error) {
      inputError = error;
    }
  }
  if (stdin) pipeline(input(stdin), run.stdin).catch(() => {});

  let grace: NodeJS.Timeout | undefined;
  const release = onAbort(attempt.hangUp, () => {
    if (!stdin) run.interrupt();
    grace = setTimeout(run.stop, stdin ? FED_GRACE_MS : GRACE_MS);
  });
  const stop = async () => {
    release();
    clearTimeout(grace);
    await run.stop();
  };
  async function* output() {
    try {
      const doze = canWait ? dozeFor(attempt, run.stdout, "pipe") : undefined;
      for await (const chunk of bytesOf(run.stdout, undefined, undefined, doze)) {
        grace?.refresh();
        hasWritten = true;
        yield chunk;
      }
      const outcome = await run.outcome();
      if (attempt.hangUp.aborted) return;
      if (inputError) throw inputError;
      if (!outcome.succeeded && isFed && hasWritten && isOfDamage(outcome)) {
        // The end of a live stream is told as a gap.
        const message = `${attempt.name}: its end is cut off or damaged. What lies before is recorded.`;
        if (attempt.pace !== "live") attempt.tell({ type: "notice", message });
      } else if (!outcome.succeeded) throw explainFailure(subjects[log.openInputs] ?? subjects[0], outcome);
    } finally {
      await stop();
    }
  }
  run.logged.then(() => log.end());
  return { log, output: output(), stop };
}
