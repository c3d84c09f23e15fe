import { TakeupError } from "../../errors.ts";
import type { Clip } from "../../schedule/archive/clip.ts";
import { Child } from "../library/child.ts";
import type { News } from "../library/messages.ts";
import type { ChoreTask } from "./chore-work.ts";

/** Does one chore at a time in a child process of low priority, which lives only while there are more. */
export class ChoreLane {
  #child: Child | undefined;
  #last: Promise<unknown> = Promise.resolve();
  #waiting = 0;
  #isClosed = false;

  run(task: ChoreTask, onNews: (news: News) => void): Promise<Partial<Clip>> {
    this.#waiting++;
    const result = this.#last.then(() => this.#ask(task, onNews));
    this.#last = result.catch(() => {});
    return result;
  }

  /** What is under way or waiting fails. */
  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#child?.stop();
    await this.#last;
  }

  async #ask(task: ChoreTask, onNews: (news: News) => void): Promise<Partial<Clip>> {
    if (this.#isClosed) throw new TakeupError("Takeup is stopping.");
    this.#child ??= new Child();
    const { result, failure } = await this.#child.ask({ type: "chore", ...task }, onNews);
    // A child that failed may be dead.
    if (--this.#waiting === 0 || failure) {
      await this.#child.stop();
      this.#child = undefined;
    }
    if (failure) throw new TakeupError(failure.message, { cure: failure.cure });
    return result as Partial<Clip>;
  }
}
