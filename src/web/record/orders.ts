/** What the buttons and keys ask of a channel. */
import type { Channel } from "../../schedule/channels/channel.ts";
import type { Order } from "../../schedule/channels/orders.ts";
import type { RecordSettings } from "../../schedule/channels/settings.ts";
import type { ChannelStatus } from "../../schedule/channels/status.ts";
import { api } from "../api.ts";
import { pause } from "../ui/pause.ts";
import { startSending } from "./browser/send.ts";
import { useSenders } from "./browser/senders.ts";
import { note, useRecordDesk } from "./desk.ts";
import { beep } from "./live/speakers.ts";
import { hearChannel } from "./live/status.ts";
import { useView } from "./view.ts";

const COUNTDOWN_SECONDS = 3;

/** What this browser has captured up to now gets there first, so that the order falls where it was given. */
export async function order(channel: string, body: Order): Promise<void> {
  await useSenders.getState()[channel]?.arrived();
  hearChannel(await api<ChannelStatus>(`/channels/${channel}/orders`, { body }));
}

export function isCountingDown(channel: string): boolean {
  return useRecordDesk.getState().notes[channel]?.countdown !== undefined;
}

/** False if it was called off. */
async function countDown(channel: string): Promise<boolean> {
  for (let countdown = COUNTDOWN_SECONDS; countdown > 0; countdown--) {
    note(channel, { countdown });
    await pause(1000);
    if (useRecordDesk.getState().notes[channel]?.countdown !== countdown) return false;
  }
  note(channel, { countdown: undefined });
  return true;
}

export async function record(channel: Channel, wishes: { title?: string; settings?: RecordSettings } = {}) {
  await startSending(channel);
  if (useView.getState().countsDown && !(await countDown(channel.id))) return;
  await order(channel.id, { verb: "start", ...wishes });
}

export async function snapshot(channel: string, name?: string): Promise<void> {
  await order(channel, { verb: "snapshot", name });
  const { flashes, clicks } = useView.getState();
  if (flashes) note(channel, { flash: performance.now() });
  if (clicks) beep("shutter");
}
