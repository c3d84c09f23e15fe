/** Streams a feed to an address. Whatever the far end does, the feed is never held up. */
import { firstComplaint } from "../../media/ffmpeg/launch.ts";
import type { LiveEncoding } from "../../schedule/channels/encoding.ts";
import { redact } from "../../schedule/channels/redact.ts";
import type { ChannelStatus, Trouble } from "../../schedule/channels/status.ts";
import { failureOf } from "../../store/refusals.ts";
import type { Arrival, Feed } from "../feed.ts";
import type { Layout } from "../streams/layout.ts";
import { Backlog } from "./backlog.ts";
import { type Destination, parseDestination, sendingArguments } from "./destination.ts";
import { Pipe, pipeInput } from "./pipe.ts";

export { parseDestination };

type Status = ChannelStatus["outputs"][number];

export interface Sending {
  status(): Status;
  close(): Promise<void>;
}

const MOST_BACKLOG_BYTES = 2 ** 24;
const USUAL_WAITS = { firstRetryMs: 1000, longestRetryMs: 30_000, stallMs: 15_000, closeMs: 2000 };

class Sender implements Sending {
  readonly #destination: Destination;
  readonly #address: string;
  readonly #encoding: LiveEncoding;
  readonly #waits: typeof USUAL_WAITS;
  readonly #backlog: Backlog;
  readonly #ended: Promise<void>;
  #status: Status = { state: "connecting" };
  #pipe: Pipe | undefined;
  #retry = { atMs: 0, delayMs: 0 };
  #awaitsBeginning = false;
  #isClosed = false;

  constructor(feed: Feed, address: string, encoding: LiveEncoding, waits: typeof USUAL_WAITS) {
    this.#destination = parseDestination(address);
    // The settings that may follow it hold a password.
    [this.#address] = address.trim().split(/\s/);
    [this.#encoding, this.#waits] = [encoding, waits];
    this.#backlog = new Backlog(feed, { mostBytes: MOST_BACKLOG_BYTES, neverWaits: true });
    this.#ended = this.#sendAll();
  }

  status(): Status {
    return this.#status;
  }

  async close(): Promise<void> {
    this.#backlog.close();
    const deadline = setTimeout(() => {
      this.#isClosed = true;
      this.#pipe?.kill();
    }, this.#waits.closeMs);
    await this.#ended;
    clearTimeout(deadline);
  }

  async #sendAll(): Promise<void> {
    for await (const news of this.#backlog) {
      if (this.#isClosed) break;
      if (news.type === "piece") await this.#send(news).catch((error) => this.#fail(failureOf(error)));
    }
    await this.#hangUp();
    this.#status = { ...this.#status, state: "off" };
  }

  async #send(arrival: Arrival): Promise<void> {
    const { piece, follows } = arrival;
    if (this.#pipe && !this.#pipe.takes(piece.layout)) await this.#hangUp();
    this.#awaitsBeginning ||= !follows || !this.#pipe;
    if ((this.#awaitsBeginning && !piece.canBegin) || performance.now() < this.#retry.atMs) return;
    this.#pipe ??= await this.#connect(piece.layout);
    if (this.#isClosed) return this.#pipe.kill();
    await this.#unlessStalled(this.#pipe.write({ ...arrival, follows: !this.#awaitsBeginning }));
    this.#awaitsBeginning = false;
  }

  async #connect(layout: Layout): Promise<Pipe> {
    const output = [
      "-rw_timeout",
      `${1000 * this.#waits.stallMs}`,
      ...sendingArguments(this.#destination, layout, this.#encoding),
    ];
    const args = ["-progress", "pipe:1", "-max_error_rate", "1", ...pipeInput(layout), ...output];
    const startMs = performance.now();
    // ffmpeg first tells of its progress when the far end has taken the stream's head.
    const pipe = await Pipe.open(layout, args, () => {
      this.#status = { state: "sending" };
      if (performance.now() - startMs > this.#waits.longestRetryMs) this.#retry.delayMs = 0;
    });
    const complain = (cause: string) => this.#fail({ message: `${this.#address}: cannot be sent to: ${cause}.` });
    pipe.ended.then(
      (outcome) => outcome.succeeded || complain(firstComplaint(outcome).replace(/^\S+: /, "")),
      () => complain("it takes nothing more"),
    );
    return pipe;
  }

  async #unlessStalled(work: Promise<unknown> | undefined): Promise<void> {
    const deadline = setTimeout(() => this.#pipe?.kill(), this.#waits.stallMs);
    await work?.catch(() => {});
    clearTimeout(deadline);
  }

  async #hangUp(): Promise<void> {
    await this.#unlessStalled(this.#pipe?.finish());
    this.#pipe = undefined;
  }

  #fail({ message, cure }: Trouble): void {
    const { firstRetryMs, longestRetryMs } = this.#waits;
    const delayMs = Math.min(longestRetryMs, 2 * this.#retry.delayMs || firstRetryMs);
    this.#retry = { atMs: performance.now() + delayMs, delayMs };
    const plain = message.replace(this.#address, () => redact(this.#address));
    const hidden = this.#destination.secrets.reduce((text, secret) => text.replaceAll(secret, "***"), plain);
    this.#status = { state: "connecting", trouble: { message: redact(hidden), cure } };
  }
}

/** Throws for an address that can never work. Any other trouble is in the status, and it tries again. */
export function sendFeed(
  feed: Feed,
  address: string,
  encoding: LiveEncoding = {},
  waits: Partial<typeof USUAL_WAITS> = {},
): Sending {
  return new Sender(feed, address, encoding, { ...USUAL_WAITS, ...waits });
}
