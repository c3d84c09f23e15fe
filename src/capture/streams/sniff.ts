/** Telling streams apart by their first bytes, since servers misstate their types. */
import { findPackets, LOCK_BYTES, PACKET_BYTES } from "../../broadcast/packet.ts";
import { FrameReader, isRow, PARSERS, tagLength } from "./frames/reader.ts";
import type { Layout, Reader } from "./layout.ts";
import { ID } from "./matroska/ebml.ts";
import { MatroskaReader } from "./matroska/reader.ts";
import { codecNameOf } from "./ogg/codecs.ts";
import { FIRST, PAGE_MARK, readPage } from "./ogg/page.ts";
import { OggReader } from "./ogg/reader.ts";
import { TsReader } from "./ts/reader.ts";
import { readWavHead, WAV_SIGNATURE, WavReader } from "./wav.ts";

type Verdict = Layout["kind"] | "other" | undefined;

const SIGNATURE_BYTES = 12;
/** Containers, whose frames of sound must not be taken for a stream of their own, and lists and pages of text. */
const OTHERS =
  /^(....(ftyp|styp|moov|moof|mdat)|RIF[FX]|riff|FORM|FLV|fLaC|caff|\.snd|\.RMF|nut\/|0&\xb2u|\0\0.\xba|(\xef\xbb\xbf)?\s*(#EXT|\[playlist|<\?xml|<!doctype|<html|<asx|https?:))/is;
/** A stream that is joined in the middle shows what it is within this. */
const SEARCH_BYTES = 2 ** 14;
const LONGEST_TAG_BYTES = 2 ** 24;

/** A second stream beside the first, as a picture is, is for ffmpeg. */
function sniffOgg(head: Buffer): Verdict {
  const page = readPage(head, 0);
  if (typeof page === "number") return undefined;
  if (!page || !codecNameOf(page.packets[0])) return "other";
  const flags = head.at(page.length + 5);
  if (flags === undefined) return undefined;
  return flags & FIRST ? "other" : "ogg";
}

function sniffFrames(head: Buffer, at: number, isLast: boolean): Verdict {
  return (["adts", "mpeg-audio"] as const).find((kind) => isRow(PARSERS[kind], head, at, isLast));
}

function sniffBare(head: Buffer, isLast: boolean): Verdict {
  const whole = sniffFrames(head, 0, isLast);
  if (whole) return whole;
  const packets = findPackets(head, 0, isLast);
  const isAlone = packets && packets.at > 0 && head.length - packets.at < 4 * PACKET_BYTES;
  if (packets && !isAlone) return "ts";
  // A transport packet can hold a row of small frames, so it has the first word.
  const end = isLast ? head.length : head.length - LOCK_BYTES;
  for (let at = head.indexOf(0xff); at >= 0 && at < end; at = head.indexOf(0xff, at + 1)) {
    const kind = sniffFrames(head, at, false);
    if (kind) return kind;
  }
  return head.length < SEARCH_BYTES ? undefined : "other";
}

function sniffStart(head: Buffer, isLast: boolean): Verdict {
  if (head.length < SIGNATURE_BYTES) return undefined;
  const signature = head.toString("latin1", 0, 32);
  if (WAV_SIGNATURE.test(signature)) {
    const wav = readWavHead(head);
    return typeof wav === "object" ? "pcm" : wav;
  }
  if (signature.startsWith(PAGE_MARK)) return sniffOgg(head);
  if (head.readUInt32BE() === ID.ebml) return "matroska";
  return OTHERS.test(signature)
    ? "other"
    : sniffBare(head.subarray(0, SEARCH_BYTES), isLast && head.length <= SEARCH_BYTES);
}

/** Nothing while it needs more bytes, unless `isLast` says that none will come. "other" is for ffmpeg to read. */
export function sniff(head: Buffer, isLast = false): Verdict {
  let at = 0;
  while (tagLength(head, at) > 0) at += tagLength(head, at);
  if (at > LONGEST_TAG_BYTES) return "other";
  return sniffStart(head.subarray(at), isLast) ?? (isLast ? "other" : undefined);
}

export function createReader(kind: Layout["kind"]): Reader {
  if (kind === "pcm") return new WavReader();
  if (kind === "ts") return new TsReader();
  if (kind === "ogg") return new OggReader();
  return kind === "matroska" ? new MatroskaReader() : new FrameReader(kind);
}
