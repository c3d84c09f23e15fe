/** What the recorder is doing now. Instants are ISO 8601. */

export interface Trouble {
  message: string;
  cure?: string;
}

/** What a source delivers. */
export interface Signal {
  sound?: { codec: string; sampleRate?: number; channels?: number; bits?: number };
  picture?: {
    codec: string;
    width?: number;
    height?: number;
    fps?: number;
    fieldOrder?: string;
    /** Stands for the settings with which Takeup encoded it, if it did. */
    stamp?: string;
  };
}

/** A take is one recording from start to stop, in any number of files. */
export interface TakeStatus {
  id: string;
  /** `armed` waits for its time, or for a signal. */
  state: "armed" | "recording" | "paused" | "ended";
  title?: string;
  /** The id of the planned recording that it serves. */
  booking?: string;
  file?: string;
  format?: string;
  fileSeconds: number;
  /** Of all its files. */
  seconds: number;
  bytes: number;
  bytesPerSecond: number;
  durationSeconds?: number;
  until?: string;
  /** When the first sound of a live source came in, judged by the piece that was least delayed. */
  heardFrom?: string;
  /** The share of the write buffer that is in use, from 0 to 1. */
  backlog: number;
}

export interface FolderStatus {
  path: string;
  freeBytes: number;
  totalBytes: number;
  /** `low` has room for less than an hour, and `full` is under the minimum or cannot be written. */
  state: "fine" | "low" | "full";
}

export interface ChannelStatus {
  /** Its id. */
  channel: string;
  source: "closed" | "opening" | "open" | "lost" | "failed";
  /** Whether it was asked to keep its source open. */
  isOnStandby: boolean;
  trouble?: Trouble;
  signal?: Signal;
  /** What the stream says is playing. */
  title?: string;
  takes: TakeStatus[];
  droppedFrames: number;
  /** While the silence alarm is raised. */
  silentSince?: string;
  /** The path of the latest snapshot. */
  snapshot?: string;
  folders: FolderStatus[];
  /** Until all its folders are full, at the present rate. */
  secondsLeft?: number;
  outputs: { state: "off" | "connecting" | "sending"; trouble?: Trouble }[];
  /** How much of the past is in memory. */
  preRollSeconds: number;
  next?: { title: string; start: string; end: string };
}

/** For each sound channel since the last reading, in dBFS and never under -120. */
export interface Levels {
  peakDb: number[];
  rmsDb: number[];
}

export interface RecorderStatus {
  now: string;
  /** False where another server on the same library does the recording. */
  isInCharge: boolean;
  /** Whether changes and orders need the operator's password. */
  hasPassword: boolean;
  /** Those that are favourites, or are doing anything. */
  channels: ChannelStatus[];
  /** The share of all cores that is in use, from 0 to 1. */
  cpuLoad: number;
  /** The numbers of the triggers whose contact is closed. */
  closedTriggers: number[];
  /** How far the files have come that are being finished, or are in their recipe. */
  progress: { clip: string; pass: string; fraction: number }[];
  warnings: string[];
}

/** A message of the live stream, which carries all channels, since a browser opens few connections to one server. */
export type LiveNews =
  | { type: "status"; status: RecorderStatus }
  | { type: "levels"; channel: string; levels: Levels }
  | { type: "picture"; channel: string; jpegBase64: string };

/** The free space to warn at, where the settings name none. */
export const WARN_FREE_MB = 300;
