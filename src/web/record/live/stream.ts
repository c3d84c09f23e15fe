/** The one stream that carries the recorder's status, and the levels and pictures that anything on the page wants. */
import type { Levels, LiveNews } from "../../../schedule/channels/status.ts";
import { hearRecorder } from "./status.ts";

const RECONNECT_MS = 1000;
/** Tiles that come into sight together make one new stream. */
const SETTLE_MS = 60;

interface Wish {
  levels?: { channel: string; take(levels: Levels): void };
  pictures?: { channel: string; width: number; fps: number; take(jpegBase64: string): void };
}

const wishes = new Set<Wish>();
let stream: { address: string; source: EventSource } | undefined;
/** It is closed once its successor is open, or the server would close the sources in between. */
let previous: EventSource | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

function wantedAddress(): string | undefined {
  if (wishes.size === 0) return undefined;
  const seen = document.hidden ? [] : [...wishes];
  const levels = seen.flatMap((wish) => wish.levels ?? []);
  const pictures = seen.flatMap((wish) => wish.pictures ?? []);
  const idsOf = (list: { channel: string }[]) => [...new Set(list.map(({ channel }) => channel))].sort().join();
  const query = new URLSearchParams();
  if (levels.length > 0) query.set("levels", idsOf(levels));
  if (pictures.length > 0) {
    query.set("pictures", idsOf(pictures));
    for (const key of ["width", "fps"] as const) query.set(key, `${Math.max(...pictures.map((wish) => wish[key]))}`);
  }
  return `/api/recorder/live?${query}`;
}

function deliver(news: LiveNews): void {
  if (news.type === "status") hearRecorder(news.status);
  for (const { levels, pictures } of wishes) {
    if (news.type === "levels" && levels?.channel === news.channel) levels.take(news.levels);
    if (news.type === "picture" && pictures?.channel === news.channel) pictures.take(news.jpegBase64);
  }
}

function open(address: string): EventSource {
  const source = new EventSource(address);
  source.onopen = () => previous?.close();
  source.onmessage = ({ data }) => deliver(JSON.parse(data));
  source.onerror = () => {
    source.close();
    if (stream?.source !== source) return;
    stream = undefined;
    adjustIn(RECONNECT_MS);
  };
  return source;
}

function adjust(): void {
  const address = wantedAddress();
  if (address === stream?.address) return;
  previous?.close();
  previous = stream?.source;
  stream = address ? { address, source: open(address) } : undefined;
  if (!stream) previous?.close();
}

function adjustIn(delayMs: number): void {
  clearTimeout(timer);
  timer = setTimeout(adjust, delayMs);
}

globalThis.document?.addEventListener("visibilitychange", () => adjustIn(SETTLE_MS));

/** With an empty wish, only the status is kept fresh. Gives the way to stop. */
export function watch(wish: Wish = {}): () => void {
  adjustIn(wishes.size === 0 ? 0 : SETTLE_MS);
  wishes.add(wish);
  return () => {
    wishes.delete(wish);
    adjustIn(SETTLE_MS);
  };
}
