import { bytesPerFrame } from "../../../media/wav/sample-format.ts";
import type { Layout, Piece } from "../layout.ts";
import { OPUS_RATE, opusSamples } from "../opus.ts";
import { childrenOf, ID, readVariable, widthOf } from "./ebml.ts";
import type { Track } from "./tracks.ts";

export interface MatroskaLayout extends Layout {
  tracks: Track[];
  /** The first picture, or else the first sound. Its times are the ticks. */
  leader: Track;
  /** All that goes before the first cluster. */
  head: Buffer;
}

/** A simple block or a block group. Its places count from its first byte. */
export interface Block {
  track: Track;
  time: number;
  /** How long it lasts at least. 0 where that is not known. */
  ticks: number;
  isKey: boolean;
  length: number;
  /** Of its time within its cluster. */
  timeAt: number;
  dataStart: number;
  dataEnd: number;
}

/** Blocks one after another, without clusters. It may have none, and only make up the time before a keyframe. */
export interface MatroskaPiece extends Piece {
  layout: MatroskaLayout;
  blocks: Block[];
  /** The source's time at which its ticks begin. */
  time: number;
  /** Where it is the first of its stream: the time of the earliest block, none of which belongs to an earlier file. */
  origin?: number;
}

const [XIPH_LACING, EBML_LACING] = [1, 3];

/** Where the frames begin, after the sizes that a block of several has. */
function afterLacing(bytes: Buffer, flagsAt: number): number {
  const lacing = (bytes[flagsAt] >> 1) & 3;
  let at = flagsAt + (lacing ? 2 : 1);
  for (let sizes = lacing ? bytes[flagsAt + 1] : 0; sizes > 0 && at < bytes.length; sizes--) {
    if (lacing === EBML_LACING) at += widthOf(bytes[at]);
    if (lacing === XIPH_LACING) while (bytes[at++] === 255);
  }
  return at;
}

function secondsOf({ pcm, sound, seconds = 0 }: Track, data: Buffer): number {
  if (pcm) return data.length / bytesPerFrame(pcm) / pcm.sampleRate;
  return sound?.codec === "opus" ? opusSamples(data) / OPUS_RATE : seconds;
}

/** `bytes` are the whole element, and its body begins at `start`. Nothing if it is damaged. */
export function readBlock(
  bytes: Buffer,
  start: number,
  clusterTime: number,
  { tracks, ticksPerSecond }: MatroskaLayout,
): Block | undefined {
  const group = bytes[0] === ID.blockGroup ? childrenOf(bytes, start) : undefined;
  const body = group ? group.find(({ id }) => id === ID.block) : { start, end: bytes.length };
  if (!body || body.start >= body.end) return undefined;
  const timeAt = body.start + widthOf(bytes[body.start]);
  const track = tracks.find(({ number }) => number === readVariable(bytes, body.start));
  if (!track || timeAt + 3 > body.end) return undefined;
  const dataStart = Math.min(body.end, afterLacing(bytes, timeAt + 2));
  return {
    track,
    time: clusterTime + bytes.readInt16BE(timeAt),
    ticks: Math.floor(secondsOf(track, bytes.subarray(dataStart, body.end)) * ticksPerSecond + 1e-6),
    isKey: !track.picture || (group ? group.every(({ id }) => id !== ID.referenceBlock) : bytes[timeAt + 2] >= 0x80),
    length: bytes.length,
    timeAt,
    dataStart,
    dataEnd: body.end,
  };
}

/** Each block of a piece with its bytes. */
export function blocksOf(piece: Piece): [Block, Buffer][] {
  let at = 0;
  return (piece as MatroskaPiece).blocks.map((block) => {
    at += block.length;
    return [block, piece.bytes.subarray(at - block.length, at)];
  });
}
