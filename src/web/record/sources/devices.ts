import { useQuery } from "@tanstack/react-query";
import type { Device } from "../../../schedule/channels/device.ts";
import { api } from "../../api.ts";

/** Looking starts several programs, so it is not done again at every change of a channel. */
const FRESH_MS = 30_000;

export function useDevices() {
  return useQuery({ queryKey: ["devices"], queryFn: () => api<Device[]>("/devices"), staleTime: FRESH_MS });
}

export function isSoundDevice({ kind }: Device): boolean {
  return kind === "sound" || kind === "system";
}
