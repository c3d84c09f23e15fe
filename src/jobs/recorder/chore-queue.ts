/** What is done to files once they are closed. Each chore is struck off as it ends, so a crash repeats one at most. */
import { plural } from "../../amounts.ts";
import type { Chore, Clip } from "../../schedule/archive/clip.ts";
import { isoOf } from "../../schedule/clock.ts";
import type { Aftercare } from "../../store/clips.ts";
import type { Library } from "../../store/library.ts";
import { failureOf } from "../../store/refusals.ts";
import type { JobOptions, Progress } from "../job.ts";
import { needsFinishing, needsOnlyTag, takePlace } from "./chore-finish.ts";
import { ChoreLane } from "./chore-lane.ts";
import type { ChoreTask } from "./chore-work.ts";
import type { OpenLedger } from "./ledger.ts";

/** Work on no more than this is soon over, and is better not held up on a busy machine. */
const BRIEF_SECONDS = 10;

export interface ChoreOptions extends Omit<JobOptions, "signal"> {
  /** Runs the user's command for a finished file. */
  afterFile?(clip: Clip, signal: AbortSignal): Promise<void>;
  /** Whether a recording may need the processor. By default one always may. */
  mustGiveWay?(): boolean;
}

/** Remuxing and copying go one at a time, and so do recipes, so that a long recipe keeps no file from being finished. */
export class ChoreQueue {
  /** By clip, of the chore that is being done to it. */
  readonly progress = new Map<string, Progress>();
  readonly #library: Library | undefined;
  readonly #ledger: OpenLedger;
  readonly #options: ChoreOptions;
  readonly #lanes = { files: new ChoreLane(), recipes: new ChoreLane() };
  readonly #stopper = new AbortController();
  readonly #underWay = new Map<string, Promise<Clip>>();
  #hooks: Promise<unknown> = Promise.resolve();
  #tags: Promise<unknown> = Promise.resolve();

  constructor(library: Library | undefined, ledger: OpenLedger, options: ChoreOptions = {}) {
    this.#library = library;
    this.#ledger = ledger;
    this.#options = options;
  }

  /** How many clips have chores under way or waiting. */
  get size(): number {
    return this.#underWay.size;
  }

  /** Gives the clip as its chores left it, and never rejects. A chore that failed is among its `troubles`. */
  add(clip: Clip, aftercare?: Aftercare): Promise<Clip> {
    const work =
      this.#underWay.get(clip.id) ?? this.#doAll(clip, aftercare).finally(() => this.#underWay.delete(clip.id));
    this.#underWay.set(clip.id, work);
    return work;
  }

  /** These clips once their chores are over, as the library has them. */
  after(clips: Clip[]): Promise<Clip[]> {
    return Promise.all(clips.map((clip) => this.#underWay.get(clip.id) ?? this.#library?.clips.find(clip.id) ?? clip));
  }

  async idle(): Promise<void> {
    while (this.#underWay.size > 0) await Promise.all(this.#underWay.values());
  }

  /** Breaks off. The next start does the rest. */
  async close(): Promise<void> {
    this.#stopper.abort();
    await Promise.all([...Object.values(this.#lanes).map((lane) => lane.close()), this.idle()]);
  }

  async #doAll(given: Clip, known?: Aftercare): Promise<Clip> {
    const { signal } = this.#stopper;
    let clip = given;
    for (const [index, chore] of given.chores.entries()) {
      if (signal.aborted) break;
      let change: Partial<Clip>;
      try {
        change = await this.#do(chore, clip, known ?? this.#aftercareOf(clip));
      } catch (error) {
        if (signal.aborted) break;
        const trouble = failureOf(error);
        if (chore === "finish") trouble.message += ` The recording stays in ${clip.path}.`;
        change = { troubles: [...clip.troubles, { chore, ...trouble }] };
        this.#say("failure", clip, trouble.message);
      }
      const chores = given.chores.slice(index + 1);
      change = { ...change, chores, state: chores.length > 0 ? "closed" : "done" };
      this.#ledger.change(clip.id, change);
      clip = { ...clip, ...change };
    }
    return clip;
  }

  #aftercareOf({ id }: Clip): Aftercare {
    if (!this.#library) throw new Error("Without a library, a clip needs its aftercare.");
    return this.#library.clips.aftercare(id);
  }

  async #do(chore: Chore, clip: Clip, aftercare: Aftercare): Promise<Partial<Clip>> {
    if (chore === "finish") return this.#finish(clip, aftercare);
    if (chore === "hook") {
      const hook = this.#hooks.then(() => this.#options.afterFile?.(clip, this.#stopper.signal));
      this.#hooks = hook.catch(() => {});
      return hook.then(() => ({}));
    }
    const change = await this.#inChild({ chore, clip, aftercare });
    const count = change.results?.length;
    if (count) this.#say("recipe", clip, `${clip.path}: its recipe made ${plural(count, "file")}.`);
    return change;
  }

  async #finish(closed: Clip, aftercare: Aftercare): Promise<Partial<Clip>> {
    const earlier = aftercare.replaces === undefined ? undefined : this.#library?.clips.latestAt(aftercare.replaces);
    const isOther = earlier !== undefined && earlier.id !== closed.id;
    // One that is protected, or still in work, stays, and the new one keeps its numbered name.
    const isKept =
      isOther && (earlier.protected || ((await this.#underWay.get(earlier.id)) ?? earlier).state !== "done");
    const clip = { ...closed, path: isKept ? closed.path : await takePlace(closed.path, aftercare.replaces) };
    if (clip.path !== closed.path) this.#ledger.change(clip.id, { path: clip.path });
    const change = await this.#makeFinal(clip, aftercare);
    const { path = clip.path } = change;
    if (isOther && path === earlier.path) this.#ledger.drop(earlier);
    const { speed = 1 } = aftercare;
    if (speed === 1) return { ...change, path };
    const slowed = <Place extends { offsetSeconds: number }>(place: Place) => ({
      ...place,
      offsetSeconds: place.offsetSeconds * speed,
    });
    return { ...change, path, marks: clip.marks.map(slowed), runs: clip.runs.map(slowed) };
  }

  async #makeFinal(clip: Clip, aftercare: Aftercare): Promise<Partial<Clip>> {
    if (!(await needsFinishing(clip, aftercare))) return {};
    if (!needsOnlyTag(clip, aftercare)) return this.#inChild({ chore: "finish", clip, aftercare });
    // One at a time, so that Node's few threads for files stay free for what is being recorded.
    const tagged = this.#tags.then(async () => {
      const { signal } = this.#stopper;
      signal.throwIfAborted();
      return (await import("../../capture/convert/finish.ts")).finishFile(clip, aftercare, signal);
    });
    this.#tags = tagged.catch(() => {});
    return tagged;
  }

  #inChild(task: Pick<ChoreTask, "chore" | "clip" | "aftercare">): Promise<Partial<Clip>> {
    const { threads, mustGiveWay, onProgress, onWarning } = this.#options;
    const givesWay = task.clip.seconds > BRIEF_SECONDS && (mustGiveWay?.() ?? true);
    const lane = this.#lanes[task.chore === "recipe" ? "recipes" : "files"];
    const work = lane.run({ ...task, threads, givesWay }, (news) => {
      if (news.type !== "progress") return onWarning?.(news.message);
      this.progress.set(task.clip.id, news.progress);
      onProgress?.(news.progress);
    });
    return work.finally(() => this.progress.delete(task.clip.id));
  }

  #say(kind: "failure" | "recipe", { id, channel }: Clip, message: string): void {
    this.#ledger.log({ kind, at: isoOf(Date.now()), channel, clip: id, message });
  }
}
