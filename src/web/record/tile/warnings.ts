/** What is wrong with a channel, or about to be. */
import type { Channel } from "../../../schedule/channels/channel.ts";
import type { ChannelStatus, Trouble } from "../../../schedule/channels/status.ts";
import { bytesText, instantText } from "../../ui/words.ts";
import type { View } from "../view.ts";

const MOST_EASY_PIXELS = 1920 * 1080;
const LEAST_SMOOTH_FPS = 10;

function pictureWarning({ address }: Channel, { signal }: ChannelStatus): Trouble | undefined {
  const { width = 0, height = 0, fps = LEAST_SMOOTH_FPS, stamp } = signal?.picture ?? {};
  if (stamp && width * height > MOST_EASY_PIXELS) {
    return {
      message: "A picture this large may be too much to encode as it comes.",
      cure: "If frames are dropped, choose a smaller size.",
    };
  }
  if (fps >= LEAST_SMOOTH_FPS || !address.includes("://")) return undefined;
  return {
    message: `This source sends only ${Number(fps.toFixed(1))} pictures a second.`,
    cure: "Raise the rate in the camera's own settings.",
  };
}

function spaceWarning({ folders }: ChannelStatus, underMb: number): Trouble | undefined {
  const freeBytes = Math.max(...folders.map((folder) => folder.freeBytes));
  const cure = "Make room, or add a folder in the settings.";
  if (folders.length === 0) return undefined;
  if (folders.every(({ state }) => state === "full")) return { message: "No folder has room for a recording.", cure };
  return freeBytes <= underMb * 1e6 ? { message: `Only ${bytesText(freeBytes)} are free.`, cure } : undefined;
}

export function warningsOf(
  channel: Channel,
  status: ChannelStatus,
  view: Pick<View, "warnsUnderMb" | "warnsOfPicture">,
): Trouble[] {
  const { trouble, outputs, silentSince } = status;
  const all = [
    trouble,
    ...outputs.map(
      ({ trouble }, place) => trouble && { ...trouble, message: `Stream ${place + 1}: ${trouble.message}` },
    ),
    silentSince ? { message: `Silent since ${instantText(silentSince)}.` } : undefined,
    spaceWarning(status, view.warnsUnderMb),
    view.warnsOfPicture ? pictureWarning(channel, status) : undefined,
  ];
  return all.filter((warning) => warning !== undefined);
}
