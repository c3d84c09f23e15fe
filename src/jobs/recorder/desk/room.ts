import { folderStatus } from "../../../capture/take/folders.ts";
import type { FolderStatus } from "../../../schedule/channels/status.ts";
import { takeOrder } from "../order.ts";
import type { Desk } from "./desk.ts";

const FRESH_MS = 2000;

/** The free space in a channel's folders, as last measured. A disk that hangs is asked only once. */
export class Room {
  folders: FolderStatus[] = [];
  secondsLeft: number | undefined;
  readonly #desk: Desk;
  #measuring: Promise<void> | undefined;
  #measuredMs = Number.NEGATIVE_INFINITY;

  constructor(desk: Desk) {
    this.#desk = desk;
  }

  get isFull(): boolean {
    return this.folders.length > 0 && this.folders.every(({ state }) => state === "full");
  }

  /** It never rejects. */
  async refresh(): Promise<void> {
    if (performance.now() - this.#measuredMs < FRESH_MS) return;
    this.#measuring ??= this.#measure()
      .catch(() => {})
      .finally(() => {
        [this.#measuring, this.#measuredMs] = [undefined, performance.now()];
      });
    await this.#measuring;
  }

  forget(): void {
    this.#measuredMs = Number.NEGATIVE_INFINITY;
  }

  async #measure(): Promise<void> {
    const { channel, takes, around } = this.#desk;
    const {
      folders,
      minimumFreeMb = 0,
      warnFreeMb,
    } = takeOrder(around.library, channel, takes.running.at(-1)?.order).settings;
    const statuses = takes.running.map(({ take }) => take.status());
    const bytesPerSecond = statuses.reduce((sum, status) => sum + status.bytesPerSecond, 0);
    this.folders = await Promise.all(
      folders.map((path) => folderStatus(path, minimumFreeMb, bytesPerSecond, warnFreeMb)),
    );
    // Folders on disks of the very same size are most likely on one, whose room must not count twice.
    const disks = new Map(this.folders.map(({ totalBytes, freeBytes }) => [totalBytes, freeBytes]));
    const room = [...disks.values()].reduce((sum, freeBytes) => sum + Math.max(0, freeBytes - minimumFreeMb * 1e6), 0);
    this.secondsLeft = bytesPerSecond > 0 ? Math.floor(room / bytesPerSecond) : undefined;
  }
}
