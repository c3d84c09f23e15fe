/** Passes the log's entries on to a text file and to webhooks. Neither can hold up or harm a recording. */
import { appendFile, mkdir } from "node:fs/promises";
import { dirname } from "node:path";
import type { Warn } from "../../errors.ts";
import { onFile } from "../../media/file-error.ts";
import type { LogEntry } from "../../schedule/archive/clip.ts";
import { logLine } from "../../schedule/archive/log-line.ts";
import type { Configuration } from "../../store/configuration.ts";
import { failureOf } from "../../store/refusals.ts";
import { Webhook } from "./webhook.ts";

/** What a webhook that names no kinds is told of. */
const ALARMS: LogEntry["kind"][] = ["gap", "silence", "dropped", "space", "missed", "conflict", "clock", "failure"];
/** Of a file whose disk hangs. */
const MOST_WAITING_LINES = 10_000;

type Outlets = Pick<Configuration, "logFile" | "webhooks">;

export class Announcer {
  readonly #outlets: () => Outlets;
  readonly #warn: Warn;
  readonly #retryMs: number[] | undefined;
  readonly #webhooks = new Map<string, Webhook>();
  readonly #lines: string[] = [];
  #writing: Promise<void> | undefined;
  #fileFault: string | undefined;

  /** The outlets are asked for anew with each entry. What `warn` is told must not come back as an entry. */
  constructor(outlets: () => Outlets, warn: Warn, retryMs?: number[]) {
    this.#outlets = outlets;
    this.#warn = warn;
    this.#retryMs = retryMs;
  }

  /** A gap or a silence comes twice: as it begins, and with its `end`. */
  tell(entry: LogEntry): void {
    const { logFile, webhooks } = this.#outlets();
    if (logFile && this.#lines.length < MOST_WAITING_LINES) {
      this.#lines.push(`${logLine(entry)}\n`);
      this.#writing ??= this.#write(logFile);
    }
    for (const { url, kinds = ALARMS } of webhooks) {
      if (!kinds.includes(entry.kind)) continue;
      const webhook = this.#webhooks.get(url) ?? new Webhook(url, this.#warn, this.#retryMs);
      this.#webhooks.set(url, webhook);
      webhook.send(entry);
    }
  }

  /** Gives what is waiting a short last chance. */
  async close(): Promise<void> {
    await Promise.all([this.#writing, ...[...this.#webhooks.values()].map((webhook) => webhook.close())]);
  }

  /** The file is opened for each write, so it may be rotated at any time. */
  async #write(path: string): Promise<void> {
    while (this.#lines.length > 0) {
      const text = this.#lines.splice(0).join("");
      try {
        await onFile(path, "write", mkdir(dirname(path), { recursive: true }));
        await onFile(path, "write", appendFile(path, text));
        this.#fileFault = undefined;
      } catch (error) {
        const { message } = failureOf(error);
        if (message !== this.#fileFault) this.#warn(message);
        this.#fileFault = message;
      }
    }
    this.#writing = undefined;
  }
}
