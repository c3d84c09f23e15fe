/** Refuses settings that could never work, when they are made and not when a timer needs them. */
import { checkEncoding } from "../../capture/convert/arguments.ts";
import { parseDestination } from "../../capture/convert/destination.ts";
import { checkAddress } from "../../capture/sources/address.ts";
import { parseName } from "../../capture/take/names.ts";
import type { ChannelSettings } from "../../schedule/channels/channel.ts";
import { checkZone } from "../../schedule/clock.ts";
import type { Library } from "../../store/library.ts";
import { loadRecipe } from "../recipes/load.ts";
import { checkRemotePlaces } from "./places.ts";

type Settings = Partial<ChannelSettings>;

function sourcesOf({ address, input }: Settings): string[] {
  return [address, input?.sound, input?.mix].filter((source) => typeof source === "string");
}

/** Of the keys that are given. What `before` has may stay, even if a request could not have named it. */
export async function checkChannel(
  library: Library,
  wanted: Settings,
  { before = {}, isRemote = false }: { before?: Settings; isRemote?: boolean } = {},
): Promise<void> {
  for (const address of sourcesOf(wanted))
    if (!sourcesOf(before).includes(address)) checkAddress(address, { isRemote });
  if (wanted.zone !== undefined) checkZone(wanted.zone);
  if (isRemote) await checkRemotePlaces(library, wanted, before);
  for (const name of [wanted.record?.name, wanted.snapshots?.name]) parseName(name);
  for (const { address } of wanted.outputs ?? []) parseDestination(address);
  const recipe = wanted.record?.recipe;
  if (recipe && recipe !== before.record?.recipe) await loadRecipe(recipe);
  for (const encoded of [wanted.record ?? [], wanted.outputs ?? []].flat()) {
    await checkEncoding(library.encoderPresets.resolve(encoded));
  }
}
