import { oneLine } from "../../timeline/formats/lines.ts";
import type { FeedNews } from "../feed.ts";

/** Stations send "Artist - Title" as one text. */
export function titleNews(sent: string): Extract<FeedNews, { type: "title" }> {
  const text = oneLine(sent);
  const [, artist, title = text] = /^(.+?) [-–—] (.+)$/.exec(text) ?? [];
  return { type: "title", text, title: title.trim(), ...(artist && { artist: artist.trim() }) };
}
