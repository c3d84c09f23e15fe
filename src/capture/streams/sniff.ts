/** Telling streams apart by their first bytes, since servers misstate their types. */
import { findPackets, LOCK_BYTES } from "../../broadcast/packet.ts";
import type { Layout, Reader } from "./layout.ts";
import { TsReader } from "./ts/reader.ts";
import { readWavHead, WAV_SIGNATURE, WavReader } from "./wav.ts";

/** Nothing while it needs more bytes. "other" is for ffmpeg to read. */
export function sniff(head: Buffer): Layout["kind"] | "other" | undefined {
  if (head.length < 12) return undefined;
  if (!WAV_SIGNATURE.test(head.toString("latin1", 0, 12))) {
    if (findPackets(head, 0, false)) return "ts";
    return head.length < 2 * LOCK_BYTES ? undefined : "other";
  }
  const wav = readWavHead(head);
  return typeof wav === "object" ? "pcm" : wav;
}

export function createReader(kind: Layout["kind"]): Reader {
  if (kind === "ts") return new TsReader();
  if (kind !== "pcm") throw new Error(`There is no reader for ${kind}.`);
  return new WavReader();
}
