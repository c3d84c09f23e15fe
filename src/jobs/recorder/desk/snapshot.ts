import { rm, writeFile } from "node:fs/promises";
import { claimFile, fillName, parseName } from "../../../capture/take/names.ts";
import { grabPicture } from "../../../capture/watch/still.ts";
import { TakeupError } from "../../../errors.ts";
import { onFile } from "../../../media/file-error.ts";
import type { SnapshotSettings } from "../../../schedule/channels/channel.ts";
import { takeOrder } from "../order.ts";
import type { Desk } from "./desk.ts";

/** Saves the present picture, and gives its path. It replaces no file. */
export async function takeSnapshot({ channel, source, around }: Desk, asked: SnapshotSettings): Promise<string> {
  const { settings } = takeOrder(around.library, channel);
  const {
    folder = settings.folders[0],
    name = settings.name,
    format = "jpg",
    quality,
  } = { ...channel.snapshots, ...asked };
  const template = parseName(name);
  const { feed, past } = source.open();
  const release = source.hold();
  const picture = await grabPicture(feed, past.news(), { format, quality })
    .catch((error) => {
      const { trouble } = source.reception;
      throw trouble ? new TakeupError(trouble.message, trouble) : error;
    })
    .finally(release);

  const atMs = Date.now();
  const count = () => around.ledger.count(channel.name);
  const names = await fillName(
    template,
    { channel: channel.name, zone: channel.zone, part: 1, atMs, sortMs: atMs, count },
    folder,
  );
  const { path } = await onFile(
    folder,
    "write",
    claimFile(folder, names, { workingExtension: format, finalExtension: format }),
  );
  await onFile(path, "write", writeFile(path, picture)).catch(async (error) => {
    await rm(path, { force: true });
    throw error;
  });
  around.ledger.log({
    kind: "file",
    at: new Date(atMs).toISOString(),
    channel: channel.name,
    message: `${path} was saved.`,
  });
  return path;
}
