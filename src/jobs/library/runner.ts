import { join } from "node:path";
import { Locked, tryLock } from "../../store/database.ts";
import { removeFolder } from "../../store/home.ts";
import type { Outcome } from "../../store/jobs.ts";
import type { Library } from "../../store/library.ts";
import type { JobInfo, JobRequest } from "../../store/records.ts";
import { Child } from "./child.ts";
import { withoutOwnPaths } from "./own-paths.ts";
import { submitJob } from "./submit.ts";

/** Jobs wait only for those in their own lane, so a question from the editor is never behind an import or an export. */
const LANES: { kinds: JobRequest["kind"][]; width: number }[] = [
  { kinds: ["propose", "match", "clicks", "tracks", "demo"], width: 2 },
  { kinds: ["index"], width: 2 },
  { kinds: ["scan"], width: 1 },
  { kinds: ["bounce"], width: 1 },
  { kinds: ["excerpt"], width: 1 },
  { kinds: ["export", "album", "render"], width: 1 },
];
const LOOK_MS = 1000;
const MOST_WARNINGS = 100;

interface Run {
  job: JobInfo;
  child: Child;
  over: Promise<void>;
}

/**
 * Runs the library's jobs, each in a child process. Of several servers on one library, one holds the lock and runs
 * them all; when it goes, another takes up what it left.
 */
export class Runner {
  readonly #library: Library;
  readonly #onError: (error: unknown) => void;
  readonly #runs = new Map<string, Run>();
  readonly #timer = setInterval(() => this.wake(), LOOK_MS).unref();
  #unlock: (() => void) | undefined;
  #isClosing = false;

  constructor(library: Library, onError: (error: unknown) => void) {
    this.#library = library;
    this.#onError = onError;
  }

  /** Brings what runs into line with the list. */
  wake(): void {
    try {
      if (this.#isClosing || !this.#takeCharge()) return;
      for (const [id, { child }] of this.#runs) if (this.#library.jobs.find(id)?.state !== "running") child.stop();
      for (const lane of LANES) this.#fill(lane);
    } catch (error) {
      this.#onError(error);
    }
  }

  /** Jobs that are under way start again with the next server. */
  async close(): Promise<void> {
    this.#isClosing = true;
    clearInterval(this.#timer);
    await Promise.all([...this.#runs.values()].flatMap(({ child, over }) => [child.stop(), over]));
    if (this.#unlock) this.#library.jobs.requeue();
    this.#unlock?.();
  }

  #takeCharge(): boolean {
    if (this.#unlock) return true;
    const { folders, home, jobs } = this.#library;
    this.#unlock = tryLock(join(home.path, "jobs.lock"));
    if (!this.#unlock) return false;
    jobs.requeue();
    home.sweepDrafts();
    for (const { id } of folders.list()) submitJob(this.#library, { kind: "scan", folder: id });
    return true;
  }

  #fill({ kinds, width }: (typeof LANES)[number]): void {
    const busy = [...this.#runs.values()].filter(({ job }) => kinds.includes(job.request.kind)).length;
    for (let free = width - busy; free > 0; free--) {
      // A job that was cancelled and retried at once waits until its first child has gone.
      const job = this.#library.jobs.claim(kinds, [...this.#runs.keys()]);
      if (!job) return;
      const child = new Child();
      const over = this.#follow(job, child).catch(this.#onError);
      this.#runs.set(job.id, { job, child, over });
      over.then(() => {
        this.#runs.delete(job.id);
        this.wake();
      });
    }
  }

  async #follow(job: JobInfo, child: Child): Promise<void> {
    const { home } = this.#library;
    const warnings: string[] = [];
    const { result, failure } = await child.ask({ type: "job", home: home.path, id: job.id }, (news) => {
      if (news.type === "progress") this.#report(job, news.progress);
      else if (warnings.length < MOST_WARNINGS) warnings.push(withoutOwnPaths(news.message, home));
    });
    await child.stop();
    home.sweepDrafts();
    if (this.#isClosing && failure) return;
    this.#conclude(job, {
      result: result as JobInfo["result"],
      failure: failure && { ...failure, message: withoutOwnPaths(failure.message, home) },
      warnings,
    });
  }

  #report({ id }: JobInfo, progress: JobInfo["progress"]): void {
    try {
      this.#library.briefly(() => this.#library.jobs.report(id, progress));
    } catch (error) {
      if (!(error instanceof Locked)) this.#onError(error);
    }
  }

  #conclude({ id, request }: JobInfo, outcome: Outcome): void {
    const { home, jobs, originals, recordings, together } = this.#library;
    const { failure } = outcome;
    // On a full disk, this is what makes room to say so.
    if (failure) removeFolder(home.exports(id));
    const counts = together(() => {
      const isFinished = jobs.finish(id, outcome);
      if (isFinished && failure && request.kind === "index") originals.markFailed(request.recording, failure);
      return isFinished;
    });
    if (!counts) removeFolder(home.exports(id));
    if (request.kind === "index" && !recordings.has(request.recording)) removeFolder(home.cache(request.recording));
  }
}
