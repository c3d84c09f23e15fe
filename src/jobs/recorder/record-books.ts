/** The library, the configuration and the chores, for a recording without a server. None of them can stop it. */
import { existsSync } from "node:fs";
import type { Take } from "../../capture/take-order.ts";
import type { Warn } from "../../errors.ts";
import type { Clip, LogEntry } from "../../schedule/archive/clip.ts";
import type { Configuration } from "../../store/configuration.ts";
import { type Library, openLibrary } from "../../store/library.ts";
import { failureOf } from "../../store/refusals.ts";
import type { JobOptions } from "../job.ts";
import { Announcer } from "./announce.ts";
import { ChoreQueue } from "./chore-queue.ts";
import { clipValues, type HookName, type HookValues, runHook } from "./hooks.ts";
import { type OpenLedger, openLedger } from "./ledger.ts";
import { recoverClips } from "./recover.ts";

export interface BookOptions extends Pick<JobOptions, "threads" | "onProgress"> {
  onWarning: Warn;
  onEntry(entry: LogEntry): void;
}

export class Books {
  readonly library: Library | undefined;
  readonly ledger: OpenLedger;
  readonly chores: ChoreQueue;
  /** Of the files that were closed here, in order. */
  readonly finished: Promise<Clip>[] = [];
  take: Take | undefined;
  readonly #warn: Warn;
  readonly #announcer: Announcer;
  #configuration: Configuration | undefined;

  constructor({ onEntry, ...options }: BookOptions) {
    this.#warn = options.onWarning;
    const onError = (error: unknown) => this.#warn(`${failureOf(error).message} The archive will lack this recording.`);
    try {
      this.library = openLibrary();
    } catch (error) {
      onError(error);
    }
    this.#announcer = new Announcer(() => this.#configuration ?? { webhooks: [] }, this.#warn);
    this.ledger = openLedger(this.library, {
      onError,
      onClosed: (clip, aftercare) => this.finished.push(this.chores.add(clip, aftercare)),
      onEntry: (entry) => {
        this.#announcer.tell(entry);
        onEntry(entry);
      },
    });
    this.chores = new ChoreQueue(this.library, this.ledger, {
      ...options,
      mustGiveWay: () => this.take?.status().state !== "ended",
      afterFile: async (clip, signal) =>
        this.#configuration && runHook(this.#configuration, "afterFile", clipValues(clip), signal),
    });
  }

  /** Most libraries have none, and are spared loading what checks it. */
  async configure(): Promise<void> {
    const { home } = this.library ?? {};
    if (!home || !existsSync(home.configuration)) return;
    const { readConfiguration } = await import("../../store/configuration.ts");
    this.#configuration = await readConfiguration(home).catch((error) => this.#shrug(error));
  }

  async hook(name: HookName, values: HookValues, signal: AbortSignal): Promise<void> {
    if (!this.#configuration) return;
    await runHook(this.#configuration, name, values, signal).catch((error) => signal.aborted || this.#shrug(error));
  }

  /** Gives the clips that an earlier run left, once their chores are over. */
  async recover(): Promise<Clip[]> {
    const clips = this.library && (await recoverClips(this.library, this.ledger).catch((error) => this.#shrug(error)));
    return Promise.all((clips ?? []).map((clip) => this.chores.add(clip)));
  }

  async close(): Promise<void> {
    await this.chores.close();
    await this.#announcer.close();
    this.ledger.close();
    this.library?.close();
  }

  #shrug(error: unknown): undefined {
    this.#warn(failureOf(error).message);
  }
}
