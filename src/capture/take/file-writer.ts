import { appendFile, type FileHandle, stat, truncate } from "node:fs/promises";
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
    const place = this.#places.findLast(({ bytes }) => bytes <= this.#writtenBytes);
    const cut = this.#wav || !goesOn ? undefined : place;
    const rest = cut && (await this.#restAfter(cut.bytes).catch(() => undefined));
    await this.#handle.close().catch(() => {});
    if (!cut) return mendFile(this.#path);
    await truncate(this.#path, cut.bytes);
    // The next file leaves out the end of a packet of sound that began here. The cut has made room for it.
    if (rest) await appendFile(this.#path, rest).catch(() => truncate(this.#path, cut.bytes));
    return { ...cut, bytes: (await stat(this.#path)).size };
  }

  async #restAfter(position: number): Promise<Buffer | undefined> {
    if (!this.#joiner.restIn) return undefined;
    const written = Buffer.alloc(this.#writtenBytes - position);
    await this.#handle.read(written, 0, written.length, position);
    return this.#joiner.restIn(Buffer.concat([written, ...this.#held]));
  }

  #hold(buffers: Buffer[]): void {
    for (const buffer of buffers) {
      this.#held.push(buffer);
      this.bytes += buffer.length;
    }
  }
}
