/** What the archive's routes and commands give. Instants are ISO 8601. */
import type { Clip } from "./clip.ts";

/** `away` is a file whose whole recording folder is gone or empty, as that of a disk that is not connected is. */
export type Presence = "there" | "deleted" | "away";

export interface ClipInfo extends Clip {
  presence: Presence;
  /** Its path as other machines reach it. */
  sharedPath?: string;
}

export interface ArchivedChannel {
  name: string;
  /** Of its days and hours. */
  zone: string;
  clips: number;
  start: string;
  end: string;
}
