/** A stream on its way to the server, in numbered portions. Each is kept until it is known to have arrived. */
import { TakeupError } from "../../../errors.ts";
import { newId } from "../../ui/new-id.ts";

/** What waited is sent in portions of about this size. */
const PORTION_BYTES = 2 ** 19;
/** Half an hour of stereo sound. */
const MOST_WAITING_BYTES = 2 ** 29;

export interface Route {
  send(session: string, sequence: number, bytes: Blob): Promise<unknown>;
  /** Between tries. */
  rest(): Promise<void>;
  /** The server was started anew and needs the stream's beginning. With one, what waited follows it; without, that is dropped. */
  beginAgain(): Blob | undefined;
  onWaiting(seconds: number): void;
  onFailure(error: unknown): void;
}

export class Outbox {
  session = newId();
  readonly #route: Route;
  #sequence = 0;
  #waiting: { bytes: Blob; seconds: number }[] = [];
  #putCount = 0;
  #watchers: { count: number; resolve(): void }[] = [];
  #isSending = false;
  #isClosed = false;

  constructor(route: Route) {
    this.#route = route;
  }

  put(bytes: Blob, seconds: number): void {
    if (this.#isClosed) return;
    this.#waiting.push({ bytes, seconds });
    this.#putCount++;
    if (!this.#isSending) this.#sendAll().catch((error) => this.#isClosed || this.#route.onFailure(error));
  }

  /** Once all that has been put so far has arrived, and at least one thing has, or nothing more will. */
  arrived(): Promise<void> {
    return new Promise((resolve) => {
      this.#watchers.push({ count: Math.max(1, this.#putCount), resolve });
      this.#tellWatchers();
    });
  }

  close(): void {
    this.#isClosed = true;
    this.#waiting = [];
    this.#tellWatchers();
  }

  #tellWatchers(): void {
    const done = this.#isClosed ? Number.POSITIVE_INFINITY : this.#putCount - this.#waiting.length;
    for (const { count, resolve } of this.#watchers) if (count <= done) resolve();
    this.#watchers = this.#watchers.filter(({ count }) => count > done);
  }

  #tellWaiting(): void {
    this.#route.onWaiting(this.#waiting.reduce((sum, { seconds }) => sum + seconds, 0));
    if (this.#waiting.reduce((sum, { bytes }) => sum + bytes.size, 0) < MOST_WAITING_BYTES) return;
    throw new TakeupError("Takeup has been out of reach for too long, so this browser has stopped sending.");
  }

  async #sendAll(): Promise<void> {
    this.#isSending = true;
    while (this.#waiting.length > 0) {
      let [count, size] = [0, 0];
      while (count < this.#waiting.length && size < PORTION_BYTES) size += this.#waiting[count++].bytes.size;
      const portion = new Blob(this.#waiting.slice(0, count).map(({ bytes }) => bytes));
      if (await this.#deliver(portion)) this.#waiting.splice(0, count);
      else this.#beginAgain();
      this.#tellWaiting();
      this.#tellWatchers();
    }
    this.#isSending = false;
  }

  /** False where the server came back without knowing the stream. Any other refusal is final. */
  async #deliver(portion: Blob): Promise<boolean> {
    for (let wasAway = false; !this.#isClosed; wasAway = true) {
      try {
        await this.#route.send(this.session, this.#sequence, portion);
        this.#sequence++;
        break;
      } catch (error) {
        const isRefusal = !(error instanceof TakeupError) || error.wrongCall;
        if (isRefusal && wasAway && this.#sequence > 0) return false;
        if (isRefusal) throw error;
        this.#tellWaiting();
        await this.#route.rest();
      }
    }
    return true;
  }

  #beginAgain(): void {
    [this.session, this.#sequence] = [newId(), 0];
    const head = this.#route.beginAgain();
    if (head && this.#waiting.length > 0) this.#waiting[0].bytes = new Blob([head, this.#waiting[0].bytes]);
    else this.#waiting = [];
  }
}
