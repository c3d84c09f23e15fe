import { exclusiveKey } from "../../capture/sources/address.ts";
import type { Channel } from "../../schedule/channels/channel.ts";
import { groupBy } from "../../schedule/timers/group-by.ts";
import type { Schedule } from "../../schedule/timers/plan.ts";
import type { Receiver } from "../../schedule/timers/receivers.ts";
import type { Library } from "../../store/library.ts";
import { fold } from "../../store/names.ts";

/** Each source is a receiver, but those on one device are one between them. */
function receiversOf(channels: Channel[]): Receiver[] {
  const devices = groupBy(channels, ({ address, name }) => exclusiveKey(address) ?? `source ${name}`);
  return [...devices].map(([device, sharing]) => ({
    name: device,
    serves: new Map(sharing.map(({ name }) => [name, { multiplex: name, source: name }])),
  }));
}

/** All that a plan is made from. A channel is spelt as its source is, which may have been added after its timers. */
export function scheduleOf(library: Library): Schedule {
  const channels = library.channels.list();
  const spellings = new Map(channels.map(({ name }) => [fold(name), name]));
  const respelt = <Item extends { channel?: string }>(item: Item): Item =>
    item.channel === undefined ? item : { ...item, channel: spellings.get(fold(item.channel)) ?? item.channel };
  const rules = library.timers.rules();
  return {
    timers: library.timers.list().map(respelt),
    rules: { ...rules, padding: rules.padding.map(respelt) },
    merges: new Map(channels.flatMap(({ name, merge }) => (merge === undefined ? [] : [[name, merge]]))),
    receivers: receiversOf(channels),
  };
}
