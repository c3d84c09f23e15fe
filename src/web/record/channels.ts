/** The channels, as the server keeps them. */
import type { Channel, ChannelSettings } from "../../schedule/channels/channel.ts";
import type { Trim } from "../../schedule/channels/input.ts";
import type { ChannelChange } from "../../schedule/channels/orders.ts";
import { api } from "../api.ts";
import { queries, read, refresh } from "../shell/queries.ts";

export const CHANNELS = read<Channel[]>("channels", "/channels");

export function knownChannels(): Channel[] {
  return queries.getQueryData(CHANNELS.queryKey) ?? [];
}

/** A name that is taken gets a number. */
export async function addChannel(settings: ChannelSettings): Promise<Channel> {
  const taken = new Set(knownChannels().map(({ name }) => name.toLowerCase()));
  let { name } = settings;
  for (let number = 2; taken.has(name.toLowerCase()); number++) name = `${settings.name} ${number}`;
  const channel = await api<Channel>("/channels", { body: { ...settings, name } });
  await refresh("channels");
  return channel;
}

export async function changeChannel(id: string, change: ChannelChange): Promise<void> {
  const changed = await api<Channel>(`/channels/${id}`, { method: "PATCH", body: change });
  queries.setQueryData(CHANNELS.queryKey, (all) => all?.map((channel) => (channel.id === id ? changed : channel)));
}

let trimming: Promise<unknown> = Promise.resolve();
const unsentTrims = new Map<string, Trim>();

/** A slider gives changes faster than they can be sent, so those that wait are merged. */
export function trimChannel(id: string, change: Trim): Promise<void> {
  unsentTrims.set(id, { ...unsentTrims.get(id), ...change });
  const sent = trimming.then(async () => {
    const unsent = unsentTrims.get(id);
    unsentTrims.delete(id);
    if (unsent) await changeChannel(id, { trim: { ...knownChannels().find((one) => one.id === id)?.trim, ...unsent } });
  });
  trimming = sent.catch(() => {});
  return sent;
}

export async function swapChannels(one: string, other: string): Promise<void> {
  const ids = knownChannels().map(({ id }) => (id === one ? other : id === other ? one : id));
  ids.length = Math.max(ids.indexOf(one), ids.indexOf(other)) + 1;
  await api("/channels/order", { method: "PUT", body: { ids } });
  await refresh("channels");
}
