/** The folders that a take may write to, and how much room they have. */
import { constants } from "node:fs";
import { access, mkdir, statfs } from "node:fs/promises";
import { dirname, sep } from "node:path";
import { bytesText } from "../../amounts.ts";
import { TakeupError } from "../../errors.ts";
import { onFile } from "../../media/file-error.ts";
import { type FolderStatus, WARN_FREE_MB } from "../../schedule/channels/status.ts";
import type { TakeOrder } from "../take-order.ts";

/** Where no minimum is set, a folder is left at this for one that has more, and the last is filled. */
const USUAL_MINIMUM_MB = 50;
const LOW_SECONDS = 3600;
/** After so long, a folder that failed may have been cleared or connected again. */
const RETRY_MS = 600_000;

export type Space = Pick<FolderStatus, "freeBytes" | "totalBytes">;

export async function diskSpace(path: string): Promise<Space> {
  const { bavail, blocks, bsize } = await statfs(path);
  // Some network disks state no size at all.
  return blocks > 0
    ? { freeBytes: bavail * bsize, totalBytes: blocks * bsize }
    : { freeBytes: 2 ** 50, totalBytes: 2 ** 50 };
}

/** Of the nearest folder that exists, if it may be written to. */
export async function spaceAt(path: string): Promise<Space> {
  try {
    await access(path + sep, constants.W_OK);
    return await diskSpace(path);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ENOENT" || dirname(path) === path) throw error;
    return spaceAt(dirname(path));
  }
}

export async function folderStatus(
  path: string,
  minimumFreeMb = 0,
  bytesPerSecond = 0,
  warnFreeMb = WARN_FREE_MB,
): Promise<FolderStatus> {
  const space = await spaceAt(path).catch(() => ({ freeBytes: 0, totalBytes: 0 }));
  const room = space.freeBytes - minimumFreeMb * 1e6;
  const isLow = room < bytesPerSecond * LOW_SECONDS || space.freeBytes <= warnFreeMb * 1e6;
  return { path, ...space, state: room <= 0 ? "full" : isLow ? "low" : "fine" };
}

export class Folders {
  readonly warningBytes: number;
  readonly #paths: string[];
  readonly #minimumMb: number | undefined;
  readonly #spaceAt: typeof spaceAt;
  readonly #failures = new Map<string, { error: unknown; atMs: number }>();

  constructor({ folders, minimumFreeMb, warnFreeMb = WARN_FREE_MB }: TakeOrder["settings"], measure = spaceAt) {
    this.warningBytes = warnFreeMb * 1e6;
    this.#paths = folders;
    this.#minimumMb = minimumFreeMb;
    this.#spaceAt = measure;
  }

  /** The first with room. If there is none, it throws what is wrong with the last. */
  async choose(): Promise<string> {
    let [refusal, spare]: [unknown?, string?] = [];
    for (const path of this.#paths) {
      try {
        const freeBytes = await this.freeBytes(path);
        if (!this.isShort(freeBytes)) return await this.#made(path);
        if (this.#minimumMb !== undefined || freeBytes === 0) throw this.#shortage(path, freeBytes);
        spare ??= path;
      } catch (error) {
        refusal = error;
      }
    }
    if (spare === undefined) throw refusal;
    return this.#made(spare);
  }

  async freeBytes(path: string): Promise<number> {
    const failure = this.#failures.get(path);
    if (failure && performance.now() - failure.atMs < RETRY_MS) throw failure.error;
    return (await onFile(path, "write", this.#spaceAt(path))).freeBytes;
  }

  isShort(freeBytes: number): boolean {
    return freeBytes <= (this.#minimumMb ?? USUAL_MINIMUM_MB) * 1e6;
  }

  /** Has it passed over for a while. */
  giveUp(path: string, error: unknown): void {
    this.#failures.set(path, { error, atMs: performance.now() });
  }

  async #made(path: string): Promise<string> {
    await onFile(path, "write", mkdir(path, { recursive: true }));
    return path;
  }

  #shortage(path: string, freeBytes: number): TakeupError {
    if (freeBytes === 0) {
      return new TakeupError(`${path}: the disk is full.`, { cure: "Free some space, or record to another disk." });
    }
    const cause = `${bytesText(freeBytes)} of disk space is free, and ${this.#minimumMb} MB must stay free`;
    return new TakeupError(`${path}: ${cause}.`, { cure: "Free some space, add a folder, or lower the minimum." });
  }
}
