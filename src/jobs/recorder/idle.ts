import type { HookValues } from "./hooks.ts";

/** A machine that is shut down so shortly before a timer would not be back in time. */
const SHORTEST_REST_MS = 5 * 60_000;
/** Time to boot and to open the source. */
const WAKE_LEAD_MS = 2 * 60_000;

export interface Quiet {
  /** A machine that was started by hand, and has recorded nothing, stays on. */
  hasRecorded: boolean;
  isBusy: boolean;
  /** The start of the next timer or window, or Infinity. */
  nextMs(): number;
}

/** Gives the way to ask whether the idle hook is due, which answers with the hook's values. */
export function idleWatch(): (nowMs: number, idleSeconds: number, quiet: Quiet) => HookValues | undefined {
  let sinceMs: number | undefined;
  return (nowMs, idleSeconds, { hasRecorded, isBusy, nextMs }) => {
    sinceMs = isBusy || !hasRecorded ? undefined : (sinceMs ?? nowMs);
    if (sinceMs === undefined || nowMs - sinceMs < 1000 * idleSeconds) return undefined;
    const next = nextMs();
    if (next - nowMs < SHORTEST_REST_MS) return undefined;
    sinceMs = undefined;
    if (!Number.isFinite(next)) return { next: "", wake: "" };
    return { next: new Date(next).toISOString(), wake: `${Math.floor((next - WAKE_LEAD_MS) / 1000)}` };
  };
}
