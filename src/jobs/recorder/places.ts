/** A request may name only the folders and recipes that someone at this machine has given Takeup. */
import { realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import { TakeupError } from "../../errors.ts";
import type { ChannelSettings } from "../../schedule/channels/channel.ts";
import type { Choices } from "../../schedule/channels/orders.ts";
import type { RecordSettings } from "../../schedule/channels/settings.ts";
import { readConfiguration } from "../../store/configuration.ts";
import { recordedFolder } from "../../store/home.ts";
import type { Library } from "../../store/library.ts";
import { isWithin } from "../../store/originals.ts";
import { BUILT_IN_RECIPES } from "../recipes/built-in.ts";

type Placed = Pick<ChannelSettings, "record" | "retention" | "snapshots">;

function foldersOf({ record, retention, snapshots }: Placed): string[] {
  return [...(record?.folders ?? []), record?.mirror, retention?.moveTo, snapshots?.folder].flatMap(
    (path) => path ?? [],
  );
}

/** Where a path leads, though its last parts are not there yet. */
function destination(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(destination(dirname(path)), basename(path));
  }
}

/** The default folder, what the configuration file lists, and what the channels use already. */
export async function remoteChoices(library: Library): Promise<Choices> {
  const { folders, recipes } = await readConfiguration(library.home);
  const channels = library.channels.list();
  const used = channels.flatMap(({ record }) => record?.recipe || []);
  return {
    folders: [...new Set([recordedFolder(library.home.path), ...folders, ...channels.flatMap(foldersOf)])],
    recipes: [...new Set([...BUILT_IN_RECIPES.flatMap(({ name }) => name ?? []), ...recipes, ...used])],
  };
}

/** What `before` names may stay. */
export async function checkRemotePlaces(library: Library, wanted: Placed, before: Placed = {}): Promise<void> {
  const folders = foldersOf(wanted).filter((folder) => !foldersOf(before).includes(folder));
  const recipe = wanted.record?.recipe === before.record?.recipe ? undefined : wanted.record?.recipe;
  if (folders.length === 0 && !recipe) return;

  const choices = await remoteChoices(library);
  const refusal = (message: string, key: string) =>
    new TakeupError(message, { cure: `Add it to "${key}" in ${library.home.configuration}.`, wrongCall: true });
  const roots = choices.folders.map(destination);
  for (const folder of folders) {
    if (isAbsolute(folder) && roots.some((root) => isWithin(root, destination(resolve(folder))))) continue;
    throw refusal(`${folder}: is no folder that Takeup was given to record to.`, "folders");
  }
  if (recipe && !choices.recipes.includes(recipe)) {
    throw refusal(`${recipe}: is no recipe that Takeup was given.`, "recipes");
  }
}

/** For the settings of a timer or an order. `before` is what a timer that is being changed had. */
export function checkRemoteSettings(library: Library, settings?: RecordSettings, before?: RecordSettings) {
  return checkRemotePlaces(library, { record: settings }, { record: before });
}
