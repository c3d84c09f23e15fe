import { open } from "node:fs/promises";
import type { SampleFormat } from "../../media/wav/sample-format.ts";
import { wavWrapping } from "../../media/wav/write.ts";
import { type Extent, measureFile } from "../streams/salvage.ts";
import { readWavHead } from "../streams/wav.ts";

const HEAD_BYTES = 256;

/** It has the same length for any amount of sound, and is that of RF64 past 4 GB. */
export function wavHead(format: SampleFormat, soundBytes: number): Buffer {
  return wavWrapping(format, { before: [], after: [] }, soundBytes).head;
}

/** Cuts a working file that was broken off back to what is whole, and makes a WAV's header true. */
export async function mendFile(path: string): Promise<Extent> {
  const whole = await measureFile(path);
  if (whole.seconds === 0) return whole;
  const handle = await open(path, "r+");
  try {
    await handle.truncate(whole.bytes);
    const found = readWavHead((await handle.read(Buffer.alloc(HEAD_BYTES), 0, HEAD_BYTES, 0)).buffer);
    const head = typeof found === "object" && wavHead(found.format, whole.bytes - found.start);
    // A full disk that copies on writing refuses even this, and the sound is there all the same.
    if (head && head.length === found.start) await handle.write(head, 0, head.length, 0).catch(() => {});
    return whole;
  } finally {
    await handle.close();
  }
}
