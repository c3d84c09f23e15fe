/** HLS: each segment once and in order, also across a break, for as long as the playlist still names it. */
import { setTimeout as sleep } from "node:timers/promises";
import { decodeText } from "../../../media/text.ts";
import type { Piece } from "../../streams/layout.ts";
import { onTheWeb } from "../ffmpeg/network.ts";
import { remux } from "../ffmpeg/remux.ts";
import { readBytes } from "../read-bytes.ts";
import { type Attempt, failure } from "../source.ts";
import { Fetcher } from "./hls-fetch.ts";
import { type HlsPlaylist, parseHls, type Segment } from "./hls-playlist.ts";

/** RFC 8216 has a player begin no nearer to the end. */
const LIVE_SEGMENTS = 3;
const STALLED_SEGMENTS = 4;

/** Hands out the segments that are due, and loads the playlist again when there are none. */
class Segments {
  readonly fetcher: Fetcher;
  readonly #attempt: Attempt;
  #list: HlsPlaylist;
  #loadedMs = performance.now();

  constructor(attempt: Attempt, fetcher: Fetcher, list: HlsPlaylist) {
    this.#attempt = attempt;
    this.fetcher = fetcher;
    this.#list = list;
    const { memory } = attempt;
    const numbers = list.segments.map(({ number }) => number);
    const [first, last] = [numbers[0], numbers[numbers.length - 1]];
    if (memory.nextSegment === undefined)
      memory.nextSegment = list.hasEnded ? first : (numbers.at(-LIVE_SEGMENTS) ?? first);
    else if (memory.nextSegment < first || this.#hasRestarted(last)) memory.nextSegment = first;
  }

  /** Nothing at the end. The same one comes until it is `done`. */
  async due(): Promise<Segment | undefined> {
    const { memory, hangUp } = this.#attempt;
    while (!hangUp.aborted) {
      const { segments, hasEnded, targetSeconds } = this.#list;
      const segment = segments.find(({ number }) => number >= (memory.nextSegment ?? 0));
      if (segment && segment.number > (memory.nextSegment ?? segment.number)) {
        throw failure(
          this.#attempt,
          "segments left the playlist before they could be fetched",
          "Check the network's speed.",
        );
      }
      if (segment) return segment;
      if (this.#hasRestarted(segments.at(-1)?.number)) throw failure(this.#attempt, "the stream has begun anew");
      this.#attempt.hasEnded = hasEnded;
      if (hasEnded) return undefined;
      await sleep(Math.max(0, this.#loadedMs + 500 * targetSeconds - performance.now()), undefined, { signal: hangUp });
      this.#loadedMs = performance.now();
      this.#list = await loadList(this.#attempt, this.fetcher, "");
    }
    return undefined;
  }

  done({ number }: Segment): void {
    this.#attempt.memory.nextSegment = number + 1;
  }

  /** A cache may serve a playlist that is a little older than the last. One that is much older is a new stream. */
  #hasRestarted(last?: number): boolean {
    return last !== undefined && last + LIVE_SEGMENTS < (this.#attempt.memory.nextSegment ?? 0);
  }
}

async function loadList(attempt: Attempt, fetcher: Fetcher, link: string): Promise<HlsPlaylist> {
  return parseHls(await decodeText(await fetcher.playlist(link), attempt.name));
}

/** The bytes of the segments up to the next discontinuity, after which the coding too may differ. */
async function* unbroken(segments: Segments, first: Segment): AsyncGenerator<Buffer> {
  if (first.map) yield await segments.fetcher.media(first.map, first.number);
  for (let segment: Segment | undefined = first; segment; segment = await segments.due()) {
    if (segment !== first && (segment.jumps || segment.map?.link !== first.map?.link)) return;
    const bytes = await segments.fetcher.media(segment, segment.number);
    segments.done(segment);
    yield bytes;
  }
}

export async function* readHls(attempt: Attempt, url: URL, text: string): AsyncGenerator<Piece[]> {
  const fetcher = new Fetcher(attempt, url);
  let list = parseHls(text);
  const { variants } = list;
  const [best] = variants.toSorted((a, b) => b.bandwidth - a.bandwidth);
  if (best) list = await loadList(attempt, fetcher, best.link);
  attempt.pace = list.hasEnded && !attempt.memory.hasDelivered ? "stored" : "live";
  attempt.stallSeconds += STALLED_SEGMENTS * list.targetSeconds;
  attempt.openSeconds += attempt.stallSeconds;
  if (best?.hasSoundApart) {
    // ffmpeg cannot take up where it left off, and would give all that has ended once more.
    attempt.hasEnded = list.hasEnded;
    if (list.hasEnded && attempt.memory.hasDelivered) return;
    return yield* remux(attempt, { ...onTheWeb(url, ["hls", "webvtt"]), from: `0:p:${variants.indexOf(best)}` });
  }
  const segments = new Segments(attempt, fetcher, list);
  for (let first = await segments.due(), isFirst = true; first; first = await segments.due(), isFirst = false) {
    attempt.jumps = !isFirst;
    yield* readBytes(attempt, unbroken(segments, first));
    if (attempt.memory.nextSegment !== first.number) continue;
    throw failure(attempt, "its segments hold no sound or picture");
  }
}
