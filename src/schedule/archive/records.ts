/** What the archive's routes and commands give. Instants are ISO 8601. */
import type { LiveEncoding } from "../channels/encoding.ts";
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

/** A range of a channel to export. Times without an offset are in the channel's zone. */
export interface ExcerptOrder {
  channel: string;
  from: string;
  to: string;
  preset?: string;
  encoding?: LiveEncoding;
  /** `close`, the default, leaves out the times at which nothing was recorded. `fill` puts in silence and black. */
  gaps?: "close" | "fill";
  /** False keeps only the sound, as a format that holds no picture does. */
  picture?: boolean;
}

export interface Excerpt {
  files: string[];
  seconds: number;
  gaps: { start: string; end: string }[];
  warnings: string[];
}
