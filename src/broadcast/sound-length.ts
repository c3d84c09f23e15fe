import { PACKET_BYTES, payloadStart, pidOf } from "./packet.ts";
import { readPesHeader, TICKS_PER_SECOND } from "./pes.ts";
import { anySoundFrame } from "./sound-frames.ts";

/** The data of the last PES packet of a PID in some runs of transport packets. */
function lastData(runs: Uint8Array[], pid: number): Uint8Array {
  let data: number[] = [];
  for (const bytes of runs) {
    for (let at = 0; at < bytes.length; at += PACKET_BYTES) {
      if (pidOf(bytes, at) !== pid) continue;
      const header = readPesHeader(bytes, at);
      if (header) data = [];
      data.push(...bytes.subarray(header?.dataStart ?? payloadStart(bytes, at), at + PACKET_BYTES));
    }
  }
  return Uint8Array.from(data);
}

/**
 * How long the last PES packet of a sound stream lasts, which no later time tells. Nothing if its frames are of an
 * unknown kind, or it does not begin with one.
 */
export function lastSoundTicks(runs: Uint8Array[], pid: number): number | undefined {
  const data = lastData(runs, pid);
  let [at, seconds] = [0, 0];
  for (let frame = anySoundFrame(data, at); frame; frame = anySoundFrame(data, at)) {
    seconds += frame.samples / frame.sampleRate;
    at += frame.length;
  }
  return seconds > 0 ? Math.round(seconds * TICKS_PER_SECOND) : undefined;
}
