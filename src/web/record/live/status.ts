import { create } from "zustand";
import type { ChannelStatus, RecorderStatus, TakeStatus } from "../../../schedule/channels/status.ts";

export interface HeardStatus extends ChannelStatus {
  /** When it came, on the page's own clock. */
  heardAtMs: number;
}

interface State {
  recorder?: RecorderStatus;
  /** By id. */
  channels: Record<string, HeardStatus | undefined>;
}

export const useStatus = create<State>(() => ({ channels: {} }));

function stamped(status: ChannelStatus) {
  return [status.channel, { ...status, heardAtMs: performance.now() }] as const;
}

export function hearRecorder(recorder: RecorderStatus): void {
  useStatus.setState({ recorder, channels: Object.fromEntries(recorder.channels.map(stamped)) });
}

export function hearChannel(status: ChannelStatus): void {
  useStatus.setState(({ channels }) => ({ channels: { ...channels, ...Object.fromEntries([stamped(status)]) } }));
}

export function statusOf(channel: string): ChannelStatus | undefined {
  return useStatus.getState().channels[channel];
}

/** Those that have not ended. The one that the buttons act on is first: the user's own, or else one that has begun. */
export function takesOf(status: ChannelStatus | undefined): TakeStatus[] {
  const rank = ({ booking, state }: TakeStatus) => (booking ? 2 : 0) + (state === "armed" ? 1 : 0);
  return (status?.takes ?? []).filter(({ state }) => state !== "ended").sort((a, b) => rank(a) - rank(b));
}

export function isBusy(status: ChannelStatus | undefined): boolean {
  return takesOf(status).length > 0 || !!status?.isOnStandby || !!status?.outputs.some(({ state }) => state !== "off");
}
