/** Plays a channel by the clock. Speeds that can be heard go through a reel; at the others it shows stills. */
import { createStore } from "zustand";
import { TakeupError } from "../../../errors.ts";
import type { ArchivedChannel } from "../../../schedule/archive/records.ts";
import { offsetAt, type Stretch } from "../../../schedule/archive/stretches.ts";
import type { Failure } from "../../../server/api.ts";
import { failureOf } from "../../api.ts";
import { type Cursor, shuttleTo, stretchAt } from "./course.ts";
import { Neighbourhood } from "./neighbourhood.ts";
import { Reel } from "./reel.ts";

const HEARD_RATES = { least: 0.1, most: 4 };
const TICK_MS = 40;
/** The step where there is no picture. */
const SOUND_STEP_MS = 100;
/** The index tells of a growing file every two seconds, and playing should not run dry between. */
const LIVE_DELAY_MS = 4000;
const H264 = 'video/mp4; codecs="avc1.64002a"';

export type Tuning = Pick<ArchivedChannel, "name" | "zone">;

export interface PlayerState {
  channel: Tuning;
  atMs: number;
  /** 0 is paused, and below it is backwards. */
  rate: number;
  /** What was recorded at that time: null if nothing was, and undefined until that is known. */
  stretch?: Stretch | null;
  /** Whether the video element shows that time. Otherwise a still does. */
  isRolling: boolean;
  isWaiting: boolean;
  isMuted: boolean;
  deinterlace: "auto" | "off" | "fast" | "best";
  failure?: Failure;
}

export class Player {
  readonly video = document.createElement("video");
  readonly store;
  #neighbourhood: Neighbourhood;
  #reel: Reel | undefined;
  #timer: number | undefined;
  #tickedAtMs = 0;
  /** Counts orders, so that an answer to an earlier one is dropped. */
  #order = 0;

  constructor(channel: Tuning, atMs: number, isMuted = false) {
    const state: PlayerState = {
      channel,
      atMs,
      rate: 0,
      isRolling: false,
      isWaiting: false,
      isMuted,
      deinterlace: "auto",
    };
    this.store = createStore(() => state);
    this.#neighbourhood = new Neighbourhood(channel.name);
    Object.assign(this.video, { playsInline: true, muted: isMuted });
    this.video.onended = () => (this.#reel?.sequel ? this.#roll(this.#reel.sequel) : this.#halt());
    this.video.onerror = () =>
      this.#fail(new TakeupError(`The browser cannot play this: ${this.video.error?.message}`));
    this.go(atMs);
  }

  get state(): PlayerState {
    return this.store.getState();
  }

  go(atMs: number, rate = this.state.rate): void {
    const isHeard = rate >= HEARD_RATES.least && rate <= HEARD_RATES.most;
    const isHere = atMs === this.state.atMs && !this.video.ended;
    const keepsReel = (isHeard || (rate === 0 && isHere)) && this.#reel && (isHere || this.#reel.jump(atMs));
    if (!keepsReel) this.#dropReel();
    this.#order++;
    this.store.setState({ atMs, rate, failure: undefined, isWaiting: isHeard && !keepsReel });
    clearInterval(this.#timer);
    this.#tickedAtMs = performance.now();
    if (rate !== 0) this.#timer = window.setInterval(() => (isHeard ? this.#follow() : this.#shuttle()), TICK_MS);
    if (!isHeard) this.video.pause();
    else if (keepsReel) this.#play();
    else this.#roll({ ms: atMs });
    if (!keepsReel) void this.#withLine((line) => this.store.setState({ stretch: stretchAt(line, atMs) ?? null }));
  }

  setRate(rate: number): void {
    this.store.setState(this.#reel?.place() ?? {});
    this.go(this.state.atMs, rate);
  }

  tune(channel: Tuning, atMs = this.state.atMs): void {
    this.#neighbourhood = new Neighbourhood(channel.name);
    this.#dropReel();
    this.store.setState({ channel, stretch: undefined });
    this.go(atMs);
  }

  /** By whole frames, counted from the one on show. */
  step(frames: number): void {
    this.setRate(0);
    const { stretch, atMs } = this.state;
    const fps = stretch?.clip.signal.picture && (stretch.clip.signal.picture.fps ?? 25);
    const offset = stretch ? offsetAt(stretch, atMs) : 0;
    const byMs = fps ? ((Math.floor((offset + 0.002) * fps) + frames) / fps - offset) * 1000 : frames * SOUND_STEP_MS;
    this.go(atMs + byMs, 0);
  }

  /** Goes to the place that `choose` picks on the line around an instant. */
  goWhere(nearMs: number, choose: (line: Stretch[]) => number | undefined, rate = this.state.rate): void {
    void this.#withLine((line) => this.go(choose(line) ?? this.state.atMs, rate), nearMs);
  }

  /** To the latest that can be played. */
  goLive(): void {
    const latest = (line: Stretch[]) => line.at(-1) && line[line.length - 1].endMs - LIVE_DELAY_MS;
    this.goWhere(Math.max(Date.now(), this.state.atMs), latest, 1);
  }

  async holds(ms: number): Promise<boolean> {
    return stretchAt(await this.#neighbourhood.around(ms), ms) !== undefined;
  }

  mute(isMuted: boolean): void {
    this.video.muted = isMuted;
    this.store.setState({ isMuted });
  }

  setDeinterlacing(deinterlace: PlayerState["deinterlace"]): void {
    this.store.setState({ deinterlace });
    this.tune(this.state.channel);
  }

  close(): void {
    this.#order++;
    clearInterval(this.#timer);
    this.#dropReel();
    this.store.setState({ rate: 0 });
  }

  async #withLine(use: (line: Stretch[]) => void, nearMs = this.state.atMs): Promise<void> {
    const order = this.#order;
    try {
      const line = await this.#neighbourhood.around(nearMs);
      if (order === this.#order) use(line);
    } catch (error) {
      if (order === this.#order) this.#fail(error);
    }
  }

  #roll(cursor: Cursor): void {
    this.#dropReel();
    const reel = new Reel(this.video);
    this.#reel = reel;
    const { deinterlace } = this.state;
    const codec = MediaSource.isTypeSupported(H264) ? "h264" : "vp9";
    reel.feed(this.#neighbourhood, cursor, { codec, ...(deinterlace !== "auto" && { deinterlace }) }).then(
      () => reel === this.#reel && reel.isEmpty && this.#halt(),
      (error) => reel === this.#reel && this.#fail(error),
    );
    this.#play();
  }

  #play(): void {
    this.video.playbackRate = this.state.rate;
    // A play that a later order cuts short is no failure.
    this.video.play().catch((error) => error.name === "NotAllowedError" && this.#halt());
  }

  #follow(): void {
    const isReady = this.video.readyState >= HTMLMediaElement.HAVE_FUTURE_DATA;
    const place = isReady || this.state.isRolling ? this.#reel?.place() : undefined;
    this.store.setState({ ...place, isRolling: place !== undefined, isWaiting: !isReady });
    // Fast forward has caught up with the recording.
    if (!isReady && this.#reel?.isAtLive && this.state.rate > 1) this.setRate(1);
  }

  #shuttle(): void {
    void this.#withLine((line) => {
      const { atMs, rate } = this.state;
      const elapsedMs = performance.now() - this.#tickedAtMs;
      this.#tickedAtMs += elapsedMs;
      const { ms, isAtEnd } = shuttleTo(line, atMs + rate * elapsedMs, rate);
      this.store.setState({ atMs: ms, stretch: stretchAt(line, ms) ?? null });
      if (isAtEnd) this.go(ms, rate > 0 && line.at(-1)?.clip.state === "open" ? 1 : 0);
    });
  }

  #halt(): void {
    const place = this.#reel?.place();
    this.#dropReel();
    this.go(place ? Math.min(place.atMs, place.stretch.endMs - 1) : this.state.atMs, 0);
  }

  #fail(error: unknown): void {
    this.close();
    this.store.setState({ failure: failureOf(error), isWaiting: false });
  }

  #dropReel(): void {
    this.#reel?.close();
    this.#reel = undefined;
    this.store.setState({ isRolling: false });
  }
}
