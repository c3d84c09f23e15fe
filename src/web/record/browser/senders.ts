import { create } from "zustand";

export interface Sender {
  streams: MediaStream[];
  /** What has not reached the server yet, in whole seconds. */
  waitingSeconds: number;
  /** Once all that has been captured so far is there. */
  arrived(): Promise<void>;
  stop(): Promise<void>;
}

/** What this browser is sending, by channel. It outlasts the Record screen. */
export const useSenders = create<Record<string, Sender | undefined>>(() => ({}));

export function useSenderCount(): number {
  return useSenders((senders) => Object.values(senders).filter(Boolean).length);
}
