import { open } from "node:fs/promises";
import type { SampleFormat } from "../../media/wav/sample-format.ts";
import { wavWrapping } from "../../media/wav/write.ts";
import { type Extent, measureFile } from "../streams/salvage.ts";
import { readWavHead } from "../streams/wav.ts";

const HEAD_BYTES = 256;
const FLAC_FIELDS = 18;

/** It has the same length for any amount of sound, and is that of RF64 past 4 GB. */
export function wavHead(format: SampleFormat, soundBytes: number): Buffer {
  return wavWrapping(format, { before: [], after: [] }, soundBytes).head;
}

/** The first bytes of a WAV or a FLAC, with its length put in. */
function trueHead(present: Buffer, { bytes, seconds }: Extent): Buffer | undefined {
  if (present.toString("latin1", 0, 4) === "fLaC") {
    // 20 bits of rate, 8 of channels and depth, and 36 that count the samples (RFC 9639, 8.2).
    const fields = present.readBigUInt64BE(FLAC_FIELDS);
    const frames = BigInt(Math.round(seconds * Number(fields >> 44n)));
    return present.subarray(0, present.writeBigUInt64BE(((fields >> 36n) << 36n) | frames, FLAC_FIELDS));
  }
  const found = readWavHead(present);
  if (typeof found !== "object") return undefined;
  const head = wavHead(found.format, bytes - found.start);
  return head.length === found.start ? head : undefined;
}

/** Cuts a working file that was broken off back to what is whole, and makes its header true. */
export async function mendFile(path: string): Promise<Extent> {
  const whole = await measureFile(path);
  if (whole.seconds === 0) return whole;
  const handle = await open(path, "r+");
  try {
    await handle.truncate(whole.bytes);
    const head = trueHead((await handle.read(Buffer.alloc(HEAD_BYTES), 0, HEAD_BYTES, 0)).buffer, whole);
    // A full disk that copies on writing refuses even this, and the sound is there all the same.
    if (head) await handle.write(head, 0, head.length, 0).catch(() => {});
    return whole;
  } finally {
    await handle.close();
  }
}
