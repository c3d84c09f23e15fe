/** The playlists of HTTP Live Streaming (RFC 8216), as far as a recorder needs them. */
import { linesOf } from "../../../timeline/formats/lines.ts";

export interface Resource {
  link: string;
  /** The first and the last byte, where it is part of a file. */
  range?: [number, number];
  key?: { method: string; link: string; iv?: string };
}

export interface Segment extends Resource {
  number: number;
  seconds: number;
  /** Its timestamps do not go on from those before it. */
  jumps: boolean;
  /** The header that fragmented MP4 needs. */
  map?: Resource;
}

export interface Variant {
  link: string;
  bandwidth: number;
  /** Its sound comes from a playlist of its own. */
  hasSoundApart: boolean;
}

export interface HlsPlaylist {
  variants: Variant[];
  segments: Segment[];
  targetSeconds: number;
  hasEnded: boolean;
}

const USUAL_SECONDS = 6;

export function isHls(text: string): boolean {
  return /^#EXT-X-(TARGETDURATION|STREAM-INF|MEDIA-SEQUENCE)/im.test(text);
}

function attributesOf(text: string): Record<string, string | undefined> {
  const pairs = [...text.matchAll(/(?:^|,)\s*([\w-]+)=(?:"([^"]*)"|([^,]*))/g)];
  return Object.fromEntries(pairs.map(([, name, quoted, bare]) => [name.toUpperCase(), quoted ?? bare]));
}

/** Without an offset it goes on from the range before. */
function rangeOf(text: string, before?: Resource): Resource["range"] {
  const [length, offset = (before?.range?.[1] ?? -1) + 1] = text.split("@").map(Number);
  return length > 0 && offset >= 0 ? [offset, offset + length - 1] : undefined;
}

export function parseHls(source: string): HlsPlaylist {
  const list: HlsPlaylist = { variants: [], segments: [], targetSeconds: USUAL_SECONDS, hasEnded: false };
  const soundGroups = new Map<string | undefined, boolean>();
  const variants: (Record<string, string | undefined> & { link: string })[] = [];
  let number = 0;
  let lasting: Pick<Segment, "key" | "map"> = {};
  let next: Partial<Segment> & { variant?: Record<string, string | undefined> } = {};
  for (const { text } of linesOf(source)) {
    const [, written, value = ""] = /^#EXT(?:-X-)?([\w-]+)(?::\s*(.*))?/i.exec(text) ?? [];
    const tag = written?.toUpperCase();
    const { METHOD: method = "NONE", URI: link = "", ...rest } = attributesOf(value);
    if (tag === "TARGETDURATION") list.targetSeconds = Math.min(Math.max(Number(value), 1) || USUAL_SECONDS, 3600);
    else if (tag === "MEDIA-SEQUENCE") number = Number(value) || 0;
    else if (tag === "ENDLIST" || (tag === "PLAYLIST-TYPE" && value === "VOD")) list.hasEnded = true;
    else if (tag === "INF") next.seconds = Number.parseFloat(value) || 0;
    else if (tag === "DISCONTINUITY") next.jumps = true;
    else if (tag === "BYTERANGE") next.range = rangeOf(value, list.segments.at(-1));
    else if (tag === "KEY")
      lasting = { ...lasting, key: method === "NONE" ? undefined : { method, link, iv: rest.IV } };
    else if (tag === "MAP")
      lasting = { ...lasting, map: { link, range: rangeOf(rest.BYTERANGE ?? ""), key: lasting.key } };
    else if (tag === "STREAM-INF") next.variant = rest;
    // A rendition without an address is the sound that the variant itself holds.
    else if (tag === "MEDIA" && rest.TYPE === "AUDIO") {
      soundGroups.set(rest["GROUP-ID"], link !== "" && soundGroups.get(rest["GROUP-ID"]) !== false);
    } else if (!text.startsWith("#")) {
      const { variant, ...own } = next;
      if (variant) variants.push({ ...variant, link: text });
      else list.segments.push({ link: text, number: number++, seconds: 0, jumps: false, ...lasting, ...own });
      next = {};
    }
  }
  list.variants = variants.map(({ link, BANDWIDTH, AUDIO }) => ({
    link,
    bandwidth: Number(BANDWIDTH) || 0,
    hasSoundApart: soundGroups.get(AUDIO) === true,
  }));
  return list;
}
