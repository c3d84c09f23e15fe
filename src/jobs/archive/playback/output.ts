import { TakeupError } from "../../../errors.ts";
import { firstComplaint, type Purpose } from "../../../media/ffmpeg/launch.ts";
import { ffmpegInput, launchOn, type Opening } from "../reading/opening.ts";

/** All that ffmpeg makes of an opening. */
export async function outputOf(opening: Opening, args: string[], purpose: Purpose): Promise<Buffer> {
  const run = await launchOn(opening, "ffmpeg", [...ffmpegInput(opening), ...args, "pipe:1"], purpose);
  const [pieces, outcome] = await Promise.all([run.stdout.toArray(), run.outcome()]);
  if (outcome.succeeded && pieces.length > 0) return Buffer.concat(pieces);
  const cause = outcome.succeeded ? "nothing there can be decoded" : firstComplaint(outcome);
  throw new TakeupError(`${purpose.path}: cannot be played at that place: ${cause}.`, { cure: "Try a moment later." });
}
