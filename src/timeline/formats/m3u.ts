/** M3U playlists: a path or an address on each line, each after an optional `#EXTINF:seconds,title`. */
import { linesOf, oneLine, refusalAt } from "./lines.ts";

export interface PlaylistEntry {
  path: string;
  seconds?: number;
  title?: string;
  /** Such as `group-title`, by their names in lower case. */
  attributes?: Record<string, string>;
}

const UNKNOWN_SECONDS = -1;
/** Attributes may stand between the length and the title, with commas in their quotes. */
const INFO = /^#EXTINF:\s*(-?[\d.]*)((?:[^,"]|"[^"]*")*)(?:,(.*))?$/i;
const ATTRIBUTE = /(?<![\w-])([\w-]+)=(?:"([^"]*)"|([^\s"]+))/g;

/** `name` is for messages. */
export function parseM3u(source: string, name: string): PlaylistEntry[] {
  const entries: PlaylistEntry[] = [];
  let info: Omit<PlaylistEntry, "path"> = {};
  for (const { line, text } of linesOf(source)) {
    if (/^#EXT-X-(TARGETDURATION|STREAM-INF)/i.test(text)) {
      throw refusalAt(name, line)("this is an HLS stream, and no list of files", "Give it as a source to record.");
    }
    const [isInfo, seconds, between, title = ""] = INFO.exec(text) ?? [];
    if (isInfo) {
      info = { ...(Number(seconds) > 0 && { seconds: Number(seconds) }), ...(title.trim() && { title: title.trim() }) };
      for (const [, key, quoted, bare] of between.matchAll(ATTRIBUTE)) {
        info.attributes = { ...info.attributes, [key.toLowerCase()]: quoted ?? bare };
      }
    } else if (/^#EXTGRP:/i.test(text)) {
      info.attributes = { "group-title": text.slice("#EXTGRP:".length), ...info.attributes };
    } else if (!text.startsWith("#")) {
      entries.push({ path: text.replace(/^"(.*)"$/, "$1"), ...info });
      info = {};
    }
  }
  return entries;
}

/** Lengths are whole seconds, since some players read no others. */
export function formatM3u(entries: readonly PlaylistEntry[]): string {
  const lines = entries.flatMap(({ path, seconds, title = "" }) => [
    `#EXTINF:${seconds === undefined ? UNKNOWN_SECONDS : Math.round(seconds)},${oneLine(title)}`,
    oneLine(/^[#\s"`]/.test(path) ? `./${path}` : path),
  ]);
  return `${["#EXTM3U", ...lines].join("\n")}\n`;
}
