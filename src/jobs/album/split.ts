import * as z from "zod";
import { checked } from "../../media/json.ts";
import type { Album } from "../../timeline/album/album.ts";
import type { Levelling } from "../../timeline/album/export-settings.ts";
import { albumSchema } from "../../timeline/album/schema.ts";
import { prepareWork, runWork } from "../process.ts";
import type { ProcessOptions } from "../process-options.ts";
import { overridden, PACKAGING_SCHEMAS } from "../recipes/packaging.ts";
import type { Packaging, SplitSettings, TagSettings } from "../recipes/recipe.ts";
import type { SplitResult } from "../result.ts";
import { albumDestination, type Known } from "./album-destination.ts";

/** These override the same settings in a recipe, whose steps run first. */
export interface SplitOptions extends ProcessOptions, SplitSettings {
  name?: string;
  level?: Levelling;
  tags?: TagSettings;
  /** Tracks that are known already. Sound that is in none of them is left out. */
  album?: Album;
  /** Find and name the tracks, and write nothing. */
  dryRun?: boolean;
}

const SEE_THE_MANUAL = "The manual's page on albums lists the settings.";

function packagingOf(options: SplitOptions, recipe: Packaging): Packaging {
  const keys = Object.keys(PACKAGING_SCHEMAS.split.shape) as (keyof SplitSettings)[];
  const split = Object.fromEntries(keys.map((key) => [key, options[key]]));
  const said = overridden<Packaging>({}, { split, level: options.level, tag: options.tags, name: options.name });
  const given = checked(z.object(PACKAGING_SCHEMAS).partial(), said, "The options", SEE_THE_MANUAL);
  const tag = (recipe.tag ?? given.tag) && overridden(recipe.tag, given.tag);
  return overridden<Packaging>({ ...recipe, ...given }, { split: overridden(recipe.split, given.split), tag });
}

export async function splitKnown(
  input: string,
  folder: string,
  options: SplitOptions,
  known: Known,
): Promise<SplitResult> {
  const work = await prepareWork(
    known.dryRun ? { ...options, residual: undefined, report: undefined, marks: undefined } : options,
  );
  const packaging = packagingOf(options, work.packaging);
  const result = await runWork(input, albumDestination(folder, packaging, known), { ...work, packaging });
  return result as SplitResult;
}

/** Splits a recording into the tracks of an album, in a folder. Joined again they are the input, unless that is treated. */
export async function splitFile(input: string, folder: string, options: SplitOptions = {}): Promise<SplitResult> {
  const album = options.album && checked(albumSchema, options.album, "The album", "See the type `Album`.");
  return splitKnown(input, folder, options, { album, dryRun: options.dryRun });
}
