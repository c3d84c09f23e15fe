/** Finds the ends of pauses as the sound comes in. On a record or a tape a pause is noise, well above silence. */
import type { Block } from "../../dsp/block.ts";
import { median, quantile } from "../../dsp/quantile.ts";
import { profileSurvey } from "../../effects/surveys/profile.ts";
import { INAUDIBLE_DB, momentsOf } from "../../timeline/album/finding/moments.ts";
import { TONAL_DB } from "../../timeline/album/finding/quiet.ts";
import { STEP_SECONDS } from "./levels.ts";

/** The end of a pause is known no later than this after the place that is given for it. */
export const HINDSIGHT_SECONDS = 0.6;

const inSteps = (seconds: number) => Math.round(seconds / STEP_SECONDS);
const PAUSE_STEPS = inSteps(1.4);
/** How long the level must go on looking like a pause. The usual 2 s pass, and a bar's rest does not. */
const LASTING_STEPS = inSteps(0.6);
/** Speech is full of rests. After so many in a track, a pause must be longer to stand out. */
const RESTS = { count: 6, steps: inSteps(0.3), lastingSteps: inSteps(1.2) };
const SHORTEST_TRACK_STEPS = inSteps(20);
const ONSET_STEPS = inSteps(0.35);
const LEAD_STEPS = inSteps(0.1);
/** A pause lies so far under the loud passages, which are forgotten at a decibel in ten seconds. */
const UNDER_DB = 14;
const FORGETTING_DB = 0.1 * STEP_SECONDS;
const STEADY_DB = 6;
const RISE_DB = 8;
/** Enough to tell hum, which was there all along, from a held note. */
const KEPT_SECONDS = 15;

export class PauseFinder {
  readonly #sampleRate: number;
  readonly #silenceDb: number;
  readonly #sound: Float32Array;
  #frames = 0;
  readonly #levels: number[] = [];
  #loudDb = -Infinity;
  #trackSteps = 0;
  #rests = 0;
  /** For how long the sound has been far under the loud passages. */
  #lowSteps = 0;
  /** While the sound has the level of a pause. */
  #floorDb: number | undefined;
  #floorSteps = 0;

  constructor(sampleRate: number, silenceDb: number) {
    this.#sampleRate = sampleRate;
    this.#silenceDb = silenceDb;
    this.#sound = new Float32Array(KEPT_SECONDS * sampleRate);
  }

  /** The sound of the steps, before each is judged. */
  keep(block: Block): void {
    for (let i = 0; i < block[0].length; i++) {
      let sum = 0;
      for (let channel = 0; channel < block.length; channel++) sum += block[channel][i];
      this.#sound[this.#frames++ % this.#sound.length] = sum / block.length || 0;
    }
  }

  /** If a pause has ended: how many seconds before the end of this step the next track should begin. */
  judge(levelDb: number): number | undefined {
    const levels = this.#levels;
    if (levels.push(Math.max(levelDb, this.#loudDb - INAUDIBLE_DB)) > PAUSE_STEPS) levels.shift();
    const nowDb = quantile(levels.slice(-ONSET_STEPS), 0.3);
    this.#loudDb = Math.max(this.#loudDb - (this.#floorDb === undefined ? FORGETTING_DB : 0), nowDb);
    const [lowDb, highDb] = [quantile(levels, 0.1), quantile(levels, 0.9)];
    const isLow = highDb < this.#loudDb - UNDER_DB && (highDb - lowDb < STEADY_DB || highDb < this.#silenceDb);
    if (isLow && levels.length === PAUSE_STEPS) this.#floorDb = Math.min(this.#floorDb ?? Infinity, median(levels));
    this.#lowSteps = levelDb < this.#loudDb - UNDER_DB ? this.#lowSteps + 1 : 0;
    if (this.#lowSteps === RESTS.steps) this.#rests++;
    if (this.#floorDb === undefined) {
      this.#trackSteps++;
      this.#floorSteps = 0;
      return undefined;
    }
    this.#floorSteps++;
    const floorDb = this.#floorDb;
    if (nowDb < Math.max(floorDb + RISE_DB, this.#silenceDb)) return undefined;
    this.#floorDb = undefined;
    const risen = levels.length - 1 - levels.findLastIndex((level) => level < floorDb + RISE_DB / 2);
    const seconds = Math.min(HINDSIGHT_SECONDS, (risen + LEAD_STEPS) * STEP_SECONDS);
    const isRest = this.#floorSteps < (this.#rests < RESTS.count ? LASTING_STEPS : RESTS.lastingSteps);
    if (isRest || this.#trackSteps < SHORTEST_TRACK_STEPS || !this.#wasBare(floorDb, seconds)) return undefined;
    [this.#trackSteps, this.#rests] = [0, 0];
    return seconds;
  }

  /** Whether there were no notes in the moments before so many seconds ago, as the track finder judges that. */
  #wasBare(floorDb: number, seconds: number): boolean {
    if (floorDb <= this.#loudDb - INAUDIBLE_DB + RISE_DB) return true;
    const turn = this.#frames % this.#sound.length;
    const sound = new Float32Array(Math.min(this.#frames, this.#sound.length));
    sound.set(this.#sound.subarray(turn, sound.length));
    sound.set(this.#sound.subarray(0, turn), sound.length - turn);
    const survey = profileSurvey.create({ sampleRate: this.#sampleRate, channels: 1 });
    survey.add(survey.measure({ block: [sound], start: 0, from: 0, to: sound.length }));
    const profile = survey.finish();
    const stepAt = (ago: number) => Math.max(0, profile.steps - Math.round(ago / profile.stepSeconds));
    return median(momentsOf(profile).tonality.subarray(stepAt(seconds + 0.7), stepAt(seconds + 0.2))) < TONAL_DB;
  }
}
