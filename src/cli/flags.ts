/** The options that several commands share. */
import { type Command, InvalidArgumentError, Option } from "commander";
import { parseTime } from "../dsp/time.ts";
import type { OutputOptions } from "../jobs/process-options.ts";
import { parseEffectText } from "../jobs/recipes/effect-text.ts";
import type { EffectStep } from "../jobs/recipes/recipe.ts";
import type { JobFlags } from "./run-job.ts";

export interface OutputFlags extends JobFlags, Omit<OutputOptions, "signal" | "onProgress" | "onWarning"> {
  output: string;
}

/** A plain number, or one in thousands, as in `44.1k`. */
export function hertz(text: string): number {
  const match = /^(\d+(?:[.,]\d+)?) ?(k?)(?:hz)?$/i.exec(text);
  if (!match || (!match[2] && text.includes(".")))
    throw new InvalidArgumentError("It takes a rate such as 48000 or 44.1k.");
  return Math.round(Number(match[1].replace(",", ".")) * (match[2] ? 1000 : 1));
}

export function kilobits(text: string): number {
  if (!/^\d+k?$/i.test(text)) throw new InvalidArgumentError("It takes kbit/s, such as 256.");
  return Number.parseInt(text, 10);
}

export function bits(text: string): OutputOptions["bits"] {
  const depth = ([16, 24, "float"] as const).find((known) => String(known) === text.toLowerCase());
  if (!depth) throw new InvalidArgumentError("It takes 16, 24 or float.");
  return depth;
}

export function count(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("It takes a whole number from 1 up.");
  return Number(text);
}

export function decimal(text: string): number {
  if (!/^[-+]?\d+([.,]\d+)?$/.test(text.trim())) throw new InvalidArgumentError(`"${text}" is no number.`);
  return Number(text.replace(",", "."));
}

export function time(text: string): number {
  const seconds = parseTime(text);
  if (seconds === undefined) throw new InvalidArgumentError("It takes a time such as 1.5 or 2:00.");
  return seconds;
}

/** For an option that may be repeated, each time with `NAME[:key=value,…]`. */
export function collectEffects(text: string, earlier: EffectStep[] = []): EffectStep[] {
  return [...earlier, parseEffectText(text)];
}

export function withJobFlags(command: Command): Command {
  return command
    .option("--threads <n>", "worker threads (default: one for each core)", count)
    .option("--json", "print the result as JSON");
}

export function outputOption(): Option {
  return new Option("-o, --output <file>", "where to write; the extension chooses the format");
}

export function withOutputFlags(command: Command): Command {
  command
    .optionsGroup("Extra outputs:")
    .option("--residual <file>", "what the repairs removed, as sound")
    .option("--report <file>", "what was found and done, as .html or .json")
    .option("--marks <file>", "where faults were mended, as Audacity labels");
  return withFormatFlags(command);
}

export function withFormatFlags(command: Command): Command {
  command
    .optionsGroup("Format (by default, the input's):")
    .option("--bits <depth>", "16, 24 or float", bits)
    .option("--rate <hz>", "the sample rate", hertz)
    .option("--bitrate <kbps>", "for MP3, AAC, Opus and Vorbis", kilobits)
    .option("--quality <1-10>", "a variable rate for the same; in MP3, 10 is V0 and 8 is V2", decimal)
    .option("--mono", "fold the channels into one")
    .addOption(new Option("--dither <kind>", "where bits are lost").choices(["triangular", "shaped", "none"]))
    .optionsGroup("Options:")
    .option("--force", "replace outputs that exist");
  return withJobFlags(command);
}
