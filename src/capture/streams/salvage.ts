import { InputFile } from "../../media/input-file.ts";
import { bytesPerFrame } from "../../media/wav/sample-format.ts";
import { readWavHead } from "./wav.ts";

/** How much of a working file is whole, where it may have been cut off at any byte. */
export async function measureFile(path: string): Promise<{ bytes: number; seconds: number }> {
  const file = await InputFile.open(path);
  try {
    const head = readWavHead(await file.read(0, 2 ** 20));
    if (typeof head !== "object") return { bytes: file.size, seconds: 0 };
    const frames = Math.floor((file.size - head.start) / bytesPerFrame(head.format));
    return { bytes: head.start + frames * bytesPerFrame(head.format), seconds: frames / head.format.sampleRate };
  } finally {
    await file.close();
  }
}
