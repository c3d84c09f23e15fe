/** A take's files, one after the other, in whichever folder has room. One call at a time. */
import { bytesText } from "../../amounts.ts";
import { TakeupError } from "../../errors.ts";
import { fileError, systemCause } from "../../media/file-error.ts";
import type { Clip, Mark } from "../../schedule/archive/clip.ts";
import type { WritingPlan } from "../convert/plan.ts";
import type { Arrival } from "../feed.ts";
import type { Piece } from "../streams/layout.ts";
import type { ClipFile } from "./clip-file.ts";
import type { Folders } from "./folders.ts";
import type { Journal } from "./journal.ts";
import type { Opener } from "./opener.ts";

/** A file that is refused as too large from here on has met the limit of FAT, and the next has room again. */
const LARGEST_FILE_BYTES = 2e9;

export interface Source {
  plan: WritingPlan;
  isLive: boolean;
}

export class Series {
  readonly clips: Clip[] = [];
  /** Of all that are closed, of which `clips` may hold only the latest. */
  readonly closed = { seconds: 0, bytes: 0 };
  file: ClipFile | undefined;
  /** It has ended, and takes the rest of what it has begun from the pieces that follow. */
  draining: ClipFile | undefined;
  /** Called with each new file. */
  onFile = (_file: ClipFile): void => {};
  readonly #opener: Opener;
  readonly #folders: Folders;
  readonly #journal: Journal;
  readonly #mostClips: number;
  readonly #warned = new Set<string>();
  #source: Source | undefined;
  #parts = 0;
  #shrink = 0.99;
  #mustMove = false;
  #earlyMarks: Omit<Mark, "offsetSeconds">[] = [];

  constructor(opener: Opener, folders: Folders, journal: Journal, mostClips = Infinity) {
    this.#mostClips = mostClips;
    this.#opener = opener;
    this.#folders = folders;
    this.#journal = journal;
  }

  /** What the encoder makes of a byte, as far as is known. */
  get shrink(): number {
    this.#shrink = this.file?.writer.shrink ?? this.#shrink;
    return this.#shrink;
  }

  /** Gives a promise only where a file ends or begins. */
  write(arrival: Arrival, source: Source): Promise<void> | undefined {
    if (this.file && !this.draining && !(this.#mustMove && arrival.piece.canBegin)) return void this.file.add(arrival);
    return this.#writeAtTurn(arrival, source);
  }

  async skip(piece: Piece): Promise<void> {
    if (this.draining && !this.draining.drain(piece)) await this.closeDrained();
  }

  mark(kind: Mark["kind"], label?: string, atMs?: number): void {
    if (this.file) this.file.mark(kind, label, atMs);
    else this.#earlyMarks.push({ kind, label });
  }

  async endFile(): Promise<void> {
    await this.closeDrained();
    // What the disk refuses now goes on in another file, which must end as well.
    await this.flush();
    const { file } = this;
    this.#journal.tellDropped();
    if (file && this.#source?.plan.writer === "bytes") [this.draining, this.file] = [file, undefined];
    else while (this.file) await this.#close(this.file);
  }

  async closeDrained(): Promise<void> {
    const { draining } = this;
    this.draining = undefined;
    await this.#journal.settle();
    // All that it can lack is a scrap of sound, and the next write meets the same fault.
    const isKept = await draining?.close().catch(async () => (await draining.salvage(false)).isKept);
    if (draining) this.#keep(draining, isKept === true);
  }

  async flush(): Promise<void> {
    for (let { file } = this; file; { file } = this) {
      try {
        return await file.flush();
      } catch (error) {
        await this.#rescue(file, error);
      }
    }
  }

  /** Looks at the free space. Where it is short the next keyframe goes elsewhere, if there is anywhere to go. */
  async guard(): Promise<void> {
    const { folder } = this.file ?? {};
    const freeBytes = folder === undefined ? undefined : await this.#folders.freeBytes(folder).catch(() => undefined);
    if (folder === undefined || freeBytes === undefined) return;
    const { warningBytes } = this.#folders;
    if (freeBytes > 1.1 * warningBytes) this.#warned.delete(folder);
    else if (freeBytes <= warningBytes && !this.#warned.has(folder)) {
      this.#warned.add(folder);
      this.#journal.say("space", Date.now(), `${folder}: only ${bytesText(freeBytes)} of disk space is left.`);
    }
    if (this.#mustMove || !this.#folders.isShort(freeBytes)) return;
    const next = await this.#folders.choose();
    this.#mustMove = next !== folder;
    if (this.#mustMove) this.#journal.say("space", Date.now(), `${folder}: is short of space. Going on in ${next}.`);
  }

  async #writeAtTurn(arrival: Arrival, source: Source): Promise<void> {
    if (this.#mustMove && arrival.piece.canBegin) await this.endFile();
    this.#source = source;
    await this.skip(arrival.piece);
    this.file ??= await this.#open(arrival, source);
    this.file.add(arrival);
  }

  async #open(first: Arrival, { plan, isLive }: Source): Promise<ClipFile> {
    for (;;) {
      const folder = await this.#folders.choose();
      try {
        const file = await this.#opener.open(folder, this.#parts + 1, first, plan, isLive);
        this.#parts++;
        this.#mustMove = false;
        this.#journal.turnTo(file.clip);
        this.onFile(file);
        for (const { kind, label } of this.#earlyMarks.splice(0)) file.mark(kind, label);
        return file;
      } catch (error) {
        if (error instanceof TakeupError) throw error;
        this.#folders.giveUp(folder, fileError(error, folder, "write"));
      }
    }
  }

  async #close(file: ClipFile): Promise<void> {
    await this.#journal.settle();
    try {
      this.#keep(file, await file.close());
      this.file = undefined;
    } catch (error) {
      await this.#rescue(file, error);
    }
  }

  #keep({ clip }: ClipFile, isKept: boolean): void {
    if (isKept) {
      this.closed.seconds += clip.seconds;
      this.closed.bytes += clip.bytes;
      if (this.clips.push(clip) > this.#mostClips) this.clips.shift();
    } else if (clip.part === this.#parts) this.#parts--;
    if (!isKept) this.#journal.turnTo(this.file?.clip === clip ? undefined : this.file?.clip);
  }

  /** Closes a file that failed with what it holds, and goes on with the rest in another. Throws if there is none. */
  async #rescue(file: ClipFile, error: unknown): Promise<void> {
    await this.closeDrained();
    const fault = fileError(error, file.folder, "write");
    const isAtLimit = (error as NodeJS.ErrnoException).code === "EFBIG" && file.writer.bytes > LARGEST_FILE_BYTES;
    const isOfDisk = systemCause(error) !== undefined;
    if (isOfDisk && !isAtLimit) this.#folders.giveUp(file.folder, fault);
    // An encoder that was killed is started again, unless it did nothing at all.
    const mayGoOn = isOfDisk || file.writer.bytes > 0;
    const next = mayGoOn ? await this.#folders.choose().catch(() => undefined) : undefined;
    const { isKept, rest } = await file.salvage(next !== undefined);
    this.#keep(file, isKept);
    this.file = undefined;
    if (next === undefined || !this.#source || !(isOfDisk || isKept)) throw fault;
    this.#journal.say(isOfDisk ? "space" : "failure", Date.now(), `${(fault as Error).message} Going on in ${next}.`);
    for (const arrival of rest) await this.write(arrival, this.#source);
  }
}
