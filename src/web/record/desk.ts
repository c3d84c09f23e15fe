/** What the user is doing on the Record screen. */
import type { ReactNode } from "react";
import { create } from "zustand";
import type { Failure } from "../../server/api.ts";
import { failureOf, Unreachable } from "../api.ts";
import { connection } from "../shell/events.ts";

/** Of one channel. */
interface Note {
  /** Of the last thing that was asked of it. */
  failure?: Failure;
  /** Seconds until it records. */
  countdown?: number;
  /** Changes with each snapshot. */
  flash?: number;
}

interface Desk {
  /** The channel that keys act on. */
  chosen?: string;
  /** A tile to scroll to. One that is chosen by a press stays put, or it would move from under the pointer. */
  sought?: { channel: string };
  dialog?: ReactNode;
  showsStations: boolean;
  /** What came of the latest station list. */
  imported?: string[];
  notes: Record<string, Note | undefined>;
}

export const useRecordDesk = create<Desk>(() => ({ showsStations: false, notes: {} }));

export function show(dialog: ReactNode): void {
  useRecordDesk.setState({ dialog });
}

export function seekTile(channel: string | undefined): void {
  if (channel) useRecordDesk.setState({ chosen: channel, sought: { channel } });
}

export function closeDialog(): void {
  show(undefined);
}

export function note(channel: string, change: Note): void {
  useRecordDesk.setState(({ notes }) => ({ notes: { ...notes, [channel]: { ...notes[channel], ...change } } }));
}

function dropOnceConnected(channel: string, failure: Failure): void {
  const unsubscribe = connection.subscribe(({ isLost }) => {
    if (isLost) return;
    unsubscribe();
    if (useRecordDesk.getState().notes[channel]?.failure === failure) note(channel, { failure: undefined });
  });
}

/** A failure is shown on the channel's tile. */
export async function attempt(channel: string, action: () => unknown): Promise<void> {
  note(channel, { failure: undefined });
  try {
    await action();
  } catch (error) {
    const failure = failureOf(error);
    note(channel, { failure });
    if (error instanceof Unreachable) dropOnceConnected(channel, failure);
  }
}
