/** Streams of bytes as pieces that can be counted, kept, and joined into files. Nothing here does any I/O. */
import type { SampleFormat } from "../../media/wav/sample-format.ts";
import type { Signal } from "../../schedule/channels/status.ts";

/** A run of samples, frames, pages, packets or blocks. Many may share one, so nobody changes its bytes. */
export interface Piece {
  layout: Layout;
  bytes: Buffer;
  /** How long it lasts, as a whole number of the layout's ticks. It may be 0. With a picture, the picture counts. */
  ticks: number;
  /** Whether a file can begin with it. */
  canBegin: boolean;
  /** The source's own time jumped before it, as when an encoder restarts. Nothing is missing. */
  jumps?: true;
  /** How many frames or packets are seen to be missing before or in it. */
  dropped?: number;
}

/** Makes one playable stream, whose time always rises, of pieces with layouts that `continues` allows. */
export interface Joiner {
  /**
   * The bytes for a piece, after whatever head the first needs. `follows` is false after a pause or a gap, which is
   * closed. The first piece, and any that does not follow, `canBegin`.
   */
  write(piece: Piece, follows: boolean): Buffer[];
  /**
   * After a cut, is offered the pieces that go to the next file, and takes from them the rest of what it has begun,
   * such as a packet of sound. The next file's joiner leaves that out. Gives nothing once it wants no more.
   * The same serves at a pause or a stop.
   */
  drain(piece: Piece): Buffer[] | undefined;
  /** For a file that is cut back to where a piece began: what it still needs of the `later` bytes that it loses. */
  restIn?(later: Buffer): Buffer;
  /** What marks a file as whole. It plays without. */
  end?(): Buffer[];
}

/** What a stream is. A reader makes a new one when that changes. */
export interface Layout {
  kind: "pcm" | "mpeg-audio" | "adts" | "ogg" | "ts" | "matroska";
  /** Of a file of what its joiner gives. For `pcm` that is a WAV of open length. */
  extension: string;
  /** ffmpeg's name for reading that. */
  demuxer: string;
  signal: Signal;
  /** For `pcm`, the sample rate. */
  ticksPerSecond: number;
  /** Where the sound is uncompressed: in `pcm`, and in `matroska` beside a picture. */
  pcm?: SampleFormat;
  /** It has a picture too, which cannot be decoded before its first keyframe. Another layout begins there. */
  awaitsPicture?: boolean;
  /** What the stream's own tags say is playing. */
  title?: string;
  /** With `pcm`: the samples in a piece, as views of its bytes. */
  samplesOf(piece: Piece): Buffer[];
  /** Parts a piece at the first place from `ticks` on, inside it, where a file can begin. Nothing if there is none. */
  cut(piece: Piece, ticks: number): [Piece, Piece] | undefined;
  /** Whether its pieces can go on in a file that began with those of `earlier`. */
  continues(earlier: Layout): boolean;
  joiner(): Joiner;
}

/** Takes bytes in any portions, finds its way again after damage, and holds back no more than it must. */
export interface Reader {
  /** `atMs` is when they arrived, on an even clock, if they may come in real time. */
  push(bytes: Buffer, atMs?: number): Piece[];
  /** `isStopped` says that the source was still sending. */
  end(isStopped?: boolean): Piece[];
}
