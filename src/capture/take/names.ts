/** The names of a take's files. */
import { lstat, mkdir, open, readdir } from "node:fs/promises";
import { userInfo } from "node:os";
import { join } from "node:path";
import { numbered } from "../../media/copies.ts";
import { localFields } from "../../schedule/clock.ts";
import {
  type FieldValues,
  fillTemplate,
  type NameTemplate,
  parseTemplate,
} from "../../timeline/album/name-template.ts";
import { FORMATS } from "../convert/formats.ts";

const CLOCK_FIELDS = ["date", "time", "year", "month", "day", "hour", "minute", "second"] as const;
const NUMBER_FIELDS = ["part", "split", "counter", "next"] as const;
const FIELDS = ["channel", "title", "artist", "user", "utc", ...CLOCK_FIELDS, ...NUMBER_FIELDS] as const;
/** Local time runs backwards once a year, so only UTC sorts. */
const DEFAULT_NAME = "{utc} {channel} {title}";
/** Stands in a name for the number that is looked for. No title holds it. */
const HOLE = "\ue000";

type Field = (typeof FIELDS)[number];

export interface Naming {
  channel: string;
  title?: string;
  artist?: string;
  part: number;
  atMs: number;
  /** For `{utc}`. */
  sortMs: number;
  zone?: string;
  count(): number;
}

export interface Extensions {
  workingExtension: string;
  finalExtension: string;
}

/** The format decides the extension, so one that was typed is left out. */
export function parseName(text = ""): NameTemplate<Field> {
  const typed = FORMATS.find(({ extension }) => text.toLowerCase().endsWith(`.${extension}`));
  return parseTemplate((typed ? text.slice(0, text.lastIndexOf(".")) : text) || DEFAULT_NAME, FIELDS);
}

function clockValues({ atMs, zone }: Naming): FieldValues<Field> {
  const { year, ...rest } = localFields(atMs, zone);
  const [month, day, hour, minute, second] = [rest.month, rest.day, rest.hour, rest.minute, rest.second].map((value) =>
    String(value).padStart(2, "0"),
  );
  return { year, month, day, hour, minute, second, date: `${year}${month}${day}`, time: `${hour}${minute}${second}` };
}

function userName(): string | undefined {
  try {
    return userInfo().username;
  } catch {
    // An account in a container may have no name.
    return undefined;
  }
}

/** One above the highest that stands in the hole's place, among the names in its folder. */
async function nextNumber(folder: string, names: string[]): Promise<number> {
  const level = names.findIndex((name) => name.includes(HOLE));
  if (level < 0) return 0;
  const escaped = names[level].replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const pattern = new RegExp(`^${escaped.replaceAll(HOLE, "(\\d{1,15})")}(\\.\\w+)?$`, "i");
  const present = await readdir(join(folder, ...names.slice(0, level))).catch(() => []);
  return present.reduce((next, name) => Math.max(next, Number(pattern.exec(name.normalize())?.[1] ?? -1) + 1), 0);
}

/** The folders under `folder`, and the file's stem. Only what the template names is looked up. */
export async function fillName(template: NameTemplate<Field>, naming: Naming, folder: string): Promise<string[]> {
  const used = template.flat().flatMap((piece) => (typeof piece === "string" ? [] : piece.fields));
  const { channel, title, artist, part, sortMs } = naming;
  const values: FieldValues<Field> = {
    channel,
    title,
    artist,
    part,
    split: part > 1 ? part - 1 : undefined,
    utc: new Date(sortMs).toISOString().replaceAll(":", "-"),
    ...(CLOCK_FIELDS.some((field) => used.includes(field)) && clockValues(naming)),
    ...(used.includes("user") && { user: userName() }),
    ...(used.includes("counter") && { counter: naming.count() }),
  };
  if (used.includes("next")) values.next = await nextNumber(folder, fillTemplate(template, { ...values, next: HOLE }));
  return fillTemplate(template, values);
}

function exists(path: string): Promise<boolean> {
  return lstat(path).then(Boolean, () => false);
}

/** Makes an empty working file, whose finished name is free too. `wanted` is the finished name, if that was taken. */
export async function claimFile(
  folder: string,
  names: string[],
  { workingExtension, finalExtension }: Extensions,
): Promise<{ path: string; wanted?: string }> {
  const stem = join(folder, ...names);
  const ending = `.${finalExtension}`;
  await mkdir(join(folder, ...names.slice(0, -1)), { recursive: true });
  for (let copy = 1; ; copy++) {
    const tried = numbered(stem, copy);
    if (await exists(tried + ending)) continue;
    try {
      await (await open(`${tried}.${workingExtension}`, "wx")).close();
      return { path: `${tried}.${workingExtension}`, wanted: copy > 1 ? stem + ending : undefined };
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
    }
  }
}
