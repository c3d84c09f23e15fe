/** Keeps a source open: times its pieces, notices when it drops or stalls, and opens it again. */
import { setTimeout as sleep } from "node:timers/promises";
import { TakeupError } from "../../errors.ts";
import { redact } from "../../schedule/channels/redact.ts";
import { failureOf } from "../../store/refusals.ts";
import { Audience } from "../audience.ts";
import { type Feed, secondsOf } from "../feed.ts";
import type { Piece } from "../streams/layout.ts";
import { warnOfEmptyAlpha } from "./alpha.ts";
import { SourceClock } from "./clock.ts";
import { onAbort } from "./inbox.ts";
import { type Attempt, failure, type Memory, type Source } from "./source.ts";
import { titleNews } from "./title.ts";
import { Watchdog } from "./watchdog.ts";

/** From the start of one attempt to that of the next, by how many have failed in a row. */
const BACK_OFF_MS = [0, 250, 500, 1000, 2000, 4000, 8000];
/** A source that delivers at all is tried again soon, however often it drops. */
const FLICKERING_FAILURES = 3;
const STEADY_MS = 1000;
const PATIENCE_SECONDS = 10;

export type Opening = Pick<Attempt, "name" | "input" | "encoding"> & { insists: boolean };

interface Outcome {
  hasDelivered: boolean;
  hasEnded?: boolean;
  error?: unknown;
}

export class SourceFeed implements Feed {
  isLive = true;
  readonly #audience = new Audience();
  readonly listen = this.#audience.listen;
  readonly #source: Source;
  readonly #opening: Opening;
  readonly #clock = new SourceClock();
  readonly #memory: Memory = {};
  readonly #done: Promise<void>;
  #hangUp = new AbortController();
  #order?: "close" | "reopen";
  #title?: string;
  /** While the source is lost: the last that was said of why. */
  #trouble?: string;

  constructor(source: Source, opening: Opening) {
    this.#source = source;
    this.#opening = opening;
    this.#done = this.#keepOpen().then(
      (error) => void this.#audience.tell({ type: "end", ...(error ? { error } : {}) }),
    );
  }

  /** What is not live would begin again, or could not, so it is left as it is. */
  reopen(): void {
    if (!this.isLive) return;
    this.#order ??= "reopen";
    this.#hangUp.abort();
  }

  close(): Promise<void> {
    this.#order = "close";
    this.#hangUp.abort();
    return this.#done;
  }

  /** Gives the error that ended it, if one did. */
  async #keepOpen(): Promise<unknown> {
    await new Promise(setImmediate);
    let failures = 0;
    while (!this.#isClosed()) {
      this.#order = undefined;
      const beganMs = performance.now();
      const { hasDelivered, hasEnded, error } = await this.#attempt();
      if (this.#isClosed()) break;
      if (hasDelivered ? hasEnded || !this.isLive : hasEnded && this.#memory.hasDelivered) return error;
      if (this.#order === "reopen") {
        if (hasDelivered) this.#tellLost(failure(this.#opening, "it is being opened anew"));
        continue;
      }
      const cause =
        error ?? failure(this.#opening, hasDelivered ? "the stream broke off" : "it holds no sound or picture");
      const isHopeless = !this.#opening.insists || (cause instanceof TakeupError && cause.wrongCall);
      if (isHopeless && !this.#memory.hasDelivered) return cause;
      this.#tellLost(cause);

      const lastedMs = performance.now() - beganMs;
      if (hasDelivered) failures = lastedMs > STEADY_MS ? 0 : Math.min(failures, FLICKERING_FAILURES);
      const waitMs = BACK_OFF_MS[Math.min(failures++, BACK_OFF_MS.length - 1)] - lastedMs;
      if (waitMs > 0 && !this.#order) await sleep(waitMs, undefined, { signal: this.#renewHangUp() }).catch(() => {});
    }
    return undefined;
  }

  #isClosed(): boolean {
    return this.#order === "close";
  }

  #renewHangUp(): AbortSignal {
    this.#hangUp = new AbortController();
    return this.#hangUp.signal;
  }

  async #attempt(): Promise<Outcome> {
    const outcome: Outcome = { hasDelivered: false };
    const attempt: Attempt = {
      ...this.#opening,
      memory: this.#memory,
      hangUp: this.#renewHangUp(),
      giveUp: (error) => {
        if (attempt.hangUp.aborted) return;
        outcome.error = error;
        this.#hangUp.abort();
      },
      tell: (news) => this.#tell(news),
      pace: "live",
      openSeconds: PATIENCE_SECONDS,
      stallSeconds: PATIENCE_SECONDS,
      dropped: 0,
      jumps: false,
    };
    const watchdog = new Watchdog(attempt);
    const sinceMs = Date.now();
    try {
      for await (const pieces of this.#source(attempt)) {
        if (pieces.length === 0) continue;
        watchdog.feed();
        const now = { wallMs: Date.now(), evenMs: performance.now() };
        if (!outcome.hasDelivered) this.#clock.begin(1000 * secondsOf(pieces[0]), sinceMs, now);
        this.isLive = attempt.pace === "live";
        if (!this.#memory.hasDelivered) warnOfEmptyAlpha(attempt, pieces[0].layout);
        this.#memory.hasDelivered = true;
        this.#trouble = undefined;
        for (const piece of pieces) {
          const atMs = this.#clock.place(1000 * secondsOf(piece), attempt.pace, now);
          const { title } = piece.layout;
          if (title) this.#tell(titleNews(title));
          const follows = outcome.hasDelivered;
          outcome.hasDelivered = true;
          const wait = this.#audience.tell({ type: "piece", piece: marked(piece, attempt), atMs, follows });
          if (wait && !this.isLive) await untilHungUp(wait, attempt.hangUp);
          else wait?.catch(() => {});
        }
      }
    } catch (error) {
      outcome.error ??= error;
    } finally {
      watchdog.stop();
      this.#hangUp.abort();
    }
    return { ...outcome, hasEnded: attempt.hasEnded };
  }

  #tell(news: Parameters<Attempt["tell"]>[0]): void {
    if (news.type === "title") {
      if (news.text === this.#title) return;
      this.#title = news.text;
    }
    this.#audience.tell(news);
  }

  /** A gap is told once. Further causes of it are notices. */
  #tellLost(error: unknown): void {
    const { message: bare, cure } = failureOf(error);
    const message = redact(bare);
    const atMs = Math.min(this.#clock.endMs ?? Date.now(), Date.now());
    if (this.#trouble === undefined) this.#audience.tell({ type: "lost", atMs, trouble: { message, cure } });
    else if (message !== this.#trouble) this.#audience.tell({ type: "notice", message });
    this.#trouble = message;
  }
}

/** The piece with what its source has seen beside the bytes. */
function marked(piece: Piece, attempt: Attempt): Piece {
  const { dropped, jumps } = attempt;
  if (dropped === 0 && !jumps) return piece;
  Object.assign(attempt, { dropped: 0, jumps: false });
  return { ...piece, ...(dropped > 0 && { dropped: Math.max(dropped, piece.dropped ?? 0) }), ...(jumps && { jumps }) };
}

function untilHungUp(wait: Promise<unknown>, hangUp: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    const release = onAbort(hangUp, resolve);
    wait.then(() => resolve(), reject).finally(release);
  });
}
