import { formatText } from "../../effects/automatic/words.ts";
import type { SoundFormat } from "../../server/api.ts";

const INSTANTS = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

export function instantText(instant: string): string {
  return INSTANTS.format(new Date(instant));
}

export function soundText(format: SoundFormat): string {
  return formatText({ ...format, durationSeconds: format.frames / format.sampleRate });
}

export function decibelText(db: number): string {
  return Number.isFinite(db) ? db.toFixed(1).replace("-", "−") : "−∞";
}
