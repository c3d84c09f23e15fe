/** Lists of stations: M3U, with the attributes that IPTV lists give their entries, and PLS. */
import { plural } from "../../amounts.ts";
import { TakeupError, type Warn } from "../../errors.ts";
import { redact } from "../../schedule/channels/redact.ts";
import { linesOf, oneLine, quote } from "../../timeline/formats/lines.ts";
import { type PlaylistEntry, parseM3u } from "../../timeline/formats/m3u.ts";
import { nameOf, parseAddress } from "./address.ts";

const LONGEST_NAME = 240;
const PLS_LINE = /^(file|title)(\d+)\s*=\s*(.*)$/i;

export interface Station {
  name: string;
  address: string;
  group?: string;
}

function parsePls(text: string): PlaylistEntry[] {
  const entries = new Map<number, PlaylistEntry>();
  for (const line of linesOf(text)) {
    const [, key, number, value] = PLS_LINE.exec(line.text) ?? [];
    const field = key?.toLowerCase() === "file" ? "path" : "title";
    if (key) entries.set(Number(number), { path: "", ...entries.get(Number(number)), [field]: value });
  }
  return [...entries]
    .sort(([a], [b]) => a - b)
    .map(([, entry]) => entry)
    .filter(({ path }) => path);
}

/** The entries of an M3U or a PLS, as they stand. `name` is for messages. */
export function parsePlaylist(text: string, name: string): PlaylistEntry[] {
  return /^\s*(\[playlist\]|file\d+\s*=)/im.test(text) ? parsePls(text) : parseM3u(text, name);
}

/** A list comes from elsewhere, so it may name neither a file nor a device. */
function isStreamAddress(text: string): boolean {
  try {
    const { kind } = parseAddress(text);
    return ["http", "stream", "udp", "rtp", "tcp"].includes(kind);
  } catch {
    return false;
  }
}

/** The streams in a list, each address once. `name` is for messages. */
export function parseStations(text: string, name = "The list", warn?: Warn): Station[] {
  const stations = new Map<string, Station>();
  const skipped: string[] = [];
  for (const { path, title, attributes = {} } of parsePlaylist(text, name)) {
    // Kodi's lists put request headers after a bar.
    const address = path.replace(/\|[\w-]+=.*$/, "");
    if (!isStreamAddress(address)) skipped.push(address);
    else if (!stations.has(address)) {
      const called = oneLine(title ?? "") || oneLine(attributes["tvg-name"] ?? "") || nameOf(address);
      const group = oneLine(attributes["group-title"] ?? "").slice(0, LONGEST_NAME);
      stations.set(address, { name: called.slice(0, LONGEST_NAME), address, ...(group && { group }) });
    }
  }
  if (stations.size === 0) {
    throw new TakeupError(`${name}: it names no stream.`, { cure: "Give an M3U or PLS list of network addresses." });
  }
  if (skipped.length > 0) {
    const which = plural(skipped.length, "entry that is no stream", "entries that are no streams");
    warn?.(`${name}: left out ${which}, such as ${quote(redact(skipped[0]))}.`);
  }
  return [...stations.values()];
}
