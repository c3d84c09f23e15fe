/** Takes on feeds that a test fills by hand, with their accounts in memory. */
import { open } from "node:fs/promises";
import { pcmLayout, pcmPiece } from "../../src/capture/streams/pcm.ts";
import { startTake } from "../../src/capture/take/start.ts";
import { openLedger } from "../../src/jobs/recorder/ledger.ts";
import { countingFormat, countingSamples, counts } from "./counting.ts";
import { handFeed } from "./hand-feed.ts";

const LAYOUT = pcmLayout(countingFormat());

/** Counting sound at 8 kHz, in quarters of a second. */
export function countingPieces(seconds, fromSeconds = 0) {
  return counts(4 * seconds).map((n) => pcmPiece(LAYOUT, countingSamples(2000, 8000 * fromSeconds + 2000 * n)));
}

/** `finish` plays the last items, ends the feed, and gives the take's result. */
export function handTake(settings, { isLive, disk, ledger, ...order } = {}) {
  const feed = handFeed({ isLive });
  const entries = [];
  const accounts = ledger ?? openLedger(undefined, { onEntry: (entry) => entries.push(entry) });
  const take = startTake(feed, { channel: "Deck", ...order, settings: { encoding: {}, ...settings } }, accounts, disk);
  const finish = (...items) => feed.play(...items, { type: "end" }).then(() => take.ended);
  return { feed, take, finish, logged: (kind) => entries.filter((entry) => entry.kind === kind) };
}

/** A disk whose writes go through `write(path, bytes)`, which gives how many it takes, or throws. */
function diskWith(write) {
  return {
    async open(path, flags) {
      const handle = await open(path, flags);
      handle.writev = async (buffers, position) => {
        const bytes = Buffer.concat(buffers);
        return handle.write(bytes, 0, await write(path, bytes.length), position);
      };
      return handle;
    },
  };
}

/** A disk on which a folder takes so many bytes, though it claims to have room. */
export function diskThatFills(folder, roomBytes, code = "ENOSPC") {
  return diskWith((path, bytes) => {
    if (!path.startsWith(folder)) return bytes;
    if (roomBytes === 0) throw Object.assign(new Error(code), { code });
    const taken = Math.min(bytes, roomBytes);
    roomBytes -= taken;
    return taken;
  });
}
