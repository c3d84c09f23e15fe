import { useState } from "react";
import type { Channel } from "../../../schedule/channels/channel.ts";
import type { ChannelStatus } from "../../../schedule/channels/status.ts";
import { useRecordDesk } from "../desk.ts";
import { isBusy } from "../live/status.ts";
import { useView } from "../view.ts";

/** A URL, or a host and a port. */
const ON_THE_NETWORK = /^(?!file:)\w+:\/\/|^[\w-]+(\.[\w-]+)+:\d/i;

/** Whether a tile may open its source. A stream costs traffic, so it waits for its tile to be chosen once. */
export function useWanted({ id, address }: Channel, status: ChannelStatus | undefined, isAlone: boolean): boolean {
  const isChosen = useRecordDesk(({ chosen }) => chosen === id);
  const connectsAtSight = useView((view) => view.connectsAtSight);
  const [wasChosen, setWasChosen] = useState(false);
  if (isChosen && !wasChosen) setWasChosen(true);
  return wasChosen || isAlone || connectsAtSight || isBusy(status) || !ON_THE_NETWORK.test(address);
}
