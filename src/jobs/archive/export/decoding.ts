import { TakeupError, type Warn } from "../../../errors.ts";
import { firstComplaint, type Run } from "../../../media/ffmpeg/launch.ts";
import type { Clip } from "../../../schedule/archive/clip.ts";
import type { Library } from "../../../store/library.ts";
import { ffmpegInput, launchOn, type Opening } from "../reading/opening.ts";
import type { RecordedFile } from "../reading/recorded-file.ts";
import { withFile } from "../reading/with-file.ts";

export interface Work {
  library: Library;
  signal?: AbortSignal;
  warn: Warn;
  onProgress(pass: string, fraction: number): void;
}

export type Reading = (file: RecordedFile, clip: Clip) => Promise<{ opening: Opening; args: string[] }>;

async function requireSuccess(run: Run, path: string): Promise<string[]> {
  const outcome = await run.outcome();
  if (outcome.succeeded) return outcome.errors;
  throw new TakeupError(`${path}: cannot be read: ${firstComplaint(outcome)}.`, {
    cure: "Export a range that leaves it out.",
  });
}

/** What ffmpeg makes of a clip. Once it has given anything it holds the file open, whatever then becomes of its name. */
export async function* decode({ library, signal }: Work, id: string, reading: Reading): AsyncGenerator<Buffer> {
  const { run, path, pieces, first } = await withFile(library, id, async (file, clip) => {
    const { opening, args } = await reading(file, clip);
    const { path } = file;
    const run = await launchOn(opening, "ffmpeg", [...ffmpegInput(opening), ...args, "pipe:1"], { path, signal });
    const pieces: AsyncIterator<Buffer> = run.stdout[Symbol.asyncIterator]();
    const first = await pieces.next();
    if (first.done) await requireSuccess(run, path);
    return { run, path, pieces, first };
  });
  try {
    for (let piece = first; !piece.done; piece = await pieces.next()) yield piece.value;
    await requireSuccess(run, path);
  } finally {
    await run.stop();
  }
}
