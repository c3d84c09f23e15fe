import { unescape as decodePercents } from "node:querystring";
import { setTimeout as sleep } from "node:timers/promises";
import type { Warn } from "../../errors.ts";
import type { LogEntry } from "../../schedule/archive/clip.ts";
import { VERSION } from "../about.ts";

const RETRY_MS = [1000, 10_000, 60_000];
const PATIENCE_MS = 10_000;
const LAST_CHANCE_MS = 2000;
const MOST_WAITING = 100;

interface Refusal {
  cause: string;
  mayPass: boolean;
}

/** Posts entries to one address, in order. Of those that wait for an address that is down, the latest are kept. */
export class Webhook {
  readonly #url: URL;
  readonly #headers: Record<string, string> = { "content-type": "application/json", "user-agent": `Takeup/${VERSION}` };
  readonly #warn: Warn;
  readonly #retryMs: number[];
  readonly #waiting: LogEntry[] = [];
  readonly #closing = new AbortController();
  #request: AbortController | undefined;
  #sending: Promise<void> | undefined;

  constructor(url: string, warn: Warn, retryMs = RETRY_MS) {
    this.#url = new URL(url);
    this.#warn = warn;
    this.#retryMs = retryMs;
    const { username, password } = this.#url;
    if (username || password) {
      this.#headers.authorization = `Basic ${Buffer.from(decodePercents(`${username}:${password}`)).toString("base64")}`;
      Object.assign(this.#url, { username: "", password: "" });
    }
  }

  send(entry: LogEntry): void {
    if (this.#waiting.push(entry) > MOST_WAITING) this.#waiting.shift();
    this.#sending ??= this.#sendAll();
  }

  async close(): Promise<void> {
    this.#closing.abort();
    const timer = setTimeout(() => {
      this.#waiting.length = 0;
      this.#request?.abort();
    }, LAST_CHANCE_MS);
    await this.#sending;
    clearTimeout(timer);
  }

  async #sendAll(): Promise<void> {
    for (let entry = this.#waiting.shift(); entry; entry = this.#waiting.shift()) {
      const { signal } = this.#closing;
      let refusal = await this.#post(entry);
      for (const waitMs of this.#retryMs) {
        if (!refusal?.mayPass || signal.aborted) break;
        await sleep(waitMs, undefined, { signal }).catch(() => {});
        refusal = await this.#post(entry);
      }
      // The rest of such an address is often its secret.
      if (refusal) this.#warn(`The webhook at ${this.#url.origin} was not told of a ${entry.kind}: ${refusal.cause}.`);
    }
    this.#sending = undefined;
  }

  async #post(entry: LogEntry): Promise<Refusal | undefined> {
    const request = new AbortController();
    this.#request = request;
    const timer = setTimeout(() => request.abort(), PATIENCE_MS);
    // Chat services show the key `text`.
    const body = JSON.stringify({ ...entry, text: [entry.channel, entry.message].filter(Boolean).join(": ") });
    try {
      const options = {
        method: "POST",
        headers: this.#headers,
        body,
        redirect: "manual",
        signal: request.signal,
      } as const;
      const response = await fetch(this.#url, options);
      await response.body?.cancel();
      if (response.ok) return undefined;
      return { cause: `it answered ${response.status}`, mayPass: response.status >= 500 || response.status === 429 };
    } catch {
      return { cause: "it does not answer", mayPass: true };
    } finally {
      clearTimeout(timer);
    }
  }
}
