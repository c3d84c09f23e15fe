/** What the screen reads. Every growing file changes the archive each second, so it is read again at a gentler pace. */

import { keepPreviousData, useMutation, useQuery } from "@tanstack/react-query";
import { useEffect } from "react";
import type { LogEntry } from "../../schedule/archive/clip.ts";
import type { ArchivedChannel, ClipInfo } from "../../schedule/archive/records.ts";
import { isoOf } from "../../schedule/clock.ts";
import type { Period } from "../../schedule/timers/period.ts";
import { api, failureOf } from "../api.ts";
import { onServerEvent } from "../shell/events.ts";
import { queries } from "../shell/queries.ts";

const KEY = "archive screen";
const REFRESH_MS = 1500;

function refresh(): Promise<void> {
  return queries.invalidateQueries({ queryKey: [KEY] }, { cancelRefetch: false });
}

function useRead<Result>(path: string) {
  return useQuery({ queryKey: [KEY, path], queryFn: () => api<Result>(path), placeholderData: keepPreviousData });
}

function dayQuery(channel: string | undefined, { startMs, endMs }: Period): URLSearchParams {
  return new URLSearchParams({ ...(channel && { channel }), from: isoOf(startMs), to: isoOf(endMs) });
}

export function useChannels() {
  useEffect(() => {
    let timer: number | undefined;
    const unsubscribe = onServerEvent(({ type }) => {
      if (type !== "archive" && type !== "channels") return;
      timer ??= window.setTimeout(() => {
        timer = undefined;
        void refresh();
      }, REFRESH_MS);
    });
    return () => {
      unsubscribe();
      clearTimeout(timer);
    };
  }, []);
  return useRead<ArchivedChannel[]>("/archive");
}

export function useClips(channel: string, day: Period) {
  return useRead<ClipInfo[]>(`/clips?${dayQuery(channel, day)}`);
}

export function useLog(channel: string | undefined, day: Period) {
  return useRead<LogEntry[]>(`/log?${dayQuery(channel, day)}&limit=5000`);
}

/** A way to ask something of the server, and why the last try failed. */
export function useErrand() {
  const { mutate, error, isPending } = useMutation({
    mutationFn: (work: () => Promise<unknown>) => work(),
    onSettled: refresh,
  });
  return { ask: mutate, isPending, failure: error ? failureOf(error) : undefined };
}
