/** What makes a recording quick to see and hear: its tiles and, unless it is a plain WAV, a decoded copy. */
import { existsSync, mkdirSync, readFileSync, renameSync } from "node:fs";
import { readdir, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { mendNonFinite } from "../dsp/non-finite.ts";
import { isSeekable, type SeekableSource } from "../dsp/source.ts";
import type { TileAddress } from "../dsp/tiles/tile.ts";
import { TakeupError } from "../errors.ts";
import { flush } from "../media/copies.ts";
import { InputFile } from "../media/input-file.ts";
import { openRecording } from "../media/recording.ts";
import type { Marker } from "../timeline/edits.ts";
import type { Media } from "../timeline/project/project.ts";
import { removeFolder } from "./home.ts";
import type { Library } from "./library.ts";
import type { Original } from "./originals.ts";
import { pyramidBytes, readPeaks, readTile } from "./pyramid.ts";
import type { Stamp } from "./recordings.ts";
import type { SoundFormat } from "./records.ts";
import { Conflict } from "./refusals.ts";

/** Raise it when tiles or the files' layout change, and every index is made anew when it is next needed. */
const INDEX_VERSION = 2;
const MANIFEST_FILE = "index.json";
export const DECODED_FILE = "sound.wav";
export const TILES_FILE = "tiles";

/** With the stamp of the original that was indexed. */
export interface Manifest extends Stamp {
  format: SoundFormat;
  warnings: string[];
  isDecoded: boolean;
  media: Pick<Media, "origin" | "details">;
  markers: Marker[];
}

export interface SoundIndex extends Manifest {
  /** A plain WAV with the recording's samples. */
  soundPath: string;
  tilesPath: string;
}

export interface OpenIndex {
  source: SeekableSource;
  tile(address: TileAddress): Promise<Uint8Array>;
  peaks(address: TileAddress): Promise<Float32Array>;
  close(): Promise<unknown>;
}

/** Makes a finished draft a recording's index, in one step. */
export async function installIndex(draft: string, folder: string, manifest: Manifest): Promise<void> {
  await writeFile(join(draft, MANIFEST_FILE), JSON.stringify({ version: INDEX_VERSION, ...manifest }));
  for (const file of await readdir(draft)) await flush(join(draft, file));
  mkdirSync(dirname(folder), { recursive: true });
  removeFolder(folder);
  renameSync(draft, folder);
}

function readManifest(folder: string): (Manifest & { version: number }) | undefined {
  try {
    return JSON.parse(readFileSync(join(folder, MANIFEST_FILE), "utf8"));
  } catch {
    return undefined;
  }
}

/** The index in a folder, if it is whole and of this very file. */
export function readIndex(folder: string, { path, bytes, modifiedMs }: Original): SoundIndex | undefined {
  const manifest = readManifest(folder);
  if (manifest?.version !== INDEX_VERSION || manifest.bytes !== bytes || manifest.modifiedMs !== modifiedMs) return;
  const soundPath = manifest.isDecoded ? join(folder, DECODED_FILE) : path;
  const tilesPath = join(folder, TILES_FILE);
  return existsSync(soundPath) && existsSync(tilesPath) ? { ...manifest, soundPath, tilesPath } : undefined;
}

/** A recording's index. If its cache was cleared or its file has changed, the catalogue learns that it has none. */
export function findIndex({ home, originals }: Library, id: string): SoundIndex | undefined {
  const index = readIndex(home.cache(id), originals.locate(id));
  if (!index) originals.markUnindexed(id);
  return index;
}

export function requireIndex(library: Library, id: string): SoundIndex {
  const index = findIndex(library, id);
  if (index) return index;
  const { name, failure } = library.recordings.get(id);
  if (failure) throw new Conflict(failure.message, { cure: failure.cure });
  throw new Conflict(`${name}: is not indexed yet, or has changed since.`, { cure: "Open it again from the library." });
}

export async function openIndex({ soundPath, tilesPath, format }: SoundIndex): Promise<OpenIndex> {
  const recording = await openRecording(soundPath, { warn() {} });
  const tiles = await InputFile.open(tilesPath).catch(() => undefined);
  const close = () => Promise.allSettled([recording.close(), tiles?.close()]);
  const source = mendNonFinite(recording.source);
  if (isSeekable(source) && source.frames === format.frames && tiles?.size === pyramidBytes(source)) {
    return {
      source,
      tile: (address) => readTile(tiles, source, address),
      peaks: (address) => readPeaks(tiles, source, address),
      close,
    };
  }
  await close();
  removeFolder(dirname(tilesPath));
  throw new TakeupError("The index of this recording was damaged.", { cure: "Open it again from the library." });
}

/** The index has the same samples as the original, and needs no decoding. */
export function soundPath(library: Library, id: string): string {
  return findIndex(library, id)?.soundPath ?? library.originals.locate(id).path;
}
