import { listDevices } from "../../capture/sources/devices.ts";
import { openFeed } from "../../capture/sources/open.ts";
import { watchLevels } from "../../capture/watch/levels.ts";
import type { InputLevel } from "../../schedule/channels/orders.ts";
import { troubleOf } from "./desk/reception.ts";

const PATIENCE_MS = 5000;

async function measureInput(address: string, seconds: number): Promise<InputLevel> {
  const level: InputLevel = { address };
  try {
    const feed = openFeed(address, { input: { picture: false } });
    let timer: NodeJS.Timeout | undefined;
    let stop = () => {};
    await new Promise((resolve, reject) => {
      let firstMs: number | undefined;
      timer = setTimeout(resolve, 1000 * seconds + PATIENCE_MS);
      feed.listen((news) => news.type === "end" && (news.error ? reject(news.error) : resolve(undefined)));
      stop = watchLevels(feed, ({ peakDb }, atMs) => {
        firstMs ??= atMs;
        level.peakDb = Math.max(...peakDb, level.peakDb ?? Number.NEGATIVE_INFINITY);
        if (atMs - firstMs >= 1000 * seconds) resolve(undefined);
      });
    }).finally(() => {
      clearTimeout(timer);
      stop();
      return feed.close();
    });
    return level.peakDb === undefined ? { address, trouble: { message: "It gives no sound." } } : level;
  } catch (error) {
    return { address, trouble: troubleOf(error) };
  }
}

/** Which input carries a signal: the loudest comes first. Of the addresses, only those of devices count. */
export async function findInputs({
  addresses,
  seconds = 1.5,
}: {
  addresses?: string[];
  seconds?: number;
}): Promise<InputLevel[]> {
  const devices = (await listDevices()).filter(({ address, kind }) =>
    addresses ? addresses.includes(address) : kind === "sound" || kind === "system",
  );
  const levels = await Promise.all(devices.map(({ address }) => measureInput(address, seconds)));
  const loudness = ({ peakDb = -Number.MAX_VALUE }: InputLevel) => peakDb;
  return levels.sort((a, b) => loudness(b) - loudness(a));
}
