import { type FileHandle, open } from "node:fs/promises";
import { TakeupError } from "../../errors.ts";
import { diskFault } from "../../media/ffmpeg/disk-fault.ts";
import { fileUrl, firstComplaint, launch, type Outcome, type Run } from "../../media/ffmpeg/launch.ts";
import { RAW_FORMATS, rawInput } from "../../media/ffmpeg/raw.ts";
import { bytesPerFrame, type SampleFormat } from "../../media/wav/sample-format.ts";
import type { Piece } from "../streams/layout.ts";
import type { Extent } from "../streams/salvage.ts";
import { mendFile } from "./mend.ts";
import type { Writer } from "./writer.ts";

/** More than the pipe to ffmpeg and its own buffers hold. */
const PIPE_BYTES = 300_000;
const ENCODER_SECONDS = 1;
/** A lossy file that is broken off plays up to so much less than its packets count, and sound is better doubled than lost. */
const DELAY_FRAMES = 2048;

/** As the system's own error, if the disk is the cause. */
function faultOf(path: string, outcome: Outcome): Error {
  const code = diskFault(outcome);
  if (code) return Object.assign(new Error(outcome.errors.join("\n")), { code });
  return new TakeupError(`${path}: the encoder stopped: ${firstComplaint(outcome)}.`, {
    cure: "Check the format's settings, or record as WAV.",
  });
}

/** An ffmpeg that encodes straight to its file, and so finishes it even if Takeup is killed. */
export class EncoderWriter implements Writer {
  bytes = 0;
  readonly lagBytes: number;
  readonly #path: string;
  readonly #handle: FileHandle;
  readonly #run: Run;
  readonly #outcome: Promise<Outcome>;
  readonly #delaySeconds: number;
  #held: Buffer[] = [];
  #fedBytes = 0;

  static async open(path: string, format: SampleFormat, encoderArguments: string[]): Promise<EncoderWriter> {
    const layout = format.speakers ? ["-ch_layout", format.speakers.join("+")] : [];
    const input = ["-probesize", "32", ...rawInput(RAW_FORMATS[format.depth], format), ...layout, "-i", "pipe:0"];
    const run = await launch("ffmpeg", [...input, ...encoderArguments, "-y", fileUrl(path)], {
      path,
      isShielded: true,
    });
    return new EncoderWriter(path, await open(path, "r+"), run, format);
  }

  private constructor(path: string, handle: FileHandle, run: Run, format: SampleFormat) {
    this.#path = path;
    this.#handle = handle;
    this.#run = run;
    this.#outcome = run.outcome();
    // Twice over, since samples that are kept in vain cost nothing.
    this.lagBytes = 2 * (PIPE_BYTES + ENCODER_SECONDS * format.sampleRate * bytesPerFrame(format));
    this.#delaySeconds = DELAY_FRAMES / format.sampleRate;
    run.stdin.on("error", () => {});
    run.stdout.resume();
  }

  /** Never too small, since the file lags behind what was fed. */
  get shrink(): number | undefined {
    const encodedBytes = this.#fedBytes - this.lagBytes / 2;
    return encodedBytes > 0 && this.bytes > 0 ? Math.min(0.99, this.bytes / encodedBytes) : undefined;
  }

  add({ bytes }: Piece): void {
    this.#held.push(bytes);
  }

  drain(): boolean {
    return false;
  }

  async flush(): Promise<void> {
    const bytes = Buffer.concat(this.#held.splice(0));
    if (bytes.length === 0) return;
    const error = await new Promise((resolve) => this.#run.stdin.write(bytes, resolve));
    if (error) throw faultOf(this.#path, await this.#outcome);
    this.#fedBytes += bytes.length;
    this.bytes = (await this.#handle.stat()).size;
  }

  sync(): Promise<void> {
    return this.#handle.datasync();
  }

  async close(): Promise<void> {
    await this.flush();
    this.#run.stdin.end();
    const outcome = await this.#outcome;
    const fault = faultOf(this.#path, outcome);
    // Some versions report a last write that failed, and yet claim success.
    if (!outcome.succeeded || "code" in fault) throw fault;
    this.bytes = (await this.#handle.stat()).size;
    await this.sync().catch(() => {});
    await this.#handle.close();
  }

  async salvage(goesOn: boolean): Promise<Extent> {
    await this.#run.stop();
    await this.#handle.close().catch(() => {});
    const { bytes, seconds } = await mendFile(this.#path);
    return {
      bytes,
      seconds: goesOn && !this.#path.endsWith(".flac") ? Math.max(0, seconds - this.#delaySeconds) : seconds,
    };
  }
}
