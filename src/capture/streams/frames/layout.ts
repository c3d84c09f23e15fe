import type { FrameParser, SoundFrame } from "../../../broadcast/sound-frames.ts";
import type { Joiner, Layout } from "../layout.ts";
import { layerThreeJoiner } from "./layer-three.ts";

export type FrameKind = "mpeg-audio" | "adts";

const PLAIN_JOINER: Joiner = { write: ({ bytes }) => [bytes], drain: () => undefined };

/** Frames carry no times, so a file can begin at any of them. */
export function frameLayout(kind: FrameKind, parse: FrameParser, { codec, sampleRate, channels }: SoundFrame): Layout {
  return {
    kind,
    extension: codec === "mp1" ? "mp2" : codec,
    demuxer: kind === "adts" ? "aac" : "mp3",
    signal: { sound: { codec, sampleRate, channels } },
    ticksPerSecond: sampleRate,
    samplesOf: () => [],
    cut(piece, ticks) {
      const { layout, bytes } = piece;
      let [at, passed] = [0, 0];
      for (let frame = parse(bytes, 0); frame && (at === 0 || passed < ticks); frame = parse(bytes, at)) {
        at += frame.length;
        passed += frame.samples;
      }
      if (at >= bytes.length) return undefined;
      return [
        { ...piece, bytes: bytes.subarray(0, at), ticks: passed },
        { layout, bytes: bytes.subarray(at), ticks: piece.ticks - passed, canBegin: true },
      ];
    },
    continues: ({ kind: earlierKind, signal: { sound } }) =>
      earlierKind === kind && sound?.codec === codec && sound.sampleRate === sampleRate && sound.channels === channels,
    joiner: () => (codec === "mp3" ? layerThreeJoiner() : PLAIN_JOINER),
  };
}
