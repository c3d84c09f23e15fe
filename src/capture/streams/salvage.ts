/** How much of a working file is whole, where it may have been cut off at any byte, or end in a crash's zeros. */
import { stat } from "node:fs/promises";
import { createInterface } from "node:readline";
import { crc16 } from "../../broadcast/crc.ts";
import { PACKET_BYTES, SYNC_BYTE } from "../../broadcast/packet.ts";
import { inputArguments, launch } from "../../media/ffmpeg/launch.ts";
import { onFile } from "../../media/file-error.ts";
import { InputFile } from "../../media/input-file.ts";
import { bytesPerFrame } from "../../media/wav/sample-format.ts";
import { secondsOf } from "../feed.ts";
import { GatheringReader } from "./gathering.ts";
import type { Piece, Reader } from "./layout.ts";
import { createReader, sniff } from "./sniff.ts";
import { readWavHead, type WavHead } from "./wav.ts";

export interface Extent {
  bytes: number;
  seconds: number;
}

const PORTION_BYTES = 2 ** 20;

/** The header may lag behind the sound, so it is believed only about a last byte of padding. */
function measureWav({ size }: InputFile, { format, start, soundBytes }: WavHead): Extent {
  const present = size - start === soundBytes + (soundBytes % 2) ? soundBytes : size - start;
  const frames = Math.floor(present / bytesPerFrame(format));
  return { bytes: start + frames * bytesPerFrame(format), seconds: frames / format.sampleRate };
}

async function endOfPackets(file: InputFile): Promise<number> {
  let end = file.size - (file.size % PACKET_BYTES);
  while (end > 0) {
    const length = Math.min(end, 1000 * PACKET_BYTES);
    const bytes = await file.read(end - length, length);
    for (let at = length - PACKET_BYTES; at >= 0; at -= PACKET_BYTES, end -= PACKET_BYTES) {
      if (bytes[at] === SYNC_BYTE) return end;
    }
  }
  return 0;
}

async function measureStream(file: InputFile, reader: Reader): Promise<Extent> {
  const secondsIn = (pieces: Piece[]) => pieces.reduce((sum, piece) => sum + secondsOf(piece), 0);
  let seconds = 0;
  for (let at = 0; at < file.size; at += PORTION_BYTES) {
    seconds += secondsIn(reader.push(await file.read(at, PORTION_BYTES)));
  }
  seconds += secondsIn(reader.end());
  return { bytes: reader instanceof GatheringReader ? reader.wholeBytes : await endOfPackets(file), seconds };
}

/** For what an encoder wrote. Only of FLAC can it be told that the last packet is broken off. */
async function measureByFfprobe(file: InputFile, isFlac: boolean): Promise<Extent> {
  const entries = ["-select_streams", "a:0", "-show_entries", "packet=duration,pos:stream=time_base", "-of", "csv=p=0"];
  const run = await launch("ffprobe", [...entries, ...inputArguments(file.path)], { path: file.path });
  // In whole ticks, since a recording goes on from the very next sample.
  let [last, ticks, ticksPerSecond] = [{ bytes: 0, ticks: 0 }, 0, Infinity];
  for await (const line of createInterface({ input: run.stdout })) {
    const [, over, under] = /^(\d+)\/(\d+)/.exec(line) ?? [];
    if (over) ticksPerSecond = Number(under) / Number(over);
    const [duration, position] = line.split(",").map(Number);
    if (!(duration > 0)) continue;
    last = { bytes: position, ticks };
    ticks += duration;
  }
  await run.outcome();
  const isBroken = isFlac && last.bytes > 0 && crc16(await file.read(last.bytes, PORTION_BYTES)) !== 0;
  const whole = isBroken ? last : { bytes: file.size, ticks };
  return { bytes: whole.bytes, seconds: whole.ticks / ticksPerSecond };
}

/** Reads the whole file, unless it is a WAV. One in which nothing plays has no seconds. */
export async function measureFile(path: string): Promise<Extent> {
  if ((await onFile(path, "read", stat(path))).size === 0) return { bytes: 0, seconds: 0 };
  const file = await InputFile.open(path);
  try {
    const head = await file.read(0, PORTION_BYTES);
    const kind = sniff(head, true) ?? "other";
    const wav = kind === "pcm" && readWavHead(head);
    if (typeof wav === "object") return measureWav(file, wav);
    if (kind === "other") return await measureByFfprobe(file, head.toString("latin1", 0, 4) === "fLaC");
    return await measureStream(file, createReader(kind));
  } finally {
    await file.close();
  }
}
