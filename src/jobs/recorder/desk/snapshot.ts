import { parseName } from "../../../capture/take/names.ts";
import { grabPicture } from "../../../capture/watch/still.ts";
import { TakeupError } from "../../../errors.ts";
import type { SnapshotSettings } from "../../../schedule/channels/channel.ts";
import { isoOf } from "../../../schedule/clock.ts";
import { takeOrder } from "../order.ts";
import { saveSnapshot } from "../snapshot-file.ts";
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
  parseName(name);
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
  const path = await saveSnapshot(
    picture,
    { folder, name, format },
    { channel: channel.name, zone: channel.zone, atMs, count },
  );
  around.ledger.log({
    kind: "file",
    at: isoOf(atMs),
    channel: channel.name,
    message: `${path} was saved.`,
  });
  return path;
}
