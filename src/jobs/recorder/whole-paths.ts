import { existsSync } from "node:fs";
import { resolve } from "node:path";
import type { RecordSettings } from "../../schedule/channels/settings.ts";
import { builtInRecipe } from "../recipes/built-in.ts";

/** Makes the paths absolute, since the server, or a later start, works from another folder than the command. */
export function withWholePaths(settings: RecordSettings): RecordSettings {
  const { folders, mirror, recipe } = settings;
  return {
    ...settings,
    ...(folders && { folders: folders.map((folder) => resolve(folder)) }),
    ...(mirror && { mirror: resolve(mirror) }),
    ...(recipe && !builtInRecipe(recipe) && existsSync(recipe) && { recipe: resolve(recipe) }),
  };
}
