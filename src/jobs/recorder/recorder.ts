import type { RecorderStatus } from "../../schedule/channels/status.ts";
import { Charge, type ServerAddress } from "../../store/charge.ts";
import type { Library } from "../../store/library.ts";
import type { Change } from "../../store/records.ts";
import { Conflict } from "../../store/refusals.ts";
import { cpuGauge } from "./cpu-load.ts";
import type { Desk } from "./desk/desk.ts";
import { Station } from "./station.ts";

const LOOK_MS = 1000;

/** A server's recorder. Of several on one library, one runs the station, and another takes over when it goes. */
export class Recorder {
  readonly #library: Library;
  readonly #onError: (error: unknown) => void;
  readonly #charge: Charge;
  readonly #cpuLoad = cpuGauge();
  readonly #listeners = new Set<() => void>();
  #address: ServerAddress | undefined;
  #station: Station | undefined;
  #timer: NodeJS.Timeout | undefined;
  #soon: NodeJS.Immediate | undefined;

  constructor(library: Library, onError: (error: unknown) => void) {
    this.#library = library;
    this.#onError = onError;
    this.#charge = new Charge(library.home);
  }

  get station(): Station {
    if (this.#station) return this.#station;
    const cure = "Use that one. This one takes over when it ends.";
    throw new Conflict("Another server does the recording for this library.", { cure });
  }

  /** `address` is where commands on this machine reach the server. */
  async open(address: ServerAddress): Promise<void> {
    this.#address = address;
    this.#timer = setInterval(() => this.#look(), LOOK_MS).unref();
    this.#look();
    await this.#station?.opened;
  }

  findDesk(idOrName: string): Desk | undefined {
    return this.#library.channels.find(idOrName) && this.#station?.desk(idOrName);
  }

  status(): RecorderStatus {
    return {
      now: new Date().toISOString(),
      isInCharge: this.#station !== undefined,
      hasPassword: this.#library.password.isSet,
      cpuLoad: this.#cpuLoad(),
      progress: [...(this.#station?.aftermath.chores.progress ?? [])].map(([clip, done]) => ({ clip, ...done })),
      closedTriggers: this.#station?.closedTriggers ?? [],
      ...(this.#station?.status() ?? { channels: [], warnings: [] }),
    };
  }

  readonly hear = ({ type }: Change): void => {
    if (type !== "channels" && type !== "timers") return;
    this.safely(() => this.#station?.follow(type));
    this.#wake();
  };

  /** Tells at once when a take begins or ends, or an order was given. Gives the way to stop. */
  onChange(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** For work that nobody waits for. */
  safely(work: () => void): void {
    try {
      work();
    } catch (error) {
      (this.#station?.logbook.report ?? this.#onError)(error);
    }
  }

  /** Every file is closed whole. */
  async close(): Promise<void> {
    const station = this.#station;
    [this.#station, this.#address] = [undefined, undefined];
    clearInterval(this.#timer);
    await station?.close().catch(this.#onError);
    clearImmediate(this.#soon);
    this.#charge.release();
  }

  readonly #wake = (): void => {
    this.#soon ??= setImmediate(() => {
      this.#soon = undefined;
      this.#look();
      for (const listener of this.#listeners) listener();
    });
  };

  #look(): void {
    this.safely(() => {
      if (this.#address && !this.#station && this.#charge.take()) {
        this.#station = new Station(this.#library, { onError: this.#onError, wake: this.#wake });
        this.#station.opened.catch(this.#onError);
        this.#charge.leaveAddress(this.#address);
      }
      this.#station?.look(Date.now());
    });
  }
}
