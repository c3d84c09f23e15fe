import { TakeupError } from "../../errors.ts";
import { checked } from "../../media/json.ts";
import { frontCover } from "../../media/tags/pictures.ts";
import type { Picture } from "../../media/tags/tags.ts";
import { exportSettingsSchema } from "../../timeline/album/export-schema.ts";
import type { ExportSettings } from "../../timeline/album/export-settings.ts";
import { withMarksAsTracks } from "../../timeline/formats/label-markers.ts";
import type { Project } from "../../timeline/project/project.ts";
import { readCover } from "../album/cover.ts";
import { writeProjectAlbum } from "../album/project-album.ts";
import { overridden } from "../recipes/packaging.ts";
import type { WrittenAlbum } from "../result.ts";
import type { Workspace } from "../workspace.ts";
import type { Loaded } from "./load.ts";
import type { RenderOptions } from "./render.ts";

const PART_KEYS = ["from", "to", "track", "splitChannels"] as const;

async function ownCover({ kind, project: { album } }: Loaded): Promise<Picture | undefined> {
  const { cover } = album;
  if (!cover || kind !== "library") return cover ? readCover(cover) : undefined;
  const { inLibrary } = await import("./in-library.ts");
  return frontCover(await inLibrary(({ covers }) => covers.get(cover).bytes));
}

/** As in a split, each label starts a track, and whatever a list has before the first is kept in it. */
function withTracks({ kind, project }: Loaded, { trim }: ExportSettings): Project {
  if (kind !== "cue" && kind !== "labels") return project;
  const marked = withMarksAsTracks(project);
  const first = marked.markers.findIndex(({ kind }) => kind === "track");
  if (trim || first < 0) return marked;
  const [track, ...later] = marked.markers.slice(first);
  return { ...marked, markers: [{ ...track, at: 0 }, ...later] };
}

/** `name` is what the project was loaded by. */
export async function renderAlbum(
  name: string,
  loaded: Loaded,
  folder: string,
  options: RenderOptions,
  workspace: Workspace,
): Promise<WrittenAlbum> {
  if (PART_KEYS.some((key) => options[key] !== undefined)) {
    throw new TakeupError(`${folder}: is a folder, which gets the album of the whole mix.`, {
      cure: "Name a file for a part of the mix or its channels, or choose tracks with --only.",
      wrongCall: true,
    });
  }
  const settings: ExportSettings = checked(
    exportSettingsSchema.strip(),
    options,
    "The options",
    "See `takeup render --help`.",
  );
  const { cover: place, ...tags } = options.tags ?? {};
  const cover = place ? await readCover(place, workspace.signal) : await ownCover(loaded);
  const whole = withTracks(loaded, settings);
  const project = { ...whole, album: { tags: overridden(loaded.project.album.tags, tags) } };
  return writeProjectAlbum(project, { folder, settings, cover, force: options.force, inputs: [name] }, workspace);
}
