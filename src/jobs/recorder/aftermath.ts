import { setTimeout as sleep } from "node:timers/promises";
import type { Clip } from "../../schedule/archive/clip.ts";
import type { Aftercare } from "../../store/clips.ts";
import type { Library } from "../../store/library.ts";
import { ChoreQueue } from "./chore-queue.ts";
import { clipValues, runHook } from "./hooks.ts";
import type { OpenLedger } from "./ledger.ts";
import type { LiveConfiguration } from "./live-configuration.ts";
import { recoverClips } from "./recover.ts";

/** What is quick is done before the server ends, and the next start does the rest. */
const GRACE_MS = 5000;

/** What follows a recording: its files' chores, and then its hook. */
export class Aftermath {
  readonly chores: ChoreQueue;
  /** The takes whose files get no chores as they close, since they are about to be deleted. */
  readonly withheld = new Set<string>();
  /** Whether a recording has ended with nobody there, since the idle hook last ran. */
  hasRecorded = false;
  readonly #library: Library;
  readonly #ledger: OpenLedger;
  readonly #configuration: LiveConfiguration;
  readonly #report: (error: unknown, channel?: string) => void;
  readonly #stopper = new AbortController();
  readonly #underWay = new Set<Promise<unknown>>();

  constructor(
    library: Library,
    ledger: OpenLedger,
    configuration: LiveConfiguration,
    report: (error: unknown, channel?: string) => void,
  ) {
    this.#library = library;
    this.#ledger = ledger;
    this.#configuration = configuration;
    this.#report = report;
    this.chores = new ChoreQueue(library, ledger, {
      afterFile: (clip, signal) => runHook(configuration.current, "afterFile", clipValues(clip), signal),
    });
  }

  get isBusy(): boolean {
    return this.chores.size + this.#underWay.size > 0;
  }

  closed(clip: Clip, aftercare: Aftercare): void {
    if (!this.withheld.has(clip.take)) this.chores.add(clip, aftercare);
  }

  /** Begins anew the chores of a clip that failed, and says whether there were any. */
  retry(id: string): boolean {
    const clip = this.#ledger.owner && this.#library.clips.reopen(id, this.#ledger.owner.claim());
    if (clip) this.chores.add(clip);
    return clip !== undefined;
  }

  /** With the latest files of a take that has ended. */
  recorded(latest: Clip[]): void {
    if (this.withheld.has(latest[0].take)) return;
    this.hasRecorded = true;
    this.#callHook(latest);
  }

  /** All the files of a take, if the library has them. */
  filesOf(latest: Clip[]): Clip[] {
    const all = latest.length > 0 && latest[0].part > 1 ? this.#library.clips.list({ take: latest[0].take }) : [];
    return all.length > latest.length ? all : latest;
  }

  /** Does something with clips once their chores are over. It never rejects. */
  later(clips: Clip[], work: (finished: Clip[]) => Promise<void>): Promise<void> {
    const done = (async () => {
      const finished = await this.chores.after(clips);
      if (!this.#stopper.signal.aborted) await work(finished);
    })()
      .catch((error) => void (this.#stopper.signal.aborted || this.#report(error, clips[0].channel)))
      .finally(() => this.#underWay.delete(done));
    this.#underWay.add(done);
    return done;
  }

  /** Takes up the files of any Takeup that died on this library. Settles when they are whole, before their chores. */
  recover(): Promise<void> {
    const done = recoverClips(this.#library, this.#ledger)
      .then((clips) => {
        for (const clip of clips) this.chores.add(clip);
        for (const last of new Map(clips.map((clip) => [clip.take, clip])).values()) this.#callHook([last]);
      })
      .catch((error) => this.#report(error))
      .finally(() => this.#underWay.delete(done));
    this.#underWay.add(done);
    return done;
  }

  async close(): Promise<void> {
    const settled = () => Promise.all([this.chores.idle(), ...this.#underWay]);
    await Promise.race([settled(), sleep(GRACE_MS, undefined, { ref: false })]);
    this.#stopper.abort();
    await Promise.all([this.chores.close(), settled()]);
  }

  #callHook(latest: Clip[]): void {
    this.later(latest, async (finished) => {
      const { current } = this.#configuration;
      if (!current.hooks.afterRecording) return;
      const all = await this.chores.after(this.filesOf(finished));
      await runHook(current, "afterRecording", clipValues(...all), this.#stopper.signal);
    });
  }
}
