import { type FileHandle, truncate } from "node:fs/promises";
import type { SampleFormat } from "../../media/wav/sample-format.ts";
import type { Joiner, Layout, Piece } from "../streams/layout.ts";
import type { Extent } from "../streams/salvage.ts";
import { mendFile, wavHead } from "./mend.ts";
import type { Writer } from "./writer.ts";

/** What is left of some buffers after their first bytes. */
function after(buffers: Buffer[], bytes: number): Buffer[] {
  let [index, left] = [0, bytes];
  for (; index < buffers.length && left >= buffers[index].length; index++) left -= buffers[index].length;
  return index < buffers.length ? [buffers[index].subarray(left), ...buffers.slice(index + 1)] : [];
}

/** Writes a joiner's bytes, or a WAV whose header is true after every flush. */
export class FileWriter implements Writer {
  readonly lagBytes = 0;
  bytes = 0;
  readonly #path: string;
  readonly #handle: FileHandle;
  readonly #joiner: Joiner;
  readonly #wav: SampleFormat | undefined;
  #held: Buffer[] = [];
  #writtenBytes = 0;
  /** Where a file could begin: the last such place that is on the disk, and those after it. */
  #places: Extent[] = [];

  constructor(path: string, handle: FileHandle, layout: Layout) {
    this.#path = path;
    this.#handle = handle;
    this.#joiner = layout.joiner();
    this.#wav = layout.kind === "pcm" ? layout.pcm : undefined;
    if (this.#wav) this.#hold([wavHead(this.#wav, 0)]);
  }

  add(piece: Piece, follows: boolean, seconds: number): void {
    if (piece.canBegin) this.#places.push({ bytes: this.bytes, seconds });
    this.#hold(this.#wav ? [piece.bytes] : this.#joiner.write(piece, follows));
  }

  drain(piece: Piece): boolean {
    const owed = this.#joiner.drain(piece);
    this.#hold(owed ?? []);
    return owed !== undefined;
  }

  async flush(): Promise<void> {
    if (this.#held.length === 0) return;
    while (this.#held.length > 0) {
      const { bytesWritten } = await this.#handle.writev(this.#held, this.#writtenBytes);
      this.#writtenBytes += bytesWritten;
      this.#held = after(this.#held, bytesWritten);
    }
    this.#places = this.#places.slice(-1);
    if (!this.#wav) return;
    const head = wavHead(this.#wav, this.bytes - wavHead(this.#wav, 0).length);
    await this.#handle.write(head, 0, head.length, 0);
  }

  sync(): Promise<void> {
    return this.#handle.datasync();
  }

  async close(): Promise<void> {
    this.#hold(this.#joiner.end?.() ?? []);
    await this.flush();
    // A chunk of odd length is padded, which the header has counted already.
    if (this.#wav && this.bytes % 2 === 1) await this.#handle.write(Buffer.alloc(1), 0, 1, this.bytes++);
    await this.sync().catch(() => {});
    await this.#handle.close();
  }

  async salvage(goesOn: boolean): Promise<Extent> {
    await this.#handle.close().catch(() => {});
    const place = this.#places.findLast(({ bytes }) => bytes <= this.#writtenBytes);
    if (this.#wav || !goesOn || !place) return mendFile(this.#path);
    await truncate(this.#path, place.bytes);
    return place;
  }

  #hold(buffers: Buffer[]): void {
    for (const buffer of buffers) {
      this.#held.push(buffer);
      this.bytes += buffer.length;
    }
  }
}
