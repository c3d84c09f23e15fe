/** Readers of the text that follows a flag. */
import { InvalidArgumentError, Option } from "commander";
import { parseTime } from "../dsp/time.ts";
import type { OutputOptions } from "../jobs/process-options.ts";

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

export function size(text: string): string {
  const sides = /^([1-9]\d{0,4})[x×]([1-9]\d{0,4})$/i.exec(text.trim());
  if (!sides) throw new InvalidArgumentError("It takes a size such as 1280x720.");
  return `${sides[1]}x${sides[2]}`;
}

export function within(least: number, most: number, parse = decimal): (text: string) => number {
  return (text) => {
    const value = parse(text);
    if (!(value >= least && value <= most)) throw new InvalidArgumentError(`It takes ${least} to ${most}.`);
    return value;
  };
}

/** For an option that takes one of some words. */
export function choice(flags: string, description: string, choices: readonly string[]): Option {
  return new Option(flags, description).choices(choices);
}
