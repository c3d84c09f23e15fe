import { gainToDb } from "../../dsp/decibels.ts";
import { decodePcm } from "../../media/pcm.ts";
import type { Levels } from "../../schedule/channels/status.ts";
import type { Arrival, Feed } from "../feed.ts";
import { watchSamples } from "./samples.ts";
import { SharedWork } from "./shared.ts";

const READINGS_PER_SECOND = 20;
const FLOOR_DB = -120;
const meters = new SharedWork<[Levels, number]>();

function decibels(level: number): number {
  return Math.max(FLOOR_DB, Math.round(100 * gainToDb(level)) / 100);
}

/** Gives a reading for each twentieth of a second of sound, however the pieces fall. */
class Meter {
  #peaks: number[] = [];
  #energies: number[] = [];
  #frames = 0;
  #atMs = 0;

  *read({ piece, atMs, follows }: Arrival): Generator<[Levels, number]> {
    const { pcm } = piece.layout;
    if (!pcm) return;
    const block = decodePcm(piece.bytes, pcm.depth, pcm.channels);
    const span = Math.round(pcm.sampleRate / READINGS_PER_SECOND);
    if (!follows || this.#peaks.length !== pcm.channels || this.#frames >= span) this.#frames = 0;
    for (let from = 0; from < piece.ticks; ) {
      if (this.#frames === 0) {
        [this.#peaks, this.#energies] = [block.map(() => 0), block.map(() => 0)];
        this.#atMs = atMs + (1000 * from) / pcm.sampleRate;
      }
      const to = Math.min(piece.ticks, from + span - this.#frames);
      for (const [channel, samples] of block.entries()) this.#add(channel, samples.subarray(from, to));
      this.#frames = (this.#frames + to - from) % span;
      from = to;
      if (this.#frames > 0) continue;
      const rmsDb = this.#energies.map((energy) => decibels(Math.sqrt(energy / span)));
      yield [{ peakDb: this.#peaks.map(decibels), rmsDb }, this.#atMs];
    }
  }

  #add(channel: number, samples: Float32Array): void {
    let [peak, energy] = [this.#peaks[channel], 0];
    for (let i = 0; i < samples.length; i++) {
      const level = Math.abs(samples[i]);
      // What is no number fails this too.
      if (!(level < Infinity)) continue;
      if (level > peak) peak = level;
      energy += level * level;
    }
    this.#peaks[channel] = peak;
    this.#energies[channel] += energy;
  }
}

/** `atMs` is when the sound of a reading began. Gives the way to stop. */
export function watchLevels(feed: Feed, listener: (levels: Levels, atMs: number) => unknown): () => void {
  return meters.join(
    feed,
    "levels",
    (reading) => listener(...reading),
    (tell) => {
      const meter = new Meter();
      return watchSamples(feed, (news) => {
        if (news.type === "piece") for (const reading of meter.read(news)) tell(reading);
      });
    },
  );
}
