/** What this machine can record from. */

export interface Device {
  address: string;
  name: string;
  /** `system` is the sound that the machine plays, and a `camera` is also a capture card. */
  kind: "sound" | "system" | "camera" | "screen" | "test";
  isDefault?: boolean;
}

export interface PictureMode {
  size: string;
  pixelFormat?: string;
  /** The highest frame rate, where the device tells it. */
  fps?: number;
}

/** What a device says that it can do, as values for a source's `input`. A list is empty where it does not say. */
export interface DeviceModes {
  pictures: PictureMode[];
  sounds: { rate: number; channels: number; bits: number }[];
  connectors: { value: string; name: string }[];
  soundConnectors: { value: string; name: string }[];
  standards: string[];
}
