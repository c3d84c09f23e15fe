/** Changes to single keys deep in a channel's settings. A key is written as in `record.encoding.bitrate`. */
import { TakeupError } from "../../errors.ts";

type Tree = Record<string, unknown>;

function isTree(value: unknown): value is Tree {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** A list is replaced whole. */
export function laidOver(under: object, upper: object): Tree {
  const laid: Tree = { ...under };
  for (const [key, value] of Object.entries(upper)) {
    const lower = laid[key];
    laid[key] = isTree(lower) && isTree(value) ? laidOver(lower, value) : value;
  }
  return laid;
}

/** Each key that is set, with its value. The items of a list of settings are numbered from 1. */
export function flattened(value: unknown, key = ""): [key: string, value: unknown][] {
  const parts =
    Array.isArray(value) && value.some(isTree)
      ? value.map((item, n) => [n + 1, item])
      : isTree(value) && Object.entries(value);
  return parts ? parts.flatMap(([name, part]) => flattened(part, key ? `${key}.${name}` : `${name}`)) : [[key, value]];
}

/** What is left empty goes too. */
function removed(value: unknown, [name, ...deeper]: string[]): unknown {
  if (name === undefined) return undefined;
  const entries = Array.isArray(value) ? value.map((item, n) => [`${n + 1}`, item]) : Object.entries(Object(value));
  const left = entries
    .map(([key, part]) => [key, key === name ? removed(part, deeper) : part])
    .filter(([, part]) => part !== undefined);
  if (left.length === 0) return undefined;
  return Array.isArray(value) ? left.map(([, item]) => item) : Object.fromEntries(left);
}

export function without(settings: object, keys: string[]): Tree {
  const known = flattened(settings).map(([key]) => key);
  const unknown = keys.find((key) => !known.some((other) => other === key || other.startsWith(`${key}.`)));
  if (unknown !== undefined) {
    throw new TakeupError(`The key ${unknown} is not set.`, {
      cure: `These are: ${known.join(", ")}.`,
      wrongCall: true,
    });
  }
  // From the last, so that a list's numbers hold while it shrinks.
  const ordered = [...new Set(keys)].sort().reverse();
  return Object(ordered.reduce<unknown>((left, key) => removed(left, key.split(".")), settings));
}

/** Only the keys that have a value, or undefined if none has. */
export function said<Settings extends object>(settings: Settings): Settings | undefined {
  const entries = Object.entries(settings).filter(([, value]) => value !== undefined);
  return entries.length > 0 ? (Object.fromEntries(entries) as Settings) : undefined;
}
