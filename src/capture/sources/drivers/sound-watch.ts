import { secondsOf } from "../../feed.ts";
import type { Piece } from "../../streams/layout.ts";
import type { Attempt } from "../source.ts";

const SOUNDLESS_SECONDS = 2;

/** ffmpeg goes on with a picture when its sound device has gone, and then the pieces hold no samples. */
export async function* watchSound(attempt: Attempt, source: AsyncIterable<Piece[]>): AsyncGenerator<Piece[]> {
  let soundlessSeconds = 0;
  for await (const pieces of source) {
    yield pieces;
    const wasLost = soundlessSeconds > SOUNDLESS_SECONDS;
    for (const piece of pieces) {
      const isSoundless = piece.layout.pcm && piece.layout.samplesOf(piece).length === 0;
      soundlessSeconds = isSoundless ? soundlessSeconds + secondsOf(piece) : 0;
    }
    if (wasLost || soundlessSeconds <= SOUNDLESS_SECONDS) continue;
    const trouble = {
      message: `${attempt.name}: its sound device has gone.`,
      cure: "Connect it, and open the source anew.",
    };
    attempt.tell({ type: "sound-lost", atMs: Date.now() - 1000 * soundlessSeconds, trouble });
  }
}
