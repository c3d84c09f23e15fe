import { open } from "node:fs/promises";
import { onFile } from "../../../media/file-error.ts";

/** Fewer where the file ends. A place below 0 counts from its end. */
export async function readBytes(path: string, from: number, length: number): Promise<Buffer> {
  const file = await onFile(path, "read", open(path));
  try {
    const position = from < 0 ? Math.max(0, (await file.stat()).size + from) : from;
    const { buffer, bytesRead } = await onFile(
      path,
      "read",
      file.read(Buffer.allocUnsafe(length), 0, length, position),
    );
    return buffer.subarray(0, bytesRead);
  } finally {
    await file.close();
  }
}
