import type { Channel } from "../../../schedule/channels/channel.ts";
import type { LiveEncoding } from "../../../schedule/channels/encoding.ts";
import type { ChannelStatus } from "../../../schedule/channels/status.ts";
import { Duty } from "./duty.ts";
import { Meter } from "./meter.ts";
import { Outputs } from "./outputs.ts";
import { Room } from "./room.ts";
import { Source, type SourceSettings } from "./source.ts";
import type { Surroundings } from "./surroundings.ts";
import { Takes } from "./takes.ts";

/** One channel at work. */
export class Desk {
  channel: Channel;
  snapshot: string | undefined;
  readonly around: Surroundings;
  readonly source: Source;
  readonly takes: Takes;
  readonly duty: Duty;
  readonly meter: Meter;
  readonly outputs: Outputs;
  readonly room: Room;
  #endStandby: (() => void) | undefined;
  #droppedBefore = 0;
  #orders = Promise.resolve();

  constructor(channel: Channel, around: Surroundings) {
    this.channel = channel;
    this.around = around;
    this.source = new Source(this.#sourceSettings(), around.pool, (error) => around.report(error, this.channel.name));
    this.takes = new Takes(this);
    this.duty = new Duty(channel, this.takes);
    this.meter = new Meter(this.source, (entry) => around.ledger.log(entry));
    this.outputs = new Outputs(this.source);
    this.room = new Room(this);
    this.change(channel);
  }

  /** Whether there is anything to say of it. */
  get isShown(): boolean {
    const { channel, source, takes, duty } = this;
    return Boolean(channel.favourite || source.isHeld || source.opened || duty.isSet || takes.trouble);
  }

  get isBusy(): boolean {
    return this.takes.running.length > 0 || this.outputs.isSending;
  }

  /** Orders wait for each other, so that a button that is pressed twice starts one take. */
  inTurn(work: () => Promise<void>): Promise<void> {
    const done = this.#orders.then(work);
    this.#orders = done.catch(() => {}).then(() => this.room.forget());
    return done;
  }

  look(nowMs: number): void {
    if (this.isShown) this.room.refresh();
    this.duty.tick(nowMs, !this.room.isFull);
  }

  startUp(): void {
    this.standBy(this.channel.startUp === "standby" || this.channel.startUp === "record");
    this.duty.startUp();
  }

  /** Takes that are under way keep the settings with which they began. */
  change(channel: Channel): void {
    this.channel = channel;
    this.source.change(this.#sourceSettings());
    if (this.takes.running.length === 0) this.source.encodeAs();
    this.duty.change(channel, Date.now());
    this.meter.change(channel);
    this.room.forget();
    this.outputs.change(channel.outputs ?? [], (output) => this.around.library.encoderPresets.resolve(output));
  }

  standBy(isOn: boolean): void {
    const end = this.#endStandby;
    this.#endStandby = isOn ? this.source.hold() : undefined;
    end?.();
  }

  resetDrops(): void {
    this.#droppedBefore = this.source.reception.droppedFrames;
  }

  status(): ChannelStatus {
    const { state, trouble, signal, title, droppedFrames } = this.source.reception;
    return {
      channel: this.channel.id,
      source: state,
      isOnStandby: this.#endStandby !== undefined,
      trouble: trouble ?? this.takes.trouble,
      signal,
      title,
      takes: this.takes.running.map(({ take }) => take.status()),
      droppedFrames: droppedFrames - this.#droppedBefore,
      silentSince: this.meter.silentSince,
      snapshot: this.snapshot,
      folders: this.room.folders,
      secondsLeft: this.room.secondsLeft,
      outputs: this.outputs.status(),
      preRollSeconds: Math.min(this.source.opened?.past.seconds ?? 0, this.channel.record?.preRollSeconds ?? 0),
    };
  }

  async close(): Promise<void> {
    this.source.retire();
    await Promise.all(this.takes.running.map(({ take, over }) => take.stop().then(() => over)));
    await this.source.close();
  }

  #sourceSettings(): SourceSettings {
    const { address, input, trim, record = {} } = this.channel;
    return { address, input, trim, encoding: this.#encoding(), preRollSeconds: record.preRollSeconds };
  }

  /** A preset that was deleted is reported by the take that needs it. Watching goes on without. */
  #encoding(): LiveEncoding {
    try {
      return this.around.library.encoderPresets.resolve(this.channel.record ?? {});
    } catch {
      return {};
    }
  }
}
