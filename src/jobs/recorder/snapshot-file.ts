import { rm, writeFile } from "node:fs/promises";
import { claimFile, fillName, parseName } from "../../capture/take/names.ts";
import { onFile } from "../../media/file-error.ts";
import type { SnapshotSettings } from "../../schedule/channels/channel.ts";

interface Naming {
  channel: string;
  zone?: string;
  atMs: number;
  count(): number;
}

/** Names a picture as a recording would be named, and gives its path. It replaces no file. */
export async function saveSnapshot(
  picture: Buffer,
  { folder, name, format = "jpg" }: SnapshotSettings & { folder: string },
  naming: Naming,
): Promise<string> {
  const names = await fillName(parseName(name), { ...naming, part: 1, sortMs: naming.atMs }, folder);
  const extensions = { workingExtension: format, finalExtension: format };
  const { path } = await onFile(folder, "write", claimFile(folder, names, extensions));
  await onFile(path, "write", writeFile(path, picture)).catch(async (error) => {
    await rm(path, { force: true });
    throw error;
  });
  return path;
}
