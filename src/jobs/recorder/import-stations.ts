import { parseStations } from "../../capture/sources/station-list.ts";
import type { Channel } from "../../schedule/channels/channel.ts";
import type { Library } from "../../store/library.ts";

export interface Imported {
  added: Channel[];
  /** How many were left out because a channel has their address already. */
  known: number;
  warnings: string[];
}

/** Adds a list's stations as channels. A name that is taken gets a number. `listName` is for messages. */
export function importStations({ channels, together }: Library, text: string, listName?: string): Imported {
  const warnings: string[] = [];
  const stations = parseStations(text, listName, (warning) => warnings.push(warning));
  function freeName(name: string): string {
    let tried = name;
    for (let copy = 2; channels.find(tried); copy++) tried = `${name} (${copy})`;
    return tried;
  }
  return together(() => {
    const addresses = new Set(channels.list().map(({ address }) => address));
    const fresh = stations.filter(({ address }) => !addresses.has(address));
    const added = fresh.map((station) => channels.add({ ...station, name: freeName(station.name) }));
    return { added, known: stations.length - fresh.length, warnings };
  });
}
