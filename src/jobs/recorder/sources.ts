/** Listing and adding sources. What comes back has its secrets hidden. */
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { parseAddress } from "../../capture/sources/address.ts";
import { listDevices } from "../../capture/sources/devices.ts";
import { TakeupError } from "../../errors.ts";
import { type Channel, type ChannelSettings, channelSchema } from "../../schedule/channels/channel.ts";
import type { Device } from "../../schedule/channels/device.ts";
import { redact } from "../../schedule/channels/redact.ts";
import { withoutSecrets } from "../../schedule/channels/secrets.ts";
import type { Library } from "../../store/library.ts";
import { loadRecipe } from "../recipes/load.ts";
import { checkChannel } from "./check-channel.ts";
import { takeOrder } from "./order.ts";

export async function listSources(library: Library): Promise<{ devices: Device[]; sources: Channel[] }> {
  return { devices: await listDevices(), sources: library.channels.list().map(withoutSecrets) };
}

/** A server runs in another folder, so a file is kept by its whole path. */
export function lasting(address: string): string {
  const parsed = parseAddress(address);
  if (parsed.kind !== "file") return address;
  if (existsSync(parsed.path)) return resolve(parsed.path);
  throw new TakeupError(`${redact(address)}: this is no URL, device or file.`, {
    cure: "A URL begins with its scheme, such as http://. `takeup sources list` shows the devices.",
    wrongCall: true,
  });
}

/** For someone at this machine, who may name any path. */
export async function addSource(library: Library, given: ChannelSettings): Promise<Channel> {
  const [issue] = channelSchema.safeParse(given).error?.issues ?? [];
  if (issue) throw new TakeupError(`${String(issue.path.at(-1))}: ${issue.message}.`, { wrongCall: true });
  await checkChannel(library, given);
  const { folders, mirror, recipe } = takeOrder(library, given).settings;
  if (recipe) await loadRecipe(recipe);
  const record = given.record && { ...given.record, folders: given.record.folders && folders, mirror, recipe };
  return withoutSecrets(library.channels.add({ ...given, address: lasting(given.address), record, favourite: true }));
}
