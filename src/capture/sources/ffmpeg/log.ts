/** What ffmpeg says while it reads a source. */

export interface Track {
  type: "picture" | "sound";
  codec: string;
  /** All that ffmpeg says of it, such as "flac, 44100 Hz, stereo, s32 (24 bit)". */
  description: string;
}

const TRACK = /Stream #0:\d+\S*: (Video|Audio): ((\w+).*)$/;
const END_OF_FIRST_INPUT = /\] (Input #[1-9]|Output #|Stream mapping:)/;
const PRINTED = /^(?:\[[^\]]+ @ \w+\] )*\[info\] (\d+)\.0+$/;

/** A filter that changes nothing, and prints how many frames are missing wherever the timestamps have a hole. */
export function dropCounter(fps: number | undefined): string {
  const missing = `round((T-PREV_INT)*${fps ?? "FRAME_RATE"})-1`;
  return `setpts='if(gt(${missing},0),print(${missing},32));PTS'`;
}

export class FfmpegLog {
  /** How many of its inputs it has opened, so the number of the one that failed. */
  openInputs = 0;
  /** What its first input holds, once that is open. Empty if it could not be opened. */
  readonly tracks: Promise<Track[]>;
  readonly #found: Track[] = [];
  readonly #onDropped: (frames: number) => void;
  #settle: (tracks: Track[]) => void = () => {};
  #isListing = true;

  constructor(onDropped: (frames: number) => void) {
    this.#onDropped = onDropped;
    this.tracks = new Promise((settle) => (this.#settle = settle));
  }

  read(line: string): void {
    const [, dropped] = PRINTED.exec(line) ?? [];
    if (dropped) this.#onDropped(Number(dropped));
    if (/\] Input #\d/.test(line)) this.openInputs++;
    if (END_OF_FIRST_INPUT.test(line)) this.end();
    const [, type, description, codec] = (this.#isListing && TRACK.exec(line)) || [];
    if (type && !line.includes("(attached pic)")) {
      this.#found.push({ type: type === "Video" ? "picture" : "sound", codec, description });
    }
  }

  end(): void {
    this.#isListing = false;
    this.#settle(this.#found);
  }
}
