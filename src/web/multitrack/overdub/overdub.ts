/** Monitoring and recording in a project. Orders take turns, since each waits for devices and for the server. */
import { TakeupError } from "../../../errors.ts";
import { assertTrackOpen } from "../../../timeline/editing/locks.ts";
import type { ProjectSession } from "../session.ts";
import { projectOf } from "../work.ts";
import { needArmed, OpenInputs } from "./inputs.ts";
import { type Rolling, startRoll } from "./rolling.ts";
import { armedTracks, useInputs } from "./settings.ts";
import { useOverdub } from "./state.ts";
import { landRoll } from "./takes.ts";

class Overdub {
  readonly #session: ProjectSession;
  readonly #inputs = new OpenInputs();
  #turn: Promise<unknown> = Promise.resolve();
  /** Whether the inputs stay open between takes. */
  #monitors = false;
  #rolling: Rolling | undefined;
  #isOpen = false;

  constructor(session: ProjectSession) {
    this.#session = session;
  }

  /** For as long as the project is open. Gives the way to stop, which ends a take and leaves it to be placed. */
  listen(): () => void {
    const { refuse, document } = this.#session;
    const follow = () => void this.#inTurn(() => this.#followArmed()).catch(refuse);
    this.#isOpen = true;
    const subscriptions = [
      useInputs.subscribe(({ inputs }, before) => inputs !== before.inputs && follow()),
      document.subscribe(({ edits }, before) => edits.tracks.length !== before.edits.tracks.length && follow()),
    ];
    return () => {
      this.#isOpen = false;
      for (const unsubscribe of subscriptions) unsubscribe();
      for (const ending of [this.stop(), this.monitor(false)]) ending.catch(refuse);
    };
  }

  monitor(isOn: boolean): Promise<void> {
    return this.#inTurn(async () => {
      if (isOn)
        await this.#inputs.keep(this.#rolling?.channels ?? needArmed(this.#session).map(({ channel }) => channel));
      this.#monitors = isOn;
      await this.#followArmed();
    });
  }

  /** From the cursor, or from the playhead if it plays. */
  record({ opensInputs }: { opensInputs: boolean }): Promise<void> {
    return this.#inTurn(async () => {
      const session = this.#session;
      if (this.#rolling) throw new TakeupError("It is recording already.");
      if (!opensInputs && !this.#monitors) {
        throw new TakeupError("Nothing is recorded, since the inputs are not monitored.", {
          cure: "Order `monitor` first.",
        });
      }
      const armed = needArmed(session);
      for (const { track } of armed) assertTrackOpen(projectOf(session), track.id);
      try {
        await this.#inputs.keep(armed.map(({ channel }) => channel));
        this.#rolling = await startRoll(session, armed, () => void this.#finish().catch(session.refuse));
      } finally {
        await this.#followArmed();
      }
    });
  }

  /** Settles once a take that was under way is on its tracks. */
  stop(): Promise<void> {
    const finished = this.#finish();
    this.#session.sound.player.getState().stop();
    return finished;
  }

  /** A roll that was cut off, or that its track refused. */
  placeUnplaced(): Promise<void> {
    return this.#inTurn(async () => {
      const roll = useInputs.getState().unplaced[this.#session.id];
      if (roll && !this.#rolling) await landRoll(this.#session, roll, () => this.#isOpen);
    });
  }

  #finish(): Promise<void> {
    return this.#inTurn(async () => {
      if (!this.#rolling) return;
      try {
        const { roll, trouble } = await this.#rolling.end();
        await landRoll(this.#session, roll, () => this.#isOpen);
        if (trouble) throw trouble;
      } finally {
        this.#rolling = undefined;
        useOverdub.setState({ roll: undefined });
        await this.#followArmed();
      }
    });
  }

  async #followArmed(): Promise<void> {
    if (this.#rolling) return;
    const armed = this.#monitors ? armedTracks(this.#session.id, projectOf(this.#session)) : [];
    const channels = armed.flatMap(({ channel }) => channel ?? []);
    this.#monitors = channels.length > 0;
    await this.#inputs.keep(channels);
  }

  #inTurn(step: () => Promise<void>): Promise<void> {
    const done = this.#turn.then(step);
    this.#turn = done.catch(() => {});
    return done;
  }
}

const overdubs = new WeakMap<ProjectSession, Overdub>();

export function overdubOf(session: ProjectSession): Overdub {
  if (!overdubs.has(session)) overdubs.set(session, new Overdub(session));
  return overdubs.get(session) as Overdub;
}
