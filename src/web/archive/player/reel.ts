/** Feeds a video element with fragments from an instant on, laid end to end, for as long as they are of one kind. */
import { TakeupError } from "../../../errors.ts";
import { instantAt, offsetAt, type Stretch } from "../../../schedule/archive/stretches.ts";
import { request, Unreachable } from "../../api.ts";
import { pause } from "../../ui/pause.ts";
import { type Cursor, cursorAfter, nextPiece, type Piece } from "./course.ts";
import type { Neighbourhood } from "./neighbourhood.ts";

const AHEAD_SECONDS = 8;
const KEPT_SECONDS = 30;
const REST_MS = 300;
/** The first piece is short so that it is heard soon, and each is longer than the last. */
const FIRST_SECONDS = 1.5;
const GROWTH = 1.5;
const LONGEST_SECONDS = { picture: 6, sound: 20 };

interface Laid extends Piece {
  /** On the element's own time. */
  start: number;
}

function next(target: EventTarget, type: string, signal: AbortSignal): Promise<Event> {
  return new Promise((resolve, reject) => {
    const over = new AbortController();
    const listening = { once: true, signal: over.signal };
    signal.throwIfAborted();
    signal.addEventListener("abort", () => reject(signal.reason), listening);
    target.addEventListener(type, () => over.abort(), { once: true });
    target.addEventListener(type, resolve, { once: true });
  });
}

export class Reel {
  readonly #video: HTMLVideoElement;
  readonly #media = new MediaSource();
  readonly #stopper = new AbortController();
  #laid: Laid[] = [];
  #buffer: SourceBuffer | undefined;
  #type = "";
  /** Where the next reel has to begin, when this one has ended. */
  sequel: Cursor | undefined;
  isAtLive = false;

  constructor(video: HTMLVideoElement) {
    this.#video = video;
  }

  /** It settles when there is nothing more to add. */
  async feed(neighbourhood: Neighbourhood, from: Cursor, choices: Record<string, string>): Promise<void> {
    const { signal } = this.#stopper;
    const address = URL.createObjectURL(this.#media);
    this.#video.src = address;
    try {
      await next(this.#media, "sourceopen", signal).finally(() => URL.revokeObjectURL(address));
      await this.#fill(neighbourhood, from, choices);
      if (this.#buffer) this.#media.endOfStream();
    } catch (error) {
      if (!signal.aborted) throw error;
    }
  }

  get isEmpty(): boolean {
    return this.#laid.length === 0;
  }

  place(): { stretch: Stretch; atMs: number } | undefined {
    const time = this.#video.currentTime;
    const piece = this.#laid.findLast(({ start }) => start <= time);
    return piece && { stretch: piece.stretch, atMs: instantAt(piece.stretch, piece.from + time - piece.start) };
  }

  /** Goes to an instant if it is at hand, and says whether it was. */
  jump(ms: number): boolean {
    for (const { stretch, from, to, start } of this.#laid) {
      if (ms < instantAt(stretch, from) || ms >= instantAt(stretch, to)) continue;
      const time = start + offsetAt(stretch, ms) - from;
      if (time < this.#video.currentTime - KEPT_SECONDS / 2) return false;
      this.#video.currentTime = time;
      return true;
    }
    return false;
  }

  close(): void {
    this.#stopper.abort();
    this.#video.removeAttribute("src");
    this.#video.load();
  }

  async #fill(neighbourhood: Neighbourhood, from: Cursor, choices: Record<string, string>): Promise<void> {
    const { signal } = this.#stopper;
    let [cursor, end, seconds] = [from, 0, FIRST_SECONDS];
    for (; !signal.aborted; ) {
      try {
        const isFull = end - this.#video.currentTime > AHEAD_SECONDS * Math.max(1, this.#video.playbackRate);
        const piece = isFull ? "full" : nextPiece(await neighbourhood.around(cursor.ms), cursor, seconds);
        this.isAtLive = piece === "live";
        if (piece === undefined) return;
        if (typeof piece === "string") await pause(REST_MS);
        else {
          const span = new URLSearchParams({ from: `${piece.from}`, to: `${piece.to}`, ...choices });
          const response = await request(`/clips/${piece.stretch.clip.id}/fragment?${span}`, { signal });
          const type = response.headers.get("content-type") ?? "";
          if (this.#buffer && type !== this.#type) {
            this.sequel = cursor;
            return;
          }
          const [first, last] = (response.headers.get("takeup-span") ?? "").split(",").map(Number);
          // It may begin at a keyframe before what was asked for.
          const start = this.isEmpty ? 0 : Math.max(0, end - Math.max(0, piece.from - first));
          await this.#append(type, await response.arrayBuffer(), start);
          if (this.isEmpty && piece.from > first) this.#video.currentTime = piece.from - first;
          this.#laid.push({ stretch: piece.stretch, from: first, to: last, start });
          [cursor, end] = [cursorAfter(piece, last), start + last - first];
          seconds = Math.min(GROWTH * seconds, LONGEST_SECONDS[type.startsWith("video") ? "picture" : "sound"]);
        }
      } catch (error) {
        if (!(error instanceof Unreachable)) throw error;
        await pause(REST_MS);
      }
    }
    signal.throwIfAborted();
  }

  async #append(type: string, bytes: ArrayBuffer, start: number): Promise<void> {
    const { signal } = this.#stopper;
    if (!MediaSource.isTypeSupported(type)) {
      throw new TakeupError(`This browser cannot play ${type}.`, { cure: "Export the range, or use another browser." });
    }
    this.#buffer ??= this.#media.addSourceBuffer(type);
    this.#type = type;
    const played = this.#video.currentTime - KEPT_SECONDS;
    if (played > 0) {
      this.#buffer.remove(0, played);
      this.#laid = this.#laid.filter((piece) => piece.start + piece.to - piece.from > played);
      await next(this.#buffer, "updateend", signal);
    }
    this.#buffer.timestampOffset = start;
    this.#buffer.appendBuffer(bytes);
    await next(this.#buffer, "updateend", signal);
  }
}
