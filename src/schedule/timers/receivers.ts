import { compareText } from "./bookings.ts";

/** What can deliver one multiplex at a time, to any number of recordings: a stream, a device or a tuner. */
export interface Receiver {
  name: string;
  /** By the channel's name. */
  serves: Map<string, { multiplex: string; source: string }>;
}

/** The receivers that can stand in for each other, directly or through others, each pool in order of name. */
export function poolsOf(receivers: Receiver[]): Map<string, Receiver[]> {
  const pools = new Map<string, Receiver[]>();
  for (const receiver of receivers) {
    const joined = new Set([...receiver.serves.keys()].flatMap((channel) => pools.get(channel) ?? []));
    const pool = [...joined, receiver].sort((a, b) => compareText(a.name, b.name));
    for (const channel of pool.flatMap(({ serves }) => [...serves.keys()])) pools.set(channel, pool);
  }
  return pools;
}

export function multiplexOf(receiver: Receiver, channel: string): string | undefined {
  return receiver.serves.get(channel)?.multiplex;
}
