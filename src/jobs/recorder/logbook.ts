import { TakeupError } from "../../errors.ts";
import type { Clip, NewLogEntry } from "../../schedule/archive/clip.ts";
import type { Aftercare } from "../../store/clips.ts";
import type { Library } from "../../store/library.ts";
import { failureOf } from "../../store/refusals.ts";
import { Announcer } from "./announce.ts";
import { type OpenLedger, openLedger } from "./ledger.ts";
import type { LiveConfiguration } from "./live-configuration.ts";

/** A fault that comes back at every look is logged once in so long. */
const REPEAT_MS = 10 * 60_000;

interface Listeners {
  onClosed(clip: Clip, aftercare: Aftercare): void;
  onError(error: unknown): void;
}

/** The server's ledger, whose entries also go to the log file and the webhooks. */
export class Logbook {
  readonly ledger: OpenLedger;
  readonly #quiet: OpenLedger;
  readonly #announcer: Announcer;
  readonly #onError: (error: unknown) => void;
  readonly #reported = new Map<string, number>();

  constructor(library: Library, configuration: LiveConfiguration, { onClosed, onError }: Listeners) {
    this.#onError = onError;
    // What cannot be announced goes only into the library, or it would be announced in its turn.
    this.#quiet = openLedger(library, { onError });
    const warn = (message: string) => this.#quiet.log({ kind: "failure", at: new Date().toISOString(), message });
    this.#announcer = new Announcer(() => configuration.current, warn);
    this.ledger = openLedger(library, { onClosed, onError, onEntry: (entry) => this.#announcer.tell(entry) });
  }

  say(kind: NewLogEntry["kind"], message: string, channel?: string): void {
    this.ledger.log({ kind, at: new Date().toISOString(), channel, message });
  }

  /** For a failure that nobody is waiting for. */
  readonly report = (error: unknown, channel?: string): void => {
    const { message } = failureOf(error);
    const nowMs = performance.now();
    for (const [key, atMs] of this.#reported) if (nowMs - atMs > REPEAT_MS) this.#reported.delete(key);
    const key = `${channel} ${message}`;
    if (this.#reported.has(key)) return;
    this.#reported.set(key, nowMs);
    this.say("failure", message, channel);
    if (!(error instanceof TakeupError)) this.#onError(error);
  };

  async close(): Promise<void> {
    await this.#announcer.close();
    this.#quiet.close();
    this.ledger.close();
  }
}
