/** Copies of files: safely on the disk, and under names of their own. */
import { copyFile, open, rename, rm } from "node:fs/promises";

/** Makes sure that a file is on the disk, before anything that a power cut could spare says that it is. */
export async function flush(path: string): Promise<void> {
  const file = await open(path, "r+");
  await file.sync().finally(() => file.close());
}

/** The copy gets its name only when it is whole and on the disk, and `beforeNaming` has not thrown. */
export async function copyWhole(
  from: string,
  to: string,
  beforeNaming: (part: string) => Promise<void>,
): Promise<void> {
  const part = `${to}.part`;
  try {
    await copyFile(from, part);
    await flush(part);
    await beforeNaming(part);
    await rename(part, to);
  } finally {
    await rm(part, { force: true }).catch(() => {});
  }
}

/** The names to try in turn where one is taken: `Side A`, `Side A (2)`, and so on. */
export function numbered(stem: string, copy: number): string {
  return copy === 1 ? stem : `${stem} (${copy})`;
}
