import { decodePcm } from "../../media/pcm.ts";
import type { SampleFormat } from "../../media/wav/sample-format.ts";
import type { Trim } from "../../schedule/channels/input.ts";
import { Audience } from "../audience.ts";
import type { Feed } from "../feed.ts";
import type { Piece } from "../streams/layout.ts";
import { quantizer } from "./reshape.ts";
import { Trimmer } from "./trimmer.ts";

export interface TrimmedFeed extends Feed {
  /** In place of the trim before. */
  change(trim: Trim): void;
}

function isSameFormat(a: SampleFormat, b: SampleFormat): boolean {
  return a.sampleRate === b.sampleRate && a.channels === b.channels && a.depth === b.depth;
}

/** Trims uncompressed sound, alone or beside a picture, with no delay. Closing it leaves its input open. */
export function trimFeed(input: Feed, first: Trim = {}): TrimmedFeed {
  const audience = new Audience();
  let trim = first;
  let work: { format: SampleFormat; trimmer: Trimmer; quantize: ReturnType<typeof quantizer> } | undefined;
  let hasEnded = false;

  function trimmed(piece: Piece): Piece {
    const { pcm: format } = piece.layout;
    if (!format) return piece;
    if (!work || !isSameFormat(work.format, format)) {
      work = { format, trimmer: new Trimmer(trim, format), quantize: quantizer(format) };
    }
    const parts = work.trimmer.isIdle ? [] : piece.layout.samplesOf(piece).filter(({ length }) => length > 0);
    if (parts.length === 0) return piece;
    const bytes = Buffer.from(piece.bytes);
    for (const samples of parts) {
      const block = work.trimmer.process(decodePcm(samples, format.depth, format.channels));
      work.quantize(block).copy(bytes, samples.byteOffset - piece.bytes.byteOffset);
    }
    return { ...piece, bytes };
  }

  const stopListening = input.listen((news) => {
    hasEnded ||= news.type === "end";
    return audience.tell(news.type === "piece" ? { ...news, piece: trimmed(news.piece) } : news);
  });
  return {
    get isLive() {
      return input.isLive;
    },
    listen: audience.listen,
    reopen: () => input.reopen(),
    change(next) {
      trim = next;
      work?.trimmer.change(next);
    },
    async close() {
      stopListening();
      if (hasEnded) return;
      hasEnded = true;
      await audience.tell({ type: "end" });
    },
  };
}
