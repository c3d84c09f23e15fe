/** What is wrong with a channel, or about to be. */
import { bytesText } from "../../../amounts.ts";
import { type ChannelStatus, type Trouble, WARN_FREE_MB } from "../../../schedule/channels/status.ts";
import { instantText } from "../../ui/words.ts";

function spaceWarning({ folders }: ChannelStatus, underMb: number): Trouble | undefined {
  const freeBytes = Math.max(...folders.map((folder) => folder.freeBytes));
  if (folders.length === 0 || freeBytes > underMb * 1e6) return undefined;
  return { message: `Only ${bytesText(freeBytes)} are free.`, cure: "Make room, or add a folder in the settings." };
}

export function warningsOf(status: ChannelStatus, warnFreeMb = WARN_FREE_MB): Trouble[] {
  const { trouble, outputs, silentSince } = status;
  const all = [
    trouble,
    ...outputs.map(
      ({ trouble }, place) => trouble && { ...trouble, message: `Stream ${place + 1}: ${trouble.message}` },
    ),
    silentSince ? { message: `Silent since ${instantText(silentSince)}.` } : undefined,
    spaceWarning(status, warnFreeMb),
  ];
  return all.filter((warning) => warning !== undefined);
}
