/** A Matroska file gets its index last, and without one ffmpeg reads all of it up to where it is asked to seek. */
import { stat } from "node:fs/promises";
import { onFile } from "../../../media/file-error.ts";
import { readBytes } from "./file-bytes.ts";
import type { Checkpoint } from "./frame-index.ts";

const CLUSTER = Buffer.from("1f43b675", "hex");
const CHECKSUM = 0xbf;
const TIMESTAMP = 0xe7;
const CHUNK_BYTES = 2 ** 18;
/** An id, a size, a checksum and a timestamp. */
const HEAD_BYTES = 32;

/** ffmpeg counts in milliseconds, and writes a cluster's timestamp first. Bytes that only look like the id have none. */
function secondsOfCluster(bytes: Buffer, start: number): number | undefined {
  let at = start + CLUSTER.length;
  at += Math.clz32(bytes[at]) - 23;
  if (bytes[at] === CHECKSUM) at += 6;
  const length = bytes[at + 1] - 0x80;
  return bytes[at] === TIMESTAMP && length >= 1 && length <= 6 ? bytes.readUIntBE(at + 2, length) / 1000 : undefined;
}

async function nextCluster(path: string, from: number, to: number): Promise<Checkpoint | undefined> {
  for (let byte = from; byte < to; byte += CHUNK_BYTES) {
    const bytes = await readBytes(path, byte, CHUNK_BYTES + HEAD_BYTES);
    const end = Math.min(to - byte, bytes.length - HEAD_BYTES);
    for (let at = bytes.indexOf(CLUSTER); at >= 0 && at < end; at = bytes.indexOf(CLUSTER, at + 1)) {
      const seconds = secondsOfCluster(bytes, at);
      if (seconds !== undefined) return { byte: byte + at, seconds };
    }
  }
  return undefined;
}

/** The file's head, and the last cluster that begins by a timestamp, found by halving. */
export async function clusterBefore(
  path: string,
  seconds: number,
): Promise<{ head: Buffer; byte: number } | undefined> {
  const { size } = await onFile(path, "read", stat(path));
  const first = await nextCluster(path, 0, size);
  if (!first) return undefined;
  let [found, low, high] = [first, first.byte + 1, size];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    const cluster = await nextCluster(path, middle, high);
    if (cluster && cluster.seconds <= seconds) [found, low] = [cluster, cluster.byte + 1];
    else high = middle;
  }
  return { head: await readBytes(path, 0, first.byte), byte: found.byte };
}
