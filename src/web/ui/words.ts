import { formatText } from "../../effects/automatic/words.ts";
import type { SoundFormat } from "../../server/api.ts";
import { sayCount } from "../language/chosen.ts";

const BYTE_UNITS = ["bytes", "kB", "MB", "GB", "TB"];
const INSTANTS = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

export function bytesText(bytes: number): string {
  const rounded = Number(bytes.toPrecision(3));
  const power = Math.min(Math.floor(Math.log10(Math.max(rounded, 1)) / 3), BYTE_UNITS.length - 1);
  return `${rounded / 1000 ** power} ${BYTE_UNITS[power]}`;
}

export function instantText(instant: string): string {
  return INSTANTS.format(new Date(instant));
}

export function soundText(format: SoundFormat): string {
  return formatText({ ...format, durationSeconds: format.frames / format.sampleRate });
}

export function countText(count: number, noun: string): string {
  return sayCount(`{0} ${noun}`, count) ?? `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

export function decibelText(db: number): string {
  return Number.isFinite(db) ? db.toFixed(1).replace("-", "−") : "−∞";
}
