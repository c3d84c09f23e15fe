/** A channel's addresses leave the server with their secrets hidden, and get them back when they return. */
import { TakeupError } from "../../errors.ts";
import type { ChannelSettings } from "./channel.ts";
import { redact } from "./redact.ts";

type Addressed = Partial<Pick<ChannelSettings, "address" | "input" | "outputs">>;

/** An output's `place` is the same only while the list keeps its length. */
function mapAddresses<Settings extends Addressed>(
  settings: Settings,
  change: (address: string, place: string) => string,
): Settings {
  const { address, input, outputs } = settings;
  const { sound, mix } = input ?? {};
  return {
    ...settings,
    ...(address && { address: change(address, "address") }),
    ...(input && {
      input: { ...input, ...(sound && { sound: change(sound, "sound") }), ...(mix && { mix: change(mix, "mix") }) },
    }),
    ...(outputs && {
      outputs: outputs.map((output, n) => ({
        ...output,
        address: change(output.address, `${n} of ${outputs.length}`),
      })),
    }),
  };
}

export function withoutSecrets<Settings extends Addressed>(settings: Settings): Settings {
  return mapAddresses(settings, redact);
}

/** An address that comes back as it left is the one that was there. A changed one never gets a secret. */
export function withSecrets<Settings extends Addressed>(given: Settings, before: Addressed = {}): Settings {
  const known = new Map<string, string>();
  mapAddresses(before, (address, place) => known.set(place, address) && address);
  return mapAddresses(given, (address, place) => {
    const isItsOwn = (other?: string) => other !== undefined && redact(other) === address;
    const alike = new Set([...known.values()].filter(isItsOwn));
    const found = alike.size === 1 ? [...alike][0] : known.get(place);
    if (found !== undefined && isItsOwn(found)) return found;
    if (!address.includes("***") || redact(address) !== address) return address;
    throw new TakeupError(`${address}: its password or key is hidden.`, {
      cure: "Write it out in place of the stars.",
      wrongCall: true,
    });
  });
}
