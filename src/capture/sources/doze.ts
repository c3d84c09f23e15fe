import type { Socket } from "node:net";
import type { Readable } from "node:stream";
import { BEAT_MS, onBeat } from "../beat.ts";
import type { Attempt } from "./source.ts";

/**
 * How much may gather in the system meanwhile. TCP's window is at least 64 KiB, of which a sender on another machine
 * needs most for what is on its way. A child's output has room for 208 KiB.
 */
const ROOM_BYTES = { far: 2 ** 14, near: 3 * 2 ** 14, pipe: 3 * 2 ** 15 };
const SHORTEST_MS = 40;
const LEAST_STALL_SECONDS = 2;
/** For each beat, the share of the highest rate that is still reckoned with. */
const FADING = 0.8;

/** Node's own `pause()` reads on until its buffer is full. */
interface Handle {
  reading?: boolean;
  readStart?(): void;
  readStop?(): void;
}

/**
 * Leaves a socket unread between beats, so that the process does not wake for every packet. Only on Linux: elsewhere
 * the buffers may be smaller, and are emptied when a connection is reset.
 */
export class Doze {
  readonly #socket: Readable & { _handle?: Handle | null };
  readonly #roomBytes: number;
  readonly #leaveBeat: () => void;
  #timer: NodeJS.Timeout | undefined;
  #state: "awake" | "drowsy" | "asleep" | "over" = process.platform === "linux" ? "awake" : "over";
  #bytes = 0;
  #bytesPerBeat = Infinity;

  constructor(socket: Readable, roomBytes: number) {
    this.#socket = socket;
    this.#roomBytes = roomBytes;
    this.#leaveBeat = onBeat("read", () => {
      this.#bytesPerBeat = Math.max(this.#bytes, this.#bytesPerBeat === Infinity ? 0 : FADING * this.#bytesPerBeat);
      this.#bytes = 0;
      this.#wake();
    });
  }

  /** Is told of all that is read. */
  count(bytes: number): void {
    this.#bytes += bytes;
    const ms = (BEAT_MS * this.#roomBytes) / Math.max(this.#bytes, this.#bytesPerBeat);
    if (this.#state !== "awake" || ms < SHORTEST_MS) return;
    this.#state = "drowsy";
    // By then all that was there has been read.
    setImmediate(this.#sleep, ms);
  }

  /** What has gathered is read in the next turn of the event loop. */
  end(): void {
    this.#wake();
    this.#state = "over";
    this.#leaveBeat();
  }

  readonly #sleep = (ms: number): void => {
    if (this.#state !== "drowsy") return;
    this.#state = "asleep";
    this.#socket._handle?.readStop?.();
    if (ms < BEAT_MS) this.#timer = setTimeout(this.#wake, ms);
  };

  readonly #wake = (): void => {
    if (this.#state !== "asleep") return;
    this.#state = "awake";
    clearTimeout(this.#timer);
    if (this.#socket._handle?.reading) this.#socket._handle.readStart?.();
  };
}

function roomOf({ remoteAddress, localAddress }: Socket): number {
  return remoteAddress && remoteAddress === localAddress ? ROOM_BYTES.near : ROOM_BYTES.far;
}

/** Nothing where so short a wait could pass for a stall. */
export function dozeFor({ input }: Attempt, socket: Readable, kind: "tcp" | "pipe"): Doze | undefined {
  if ((input.stallSeconds ?? Infinity) < LEAST_STALL_SECONDS) return undefined;
  return new Doze(socket, kind === "pipe" ? ROOM_BYTES.pipe : roomOf(socket as Socket));
}
