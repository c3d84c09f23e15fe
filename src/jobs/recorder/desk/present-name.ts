import type { Ledger } from "../../../capture/take-order.ts";
import type { Channel } from "../../../schedule/channels/channel.ts";

/** A channel may be renamed while it records. Under the old name, its new files would escape its retention. */
export function underPresentName(ledger: Ledger, desk: { channel: Channel }): Ledger {
  const named = <Entry>(entry: Entry) => ({ ...entry, channel: desk.channel.name });
  return {
    open: (clip, aftercare) => ledger.open(named(clip), aftercare),
    update: (clip) => ledger.update(named(clip)),
    drop: (clip) => ledger.drop(clip),
    log: (entry) => ledger.log(named(entry)),
    count: () => ledger.count(desk.channel.name),
  };
}
