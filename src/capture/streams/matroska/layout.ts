import { bytesPerFrame } from "../../../media/wav/sample-format.ts";
import { blocksOf, type MatroskaLayout } from "./block.ts";
import { ID, renderElement, renderOpening, renderUnsigned } from "./ebml.ts";
import { MatroskaJoiner } from "./joiner.ts";
import type { Track } from "./tracks.ts";

/** The source's own EBML header and Tracks element, and the nanoseconds in one of its ticks. */
export interface Head {
  ebml: Buffer;
  tracks: Buffer;
  scale: number;
}

/** It states no length and points to no index, so that it stays true wherever the file ends. */
function renderHead({ ebml, tracks, scale }: Head): Buffer {
  const writers = [ID.muxingApp, ID.writingApp].map((id) => renderElement(id, Buffer.from("Takeup")));
  const info = renderElement(ID.info, renderElement(ID.timestampScale, renderUnsigned(scale)), ...writers);
  return Buffer.concat([ebml, renderOpening(ID.segment), info, tracks]);
}

/** Nothing if there is neither picture nor sound. */
export function matroskaLayout(head: Head, tracks: Track[]): MatroskaLayout | undefined {
  const [seen, heard] = [tracks.find(({ picture }) => picture), tracks.find(({ sound }) => sound)];
  const leader = seen ?? heard;
  if (!leader) return undefined;
  const ticksPerSecond = 1e9 / head.scale;
  const setupOf = (all: Track[]) => all.map(({ setup }) => setup).join();
  const pcm = heard?.pcm;
  return {
    kind: "matroska",
    extension: "mkv",
    demuxer: "matroska",
    signal: { ...(heard && { sound: heard.sound }), ...(seen && { picture: seen.picture }) },
    ticksPerSecond,
    pcm,
    tracks,
    leader,
    head: renderHead(head),
    samplesOf: (piece) =>
      blocksOf(piece).flatMap(([{ track, dataStart, dataEnd }, bytes]) => {
        if (!pcm || track.number !== heard.number) return [];
        return [bytes.subarray(dataStart, dataEnd - ((dataEnd - dataStart) % bytesPerFrame(pcm)))];
      }),
    // The reader begins a piece wherever a file can begin.
    cut: () => undefined,
    continues: (earlier) =>
      earlier.kind === "matroska" &&
      earlier.ticksPerSecond === ticksPerSecond &&
      setupOf((earlier as MatroskaLayout).tracks) === setupOf(tracks),
    joiner: () => new MatroskaJoiner(),
  };
}
