import { subBlock } from "../../dsp/block.ts";
import { TakeupError } from "../../errors.ts";
import { decodePcm } from "../../media/pcm.ts";
import { THRESHOLD_DB } from "../../schedule/channels/level-advice.ts";
import type { RecordSettings } from "../../schedule/channels/settings.ts";
import type { Arrival, Feed, FeedListener, FeedNews } from "../feed.ts";
import { cutArrival, endOf } from "../past.ts";
import type { Layout } from "../streams/layout.ts";
import { Conversion } from "./conversion.ts";
import { StepLevels } from "./levels.ts";
import { HINDSIGHT_SECONDS, PauseFinder } from "./pauses.ts";
import type { Cue } from "./steps.ts";

/** A decoder that is so far behind is not waited for. */
const MOST_HELD = { liveMs: 3000, storedMs: 120_000 };

/** Listens for signal, silence and pauses. Where those decide a cut, it holds pieces back until they have been heard. */
export class Ears {
  readonly #source: Pick<Feed, "isLive">;
  readonly #settings: RecordSettings;
  readonly #cue: (cue: Cue) => void;
  readonly #listener: FeedListener;
  readonly #decoding: Conversion;
  readonly #held: FeedNews[] = [];
  #heardMs = -Infinity;
  #isDeaf = false;
  #hasSignal = false;
  #meters: { sampleRate: number; levels: StepLevels; pauses?: PauseFinder } | undefined;

  constructor(source: Pick<Feed, "isLive">, settings: RecordSettings, cue: (cue: Cue) => void, listener: FeedListener) {
    this.#source = source;
    this.#settings = settings;
    this.#cue = cue;
    this.#listener = listener;
    this.#decoding = new Conversion(
      source,
      {},
      (layout) => this.#needOf(layout),
      (news) => this.#hear(news),
    );
  }

  tell(news: FeedNews): unknown {
    if (news.type === "piece" && !news.follows) this.#heardMs = Math.min(this.#heardMs, news.atMs);
    this.#held.push(news);
    const heard = this.#isDeaf ? undefined : this.#decoding.tell(news);
    const mostMs = this.#source.isLive ? MOST_HELD.liveMs : MOST_HELD.storedMs;
    const passed = this.#release(news.type === "piece" ? Math.max(this.#heardMs, news.atMs - mostMs) : this.#heardMs);
    return heard && passed ? Promise.all([heard, passed]) : (heard ?? passed);
  }

  get #decides(): boolean {
    const { startOnSignal, stopAfterSilenceSeconds, atPauses } = this.#settings;
    return startOnSignal === true || stopAfterSilenceSeconds !== undefined || atPauses === "split";
  }

  #needOf({ pcm, signal }: Layout): "nothing" | "decoding" {
    if (signal.sound || !this.#decides) return pcm || !signal.sound ? "nothing" : "decoding";
    throw new TakeupError("The source has no sound, so its level can neither start, stop nor split a recording.", {
      cure: "Record it by hand or by the clock.",
    });
  }

  #hear(news: FeedNews): unknown {
    if (news.type === "piece") this.#measure(news);
    if (news.type === "lost") this.#heardMs = Infinity;
    if (news.type === "end") {
      this.#isDeaf = true;
      const hasFailed = news.error !== undefined && this.#held.at(-1)?.type !== "end";
      // A take that could never be steered is refused. One that is under way records whatever comes.
      if (hasFailed && !this.#meters && this.#decides) this.#held.unshift(news);
      else if (hasFailed) this.#cue({ type: "signal", atMs: -Infinity });
    }
    return this.#release(this.#heardMs);
  }

  #measure({ piece, atMs }: Arrival): void {
    const { pcm, samplesOf } = piece.layout;
    if (!pcm) return;
    const { sampleRate, depth, channels } = pcm;
    const { thresholdDb = THRESHOLD_DB, atPauses = "ignore" } = this.#settings;
    if (this.#meters?.sampleRate !== sampleRate) {
      const pauses = atPauses === "ignore" ? undefined : new PauseFinder(sampleRate, thresholdDb);
      this.#meters = { sampleRate, levels: new StepLevels(sampleRate), pauses };
    }
    const { levels, pauses } = this.#meters;
    const block = decodePcm(Buffer.concat(samplesOf(piece)), depth, channels);
    const msAt = (frame: number) => atMs + (1000 * frame) / sampleRate;
    let keptFrames = 0;
    for (const { levelDb, endFrame } of levels.push(block)) {
      if (levelDb > thresholdDb !== this.#hasSignal) {
        this.#hasSignal = !this.#hasSignal;
        this.#cue({ type: this.#hasSignal ? "signal" : "silence", atMs: msAt(endFrame - levels.stepFrames) });
      }
      pauses?.keep(subBlock(block, keptFrames, endFrame));
      keptFrames = endFrame;
      const agoSeconds = pauses?.judge(levelDb);
      if (agoSeconds !== undefined) this.#cue({ type: "pause-ends", atMs: msAt(endFrame) - 1000 * agoSeconds });
    }
    pauses?.keep(subBlock(block, keptFrames, block[0].length));
    this.#heardMs =
      msAt(block[0].length - levels.pendingFrames) - (atPauses === "split" ? 1000 * HINDSIGHT_SECONDS : 0);
  }

  #release(untilMs: number): Promise<unknown> | undefined {
    let wait: unknown;
    for (let [news] = this.#held; news; [news] = this.#held) {
      const isDue = news.type === "piece" ? endOf(news) <= untilMs || !this.#decides : news.type !== "end";
      if (isDue || this.#isDeaf) {
        this.#held.shift();
        wait = this.#listener(news) ?? wait;
        continue;
      }
      if (news.type !== "piece" || news.piece.layout.kind !== "pcm") break;
      const parts = cutArrival(news, Math.floor(((untilMs - news.atMs) * news.piece.layout.ticksPerSecond) / 1000));
      if (!parts) break;
      this.#held[0] = parts[1];
      wait = this.#listener(parts[0]) ?? wait;
      break;
    }
    return wait instanceof Promise ? wait : undefined;
  }
}
