import { setTimeout as sleep } from "node:timers/promises";
import type { Take } from "../../capture/take-order.ts";
import { TakeupError } from "../../errors.ts";
import type { Order } from "../../schedule/channels/orders.ts";
import type { ChannelStatus } from "../../schedule/channels/status.ts";
import type { Library } from "../../store/library.ts";
import { VERSION } from "../about.ts";
import { Scheduler } from "../timers/scheduler.ts";
import { Aftermath } from "./aftermath.ts";
import type { RecorderControls, StartOrder } from "./controls.ts";
import type { Desk } from "./desk/desk.ts";
import { FeedPool } from "./desk/feed-pool.ts";
import { obey } from "./desk/obey.ts";
import { Desks } from "./desks.ts";
import { Idle } from "./idle.ts";
import { keepNotes, notesOf, resume } from "./interrupted.ts";
import { LiveConfiguration } from "./live-configuration.ts";
import { Logbook } from "./logbook.ts";
import { Rounds } from "./rounds.ts";
import { channelWarnings } from "./warnings.ts";

/** Mending a long file that a crash left must not keep the channels from recording again. */
const RECOVERY_PATIENCE_MS = 2000;
const DISK_PATIENCE_MS = 500;

export interface StationListeners {
  onError(error: unknown): void;
  /** Something has happened that should be looked at before the next turn. */
  wake(): void;
}

/** All that the server in charge does. */
export class Station implements RecorderControls {
  readonly aftermath: Aftermath;
  readonly logbook: Logbook;
  /** Settles once the channels have started up. */
  readonly opened: Promise<Scheduler>;
  readonly #library: Library;
  readonly #wake: () => void;
  readonly #configuration: LiveConfiguration;
  readonly #desks: Desks;
  readonly #rounds: Rounds;
  readonly #idle: Idle;
  readonly #keepNotes: ReturnType<typeof keepNotes>;
  #scheduler: Scheduler | undefined;

  constructor(library: Library, { onError, wake }: StationListeners) {
    this.#library = library;
    this.#wake = wake;
    this.#keepNotes = keepNotes(library);
    const configuration = new LiveConfiguration(library.home);
    this.#configuration = configuration;
    this.logbook = new Logbook(library, configuration, {
      onError,
      onClosed: (...closed) => this.aftermath.closed(...closed),
    });
    const { ledger, report } = this.logbook;
    this.aftermath = new Aftermath(library, ledger, configuration, report);
    this.#rounds = new Rounds(library, this.logbook, this.aftermath);
    const shared = { library, ledger, report, aftermath: this.aftermath, pool: new FeedPool(), onTakes: wake };
    this.#desks = new Desks({ ...shared, configuration: () => configuration.current });
    this.#idle = new Idle({ library, desks: this.#desks, aftermath: this.aftermath, logbook: this.logbook });
    this.opened = this.#open();
  }

  get closedTriggers(): number[] {
    return this.#scheduler?.closedTriggers ?? [];
  }

  desk(idOrName: string): Desk {
    return this.#desks.of(this.#library.channels.get(idOrName));
  }

  start(channel: string, order: StartOrder): Take {
    return this.desk(channel).takes.start("timer", order).take;
  }

  takes(channel: string): Take[] {
    return this.#library.channels.find(channel) ? this.desk(channel).takes.running.map(({ take }) => take) : [];
  }

  async trigger(...event: Parameters<Scheduler["trigger"]>) {
    return (await this.opened).trigger(...event);
  }

  async order(idOrName: string, order: Order): Promise<ChannelStatus> {
    await this.opened;
    const desk = this.desk(idOrName);
    await desk.inTurn(() => obey(desk, order)).finally(this.#wake);
    return this.statusOf(desk.channel.id);
  }

  async statusOf(idOrName: string): Promise<ChannelStatus> {
    const desk = this.desk(idOrName);
    await Promise.race([desk.room.refresh(), sleep(DISK_PATIENCE_MS, undefined, { ref: false })]);
    return this.#describe(desk);
  }

  status(): { channels: ChannelStatus[]; warnings: string[] } {
    const { current, fault } = this.#configuration;
    const shown = this.#desks.all
      .filter((desk) => desk.isShown)
      .map((desk) => ({ desk, status: this.#describe(desk) }));
    const ofChannels = shown.flatMap(({ desk, status }) =>
      channelWarnings(desk.channel.name, status, current.warnings),
    );
    return {
      channels: shown.map(({ status }) => status),
      warnings: [fault ?? [], this.#rounds.warning ?? [], ofChannels].flat(),
    };
  }

  /** Takes in a change of the library's. */
  follow(topic: "channels" | "timers"): void {
    if (!this.#scheduler) return;
    if (topic === "channels") this.#desks.follow();
    this.#scheduler.wake();
  }

  /** Once a second, and when woken. */
  look(nowMs: number): void {
    if (!this.#scheduler) return;
    this.#configure().catch(this.logbook.report);
    this.#desks.each((desk) => desk.look(nowMs));
    this.#rounds.look(this.#configuration.current.timeServer);
    this.#keepNotes(this.#desks.all.flatMap(notesOf), nowMs);
    this.#idle.look(nowMs, this.#configuration.current, this.#scheduler);
  }

  async close(): Promise<void> {
    (await this.opened.catch(() => undefined))?.close();
    this.#scheduler = undefined;
    try {
      this.#keepNotes(this.#desks.all.flatMap(notesOf), Date.now());
    } catch (error) {
      this.logbook.report(error);
    }
    await this.#desks.close();
    await Promise.all([this.aftermath.close(), this.#rounds.close()]);
    this.logbook.say("program", "Takeup has ended.");
    await this.logbook.close();
  }

  async #open(): Promise<Scheduler> {
    const { ledger, report } = this.logbook;
    await this.#configure();
    this.logbook.say("program", `Takeup ${VERSION} has started.`);
    await Promise.race([this.aftermath.recover(), sleep(RECOVERY_PATIENCE_MS, undefined, { ref: false })]);
    try {
      this.#desks.follow();
      this.#desks.each((desk) => desk.startUp());
      resume(this.#library, this.#desks, this.logbook);
    } catch (error) {
      report(error);
    }
    this.#scheduler = new Scheduler(this.#library, this, { log: ledger.log, onError: report });
    this.#scheduler.wake();
    this.#wake();
    return this.#scheduler;
  }

  async #configure(): Promise<void> {
    const hasChanged = await this.#configuration.refresh();
    if (hasChanged && this.#configuration.fault) this.logbook.report(new TakeupError(this.#configuration.fault));
  }

  #describe(desk: Desk): ChannelStatus {
    const coming = [this.#scheduler?.next(desk.channel.name) ?? [], desk.duty.next(Date.now()) ?? []].flat();
    return { ...desk.status(), next: coming.sort((a, b) => Date.parse(a.start) - Date.parse(b.start))[0] };
  }
}
