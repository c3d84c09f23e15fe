import type { ClipInfo } from "../../../schedule/archive/records.ts";
import { layOut, type Stretch } from "../../../schedule/archive/stretches.ts";
import { isoOf } from "../../../schedule/clock.ts";
import type { Period } from "../../../schedule/timers/period.ts";
import { api } from "../../api.ts";

const CLIPS_EACH_WAY = 12;
const FRESH_MS = 700;

/** A channel's line around wherever a player is, whatever the day. */
export class Neighbourhood {
  readonly #channel: string;
  #known: (Period & { line: Stretch[]; readAtMs: number }) | undefined;

  constructor(channel: string) {
    this.#channel = channel;
  }

  /** It holds the stretch before an instant and the one after, however far away they are. */
  async around(ms: number): Promise<Stretch[]> {
    const known = this.#known;
    const isFresh = known && performance.now() - known.readAtMs < FRESH_MS;
    if (isFresh && known.startMs < ms && ms < known.endMs) return known.line;
    const ask = (rest: Record<string, string>) =>
      api<ClipInfo[]>(`/clips?${new URLSearchParams({ channel: this.#channel, limit: `${CLIPS_EACH_WAY}`, ...rest })}`);
    const [earlier, later] = await Promise.all([ask({ to: isoOf(ms), latestFirst: "true" }), ask({ from: isoOf(ms) })]);
    const clips = [...new Map([...earlier, ...later].map((clip) => [clip.id, clip])).values()];
    const line = layOut(clips.filter(({ presence, state }) => presence === "there" || state !== "done"));
    this.#known = {
      line,
      readAtMs: performance.now(),
      startMs: earlier.length < CLIPS_EACH_WAY ? -Infinity : Date.parse(earlier[CLIPS_EACH_WAY - 1].end),
      endMs: later.length < CLIPS_EACH_WAY ? Infinity : Date.parse(later[CLIPS_EACH_WAY - 1].start),
    };
    return line;
  }
}
