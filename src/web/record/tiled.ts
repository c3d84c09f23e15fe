/** Which channels have a tile: the favourites, and any that is busy or has been since the page was opened. */
import { useQuery } from "@tanstack/react-query";
import { create } from "zustand";
import type { Channel } from "../../schedule/channels/channel.ts";
import { CHANNELS, knownChannels } from "./channels.ts";
import { isBusy, useStatus } from "./live/status.ts";

/** A tile stays after its recording has ended, since it shows what came of it. */
const useGuests = create<Record<string, boolean>>(() => ({}));

useStatus.subscribe(({ channels }) => {
  for (const [id, status] of Object.entries(channels))
    if (isBusy(status) && !useGuests.getState()[id]) setGuest(id, true);
});

export function setGuest(channel: string, isGuest: boolean): void {
  useGuests.setState({ [channel]: isGuest });
}

export function tiledChannels(channels = knownChannels(), guests = useGuests.getState()): Channel[] {
  return channels.filter(({ id, favourite }) => favourite || guests[id]);
}

export function useTiledChannels(): Channel[] {
  return tiledChannels(useQuery(CHANNELS).data, useGuests());
}
