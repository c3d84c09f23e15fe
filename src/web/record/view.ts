/** How this browser shows the recorder. None of it touches a recording. */
import { create } from "zustand";
import { persist } from "zustand/middleware";
import { SAFE_PEAKS_DB } from "../../schedule/channels/level-advice.ts";

export const USUAL_METER = { floorDb: -60, lowDb: SAFE_PEAKS_DB.lowest, highDb: SAFE_PEAKS_DB.highest, zeroDb: 0 };

export const USUAL_VIEW = {
  ...USUAL_METER,
  layout: "tiles" as "tiles" | "touch",
  /** 0 is as many as fit. */
  perRow: 0,
  isLocked: false,
  showsPictures: true,
  /** Whether being in sight is enough to download a stream. */
  connectsAtSight: false,
  fps: 5,
  /** Of a picture's own size, when it is shown large. 0 fills the window. */
  scale: 0,
  shape: "whole" as "whole" | "cropped" | "stretched",
  meters: "always" as "always" | "recording" | "never",
  countsFrames: false,
  asksName: false,
  countsDown: false,
  beepsAtStart: false,
  beepsAtStop: false,
  /** 0 is never. */
  beepEverySeconds: 0,
  flashes: true,
  clicks: false,
  /** By channel: the take whose outcome was put away. */
  dismissed: {} as Record<string, string>,
  /** By channel, for listening. */
  volumesDb: {} as Record<string, number>,
  /** By channel: which of this browser's microphones and cameras it takes. */
  inputs: {} as Record<string, { microphone?: string; camera?: string; addsMicrophone?: boolean }>,
};

export type View = typeof USUAL_VIEW;

export const useView = create(persist(() => USUAL_VIEW, { name: "takeup.record", version: 1 }));

export function remember<Key extends "dismissed" | "volumesDb" | "inputs">(
  key: Key,
  channel: string,
  value: View[Key][string],
) {
  useView.setState((view) => ({ [key]: { ...view[key], [channel]: value } }));
}
