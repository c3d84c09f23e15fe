/** Between a control's value and its travel, from 0 to 1, on the screen and on a MIDI controller alike. */
import { clamp } from "../../../dsp/clamp.ts";
import type { Control } from "../../../timeline/automation/controls.ts";
import { LANE_LIMITS } from "../../../timeline/automation/lane.ts";
import { valueAt } from "../../../timeline/project/curves.ts";
import { LOUDEST_FADER_DB, SILENT_DB } from "../../../timeline/project/measure.ts";
import { decibelText } from "../../ui/words.ts";

export const MIDI_TOP = 127;

/** In MIDI's steps. 100 is where a controller's volume rests, and 64 is its centre. */
// biome-ignore format: a table
const STOPS: Record<Control, [step: number, value: number][]> = {
  gain: [[0, SILENT_DB], [6, -60], [22, -40], [50, -20], [72, -10], [100, 0], [118, 10], [MIDI_TOP, LOUDEST_FADER_DB]],
  pan: [[0, -1], [1, -1], [64, 0], [MIDI_TOP, 1]],
};

const DIGITS = { gain: 1, pan: 2 };

export function rounded(control: Control, value: number): number {
  const { least, most } = LANE_LIMITS[control];
  return Number(clamp(value, least, most).toFixed(DIGITS[control])) + 0;
}

export function valueAtTravel(control: Control, travel: number): number {
  const curve = STOPS[control].map(([at, value]) => ({ at, value }));
  return rounded(control, valueAt(curve, travel * MIDI_TOP));
}

export function travelOf(control: Control, value: number): number {
  const curve = STOPS[control].map(([step, at]) => ({ at, value: step }));
  return valueAt(curve, value) / MIDI_TOP;
}

export function controlText(control: Control, value: number): string {
  if (control === "gain") return decibelText(value <= SILENT_DB ? -Infinity : value);
  const percent = Math.round(100 * Math.abs(value));
  return percent === 0 ? "C" : `${value < 0 ? "L" : "R"}${percent}`;
}

/** Nothing if it is no level. */
export function parseGain(text: string): number | undefined {
  const plain = text.replace(/\s|dB/gi, "").replace("−", "-").replace(",", ".");
  if (/^-?(∞|inf)/i.test(plain)) return SILENT_DB;
  return /^[-+]?(\d+\.?\d*|\.\d+)$/.test(plain) ? rounded("gain", Number(plain)) : undefined;
}
