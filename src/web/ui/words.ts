import { plural } from "../../amounts.ts";
import { formatText } from "../../effects/automatic/words.ts";
import type { SoundFormat } from "../../server/api.ts";
import { sayCount } from "../language/chosen.ts";

const INSTANTS = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

export function instantText(instant: string): string {
  return INSTANTS.format(new Date(instant));
}

export function soundText(format: SoundFormat): string {
  return formatText({ ...format, durationSeconds: format.frames / format.sampleRate });
}

/** In the page's language. The build finds the nouns by this function's name. */
export function countText(count: number, noun: string): string {
  return sayCount(`{0} ${noun}`, count) ?? plural(count, noun);
}

export function decibelText(db: number): string {
  return Number.isFinite(db) ? db.toFixed(1).replace("-", "−") : "−∞";
}
