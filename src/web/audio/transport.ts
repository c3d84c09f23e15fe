import type { StoreApi } from "zustand/vanilla";
import type { SoundFormat } from "../../server/api.ts";
import type { PlayerState, TimeSpan } from "../editor/session.ts";

/** A span that is played once, with no loop, and leaves the cursor where it is. */
export interface Excerpt extends TimeSpan {
  side: string;
  /** Its times are not the cursor's, so the playhead stands still. */
  isElsewhere?: boolean;
  onEnd(): void;
}

/** A player, and what only its owner does with it. */
export interface Transport {
  player: StoreApi<PlayerState>;
  /** Says whether it has begun. A stop, a seek or a scrub ends it early. */
  playOnce(excerpt: Excerpt): boolean;
  /** Playing that begins before this place stops there. */
  stopAt(seconds: number): void;
  /** While it is held, as for a recording, it runs straight on: no seek, scrub, loop or excerpt is taken. */
  hold(isHeld: boolean): void;
  /** Has the sound at the cursor made, so that playing starts at once. */
  preload(): void;
  /** Whether the sound at the playhead is being heard now. */
  isSounding(): boolean;
  /** What was played from the last start or seek on. */
  passage(): TimeSpan | undefined;
  /** Stops, and goes on with a sound of another rate or other channels. */
  reformat(format: SoundFormat): void;
  close(): void;
}
