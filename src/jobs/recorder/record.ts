/** One recording from start to end, with no server. */
import { setTimeout as sleep } from "node:timers/promises";
import { checkEncoding } from "../../capture/convert/arguments.ts";
import type { Feed } from "../../capture/feed.ts";
import { checkAddress, nameOf, parseAddress } from "../../capture/sources/address.ts";
import { openFeed } from "../../capture/sources/open.ts";
import { Folders } from "../../capture/take/folders.ts";
import { startTake } from "../../capture/take/start.ts";
import type { Take, TakeOrder, TakeResult } from "../../capture/take-order.ts";
import { TakeupError } from "../../errors.ts";
import type { LogEntry } from "../../schedule/archive/clip.ts";
import type { ChannelSettings } from "../../schedule/channels/channel.ts";
import type { Input, Trim } from "../../schedule/channels/input.ts";
import type { RecordSettings } from "../../schedule/channels/settings.ts";
import { checkZone, parseClockTime } from "../../schedule/clock.ts";
import { failureOf } from "../../store/refusals.ts";
import { clipValues } from "./hooks.ts";
import { takeOrder } from "./order.ts";
import { type BookOptions, Books } from "./record-books.ts";
import { type RecordResult, resultOf } from "./record-result.ts";

/** A source is opened so long before its time, to be ready. */
const OPENING_MS = 3000;

export interface RecordOptions extends BookOptions {
  settings: RecordSettings;
  input: Input;
  trim: Trim;
  title?: string;
  zone?: string;
  /** ISO 8601. */
  start?: string;
  until?: string;
  /** Addresses to stream to meanwhile. */
  streams?: string[];
  /** Ends the recording in order. */
  stop: AbortSignal;
  /** Leaves the chores for the next start. */
  leave: AbortSignal;
  /** Gives what to do when the take has ended. */
  onTake?(take: Take, feed: Feed, order: TakeOrder): () => void;
}

/** Refuses all that can be refused before anything is recorded. */
async function prepare(source: string, { library }: Books, options: RecordOptions) {
  const { settings, title, start, until, streams = [] } = options;
  const named = library?.channels.find(source);
  if (!named) checkAddress(source);
  for (const address of streams) (await import("../../capture/convert/send.ts")).parseDestination(address);
  const own: ChannelSettings = named ?? { name: nameOf(source), address: source };
  const zone = options.zone === undefined ? own.zone : checkZone(options.zone);
  const channel = { ...own, zone, input: { ...own.input, ...options.input }, trim: { ...own.trim, ...options.trim } };
  const [fromMs, untilMs] = [start, until].map((text) => (text === undefined ? undefined : parseClockTime(text, zone)));
  if (untilMs !== undefined && untilMs <= Math.max(Date.now(), fromMs ?? 0)) {
    const cause = untilMs <= Date.now() ? "has passed" : "is not after the start";
    throw new TakeupError(`The end, ${until}, ${cause}.`, { cure: "Give a later one.", wrongCall: true });
  }
  const order = takeOrder(library, channel, {
    settings,
    title,
    untilMs,
    fromMs: (fromMs ?? 0) > Date.now() ? fromMs : undefined,
  });
  const { encoding, recipe } = order.settings;
  await checkEncoding(encoding);
  if (recipe) await (await import("../recipes/prepare.ts")).prepareRecipe(recipe);
  await new Folders(order.settings).choose();
  return { channel, order };
}

/** By the clock, which may be set or may sleep meanwhile. */
async function waitUntil(atMs: number, signal: AbortSignal): Promise<void> {
  while (Date.now() < atMs && !signal.aborted) {
    await sleep(Math.min(1000, atMs - Date.now()), undefined, { signal }).catch(() => {});
  }
}

async function take(
  channel: ChannelSettings,
  given: TakeOrder,
  books: Books,
  options: RecordOptions,
): Promise<TakeResult> {
  const { stop, streams = [], onWarning } = options;
  const { address, input, trim = {} } = channel;
  const { encoding, preRollSeconds = 0 } = given.settings;
  // What is stored waits, and is taken from its beginning.
  const isStored = ["file", "stdin"].includes(parseAddress(address).kind);
  const order = isStored ? { ...given, fromMs: undefined } : given;
  await waitUntil((given.fromMs ?? 0) - (isStored ? 0 : OPENING_MS + 1000 * preRollSeconds), stop);
  await books.hook("beforeRecording", { channel: order.channel, title: order.title }, stop);
  const trimming = Object.keys(trim).length > 0 ? await import("../../capture/convert/trim.ts") : undefined;
  const sending = streams.length > 0 ? await import("../../capture/convert/send.ts") : undefined;
  if (stop.aborted) return { clips: [], seconds: 0 };

  const source = openFeed(address, { input, encoding, insists: order.fromMs !== undefined });
  const feed = trimming?.trimFeed(source, trim) ?? source;
  feed.listen((news) => news.type === "notice" && onWarning(news.message));
  const running = startTake(feed, order, books.ledger);
  books.take = running;
  const outputs = streams.map((to) => sending?.sendFeed(feed, to, {}));
  const release = options.onTake?.(running, feed, order);
  stop.addEventListener("abort", () => source.close());
  const result = await running.ended;
  release?.();
  for (const output of outputs) {
    const { trouble } = output?.status() ?? {};
    if (trouble) onWarning(trouble.message);
  }
  await source.close();
  await Promise.all(outputs.map((output) => output?.close()));
  return result;
}

/** `source` is an address, or a channel's name. Throws only where nothing was recorded. */
export async function record(source: string, given: RecordOptions): Promise<RecordResult> {
  const warnings: string[] = [];
  const gaps: LogEntry[] = [];
  const options: RecordOptions = {
    ...given,
    onWarning(message) {
      if (warnings.at(-1) === message) return;
      warnings.push(message);
      given.onWarning(message);
    },
    onEntry(entry) {
      if (entry.kind === "gap" && entry.end) gaps.push(entry);
      given.onEntry(entry);
    },
  };
  const books = new Books(options);
  options.leave.addEventListener("abort", () => books.chores.close());
  try {
    const { channel, order } = await prepare(source, books, options);
    await books.configure();
    const recovering = books.recover();
    const { error } = await take(channel, order, books, options);
    const [clips, recovered] = await Promise.all([Promise.all(books.finished), recovering]);
    for (const { message } of recovered.flatMap(({ troubles }) => troubles)) options.onWarning(message);
    if (clips.length === 0 && error) throw error;
    if (clips.length === 0 && gaps.length > 0 && !options.stop.aborted) throw new TakeupError(gaps[0].message);
    const wasDue = !order.settings.startOnSignal && order.untilMs === undefined && !options.stop.aborted;
    if (clips.length === 0 && wasDue) {
      throw new TakeupError(`${order.channel}: it ended before anything that can be played, such as a keyframe.`);
    }
    if (clips.length > 0 && !options.leave.aborted)
      await books.hook("afterRecording", clipValues(...clips), options.leave);
    const result = resultOf(clips, gaps, recovered);
    return { ...result, warnings, failures: [...(error ? [failureOf(error)] : []), ...result.failures] };
  } finally {
    await books.close();
  }
}
