/** What the Timers screen reads and writes. */
import { keepPreviousData, useQuery } from "@tanstack/react-query";
import type { Channel } from "../../schedule/channels/channel.ts";
import type { Entry, TimerInfo } from "../../schedule/timers/records.ts";
import type { TimerRules } from "../../schedule/timers/timer.ts";
import { api, type Call } from "../api.ts";
import { CHANNELS } from "../record/channels.ts";
import { read, refresh } from "../shell/queries.ts";

const LONGEST_WAIT_MS = 60_000;
const SETTLE_MS = 500;

export const TIMERS = read<TimerInfo[]>("timers", "/timers");
export const RULES = read<TimerRules>("timers", "/timers/rules");

/** A state also changes when a time passes, of which the server sends no news. */
function untilTheNextEdge(entries: Entry[] = []): number {
  const edges = entries.flatMap(({ start, end }) => [start, end]).map((edge) => Date.parse(edge) - Date.now());
  return edges.reduce((least, ms) => (ms > 0 ? Math.min(least, ms) : least), LONGEST_WAIT_MS) + SETTLE_MS;
}

export function useEntries(path: string) {
  return useQuery({
    ...read<Entry[]>("timers", path),
    placeholderData: keepPreviousData,
    refetchInterval: ({ state }) => untilTheNextEdge(state.data),
  });
}

export function useChannels(): Channel[] {
  return useQuery(CHANNELS).data ?? [];
}

export async function write<Result>(method: Call["method"], path: string, body: unknown): Promise<Result> {
  const result = await api<Result>(path, { method, body });
  await refresh("timers");
  return result;
}

export function keyOf({ members: [{ timer, start }] }: Entry): string {
  return `${timer} ${start}`;
}
