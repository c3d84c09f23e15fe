import { launch, type Outcome, type Run } from "../../media/ffmpeg/launch.ts";
import { RAW_FORMATS, rawInput } from "../../media/ffmpeg/raw.ts";
import type { Arrival } from "../feed.ts";
import type { Joiner, Layout } from "../streams/layout.ts";

/** The options that have ffmpeg read a layout's joined pieces from standard input, and begin as soon as it can. */
export function pipeInput({ kind, demuxer, signal, pcm }: Layout): string[] {
  // Only a transport stream has no head that says what it holds. A picture's rate is found from some frames.
  const probing =
    kind === "ts"
      ? ["-scan_all_pmts", "0", "-analyzeduration", signal.picture ? "1000000" : "300000"]
      : ["-probesize", "32", "-analyzeduration", "1"];
  const format = kind === "pcm" && pcm ? rawInput(RAW_FORMATS[pcm.depth], pcm) : ["-f", demuxer];
  return [...probing, "-protocol_whitelist", "pipe", ...format, "-i", "pipe:0"];
}

/** Samples go bare, since ffmpeg waits for 64 kB of a WAV before it begins. */
const BARE: Pick<Joiner, "write"> = { write: ({ bytes }) => [bytes] };

/** One ffmpeg that is fed pieces. */
export class Pipe {
  /** Settles when the process is gone and all its output has been taken. */
  readonly ended: Promise<Outcome>;
  isGone = false;
  readonly #run: Run;
  readonly #layout: Layout;
  readonly #joiner: typeof BARE;
  #hasBegun = false;

  private constructor(run: Run, layout: Layout, onOutput: (bytes: Buffer) => unknown) {
    this.#run = run;
    this.#layout = layout;
    this.#joiner = layout.kind === "pcm" ? BARE : layout.joiner();
    // A write fails only when ffmpeg has left, and its outcome says why.
    run.stdin.on("error", () => {});
    this.ended = this.#drain(onOutput);
    this.ended.catch(() => {});
  }

  /** ffmpeg waits for a promise that `onOutput` gives. */
  static async open(layout: Layout, args: string[], onOutput: (bytes: Buffer) => unknown): Promise<Pipe> {
    return new Pipe(await launch("ffmpeg", args, { path: "The source", isShielded: true }), layout, onOutput);
  }

  /** Whether ffmpeg can go on with it. It does not follow an Ogg stream into the next of a chain. */
  takes(layout: Layout): boolean {
    return !this.isGone && (layout === this.#layout || (layout.kind !== "ogg" && layout.continues(this.#layout)));
  }

  /** Settles when there is room for more. The first piece must be one that `canBegin`. */
  async write({ piece, follows }: Arrival): Promise<void> {
    const { stdin } = this.#run;
    const parts = this.#joiner.write(piece, follows || !this.#hasBegun);
    this.#hasBegun = true;
    if (parts.length === 0 || !stdin.writable) return;
    const bytes = parts.length === 1 ? parts[0] : Buffer.concat(parts);
    if (stdin.writableLength + bytes.length < stdin.writableHighWaterMark) stdin.write(bytes);
    else await new Promise((written) => stdin.write(bytes, written));
  }

  /** Lets it work off what it has been given. */
  finish(): Promise<Outcome> {
    this.#run.stdin.end();
    return this.ended;
  }

  async kill(): Promise<void> {
    await this.#run.stop();
    await this.ended.catch(() => {});
  }

  async #drain(onOutput: (bytes: Buffer) => unknown): Promise<Outcome> {
    try {
      for await (const bytes of this.#run.stdout) await onOutput(bytes);
      return await this.#run.outcome();
    } finally {
      this.isGone = true;
      await this.#run.stop();
    }
  }
}
