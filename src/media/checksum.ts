import { createHash } from "node:crypto";
import { createReadStream } from "node:fs";

/** Of a file, in hexadecimal. */
export async function sha256Of(path: string, signal?: AbortSignal): Promise<string> {
  const hash = createHash("sha256");
  for await (const bytes of createReadStream(path, { signal, highWaterMark: 2 ** 20 })) hash.update(bytes);
  return hash.digest("hex");
}
