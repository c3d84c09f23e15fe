import type { Piece } from "../layout.ts";
import { type Codec, titleOf } from "./codecs.ts";
import { OggJoiner } from "./joiner.ts";
import { type OggLayout, type OggPiece, primingOf, samplesIn } from "./piece.ts";

function cut(given: Piece, ticks: number): [OggPiece, OggPiece] | undefined {
  const piece = given as OggPiece;
  const { layout, bytes, packets, priming, padding } = piece;
  // What is skipped at the very start belongs to the first part.
  let passed = piece.ticks + (padding ?? 0) - samplesIn(packets);
  let [count, at] = [0, 0];
  for (; count < packets.length && passed < Math.max(1, ticks); count++) {
    passed += packets[count].samples;
    at += packets[count].bytes.length;
  }
  if (count === 0 || count === packets.length || passed >= piece.ticks) return undefined;
  const first = packets.slice(0, count);
  return [
    { ...piece, bytes: bytes.subarray(0, at), ticks: passed, packets: first, padding: undefined },
    {
      layout,
      bytes: bytes.subarray(at),
      ticks: piece.ticks - passed,
      canBegin: true,
      packets: packets.slice(count),
      priming: primingOf([...priming, ...first], layout.codec),
      padding,
    },
  ];
}

export function oggLayout(codec: Codec, serial: number): OggLayout {
  return {
    kind: "ogg",
    extension: "ogg",
    demuxer: "ogg",
    signal: { sound: codec.sound },
    ticksPerSecond: codec.sound.sampleRate,
    title: titleOf(codec),
    codec,
    serial,
    samplesOf: () => [],
    cut,
    continues: (earlier) => earlier.kind === "ogg" && (earlier as OggLayout).codec.setup.equals(codec.setup),
    joiner: () => new OggJoiner(),
  };
}
