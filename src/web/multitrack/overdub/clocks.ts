/** Ties what leaves the loudspeaker to the server's clock, by which takes are timed. */
import { TakeupError } from "../../../errors.ts";
import type { RecorderStatus } from "../../../schedule/channels/status.ts";
import { api } from "../../api.ts";
import { pause } from "../../ui/pause.ts";
import type { MixSound } from "../session.ts";

const ROUND_TRIPS = 5;
const READINGS = 15;
const READING_MS = 20;
const START_PATIENCE_MS = 15_000;

/** How far the server's clock is ahead of `performance.now()`. As in NTP, the quickest round trip is believed. */
export async function serverLeadMs(): Promise<number> {
  let best = { tripMs: Infinity, leadMs: 0 };
  for (let trip = 0; trip < ROUND_TRIPS; trip++) {
    const sentMs = performance.now();
    const { now } = await api<RecorderStatus>("/recorder");
    const tripMs = performance.now() - sentMs;
    if (tripMs < best.tripMs) best = { tripMs, leadMs: Date.parse(now) - sentMs - tripMs / 2 };
  }
  return best.leadMs;
}

/**
 * When the start of the timeline would have been heard, on `performance.now()`. Nothing if playing ends before it has
 * been heard. A page that is busy reads a stale playhead now and then, hence the median.
 */
export async function playedOriginMs({ player }: MixSound): Promise<number | undefined> {
  const readings: number[] = [];
  const untilMs = performance.now() + START_PATIENCE_MS;
  const { position } = player.getState();
  let last = position();
  while (readings.length < READINGS && player.getState().isPlaying) {
    const [nowMs, seconds] = [performance.now(), position()];
    if (seconds > last) readings.push(nowMs - 1000 * seconds);
    else if (readings.length === 0 && nowMs > untilMs) {
      throw new TakeupError("The browser does not start the sound.", { cure: "Click in this page once." });
    }
    last = seconds;
    await pause(READING_MS);
  }
  return readings.sort((a, b) => a - b)[readings.length >> 1];
}
