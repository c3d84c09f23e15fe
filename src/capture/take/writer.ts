import type { Piece } from "../streams/layout.ts";
import type { Extent } from "../streams/salvage.ts";

/** Puts pieces into one working file, which exists and is empty. What reaches the disk fails with the system's error. */
export interface Writer {
  /** Of the file, as far as is known. */
  readonly bytes: number;
  /** The bytes that the file takes for each byte of the pieces, once an encoder has shown that. */
  readonly shrink?: number;
  /** So many of the last bytes of pieces may be missing from the file after a flush. */
  readonly lagBytes: number;
  /** Holds it until the next flush. `seconds` is its place in the file. */
  add(piece: Piece, follows: boolean, seconds: number): void;
  /** Takes what it is still owed from a piece after its end. False once it wants no more. */
  drain(piece: Piece): boolean;
  flush(): Promise<void>;
  /** Has the disk itself take what was flushed. */
  sync(): Promise<void>;
  close(): Promise<void>;
  /** After a failure, leaves what is whole. If the rest `goesOn` elsewhere, it ends where a file can begin. */
  salvage(goesOn: boolean): Promise<Extent>;
}
