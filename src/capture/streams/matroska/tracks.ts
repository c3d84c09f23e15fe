import type { Depth } from "../../../media/pcm.ts";
import type { SampleFormat } from "../../../media/wav/sample-format.ts";
import type { Signal } from "../../../schedule/channels/status.ts";
import { frameRate } from "../pace.ts";
import { pcmSignal } from "../pcm.ts";
import { childrenOf, fieldsOf, ID, readUnsigned } from "./ebml.ts";

export interface Track extends Signal {
  number: number;
  pcm?: SampleFormat;
  /** Of a block, where all are alike. */
  seconds?: number;
  /** All that a decoder is set up with. */
  setup: string;
}

const [PICTURE, SOUND] = [1, 2];
/** ffmpeg's names, where they are not the id in small letters. */
const CODECS: Record<string, string | undefined> = {
  "V_MPEG4/ISO/AVC": "h264",
  "V_MPEGH/ISO/HEVC": "hevc",
  "V_MPEG4/ISO/ASP": "mpeg4",
  V_MPEG1: "mpeg1video",
  V_MPEG2: "mpeg2video",
  V_UNCOMPRESSED: "rawvideo",
  "A_MPEG/L2": "mp2",
  "A_MPEG/L3": "mp3",
};
const DEPTHS: Record<string, Record<number, Depth | undefined> | undefined> = {
  "A_PCM/INT/LIT": { 8: 8, 16: 16, 24: 24, 32: 32 },
  "A_PCM/FLOAT/IEEE": { 32: "float", 64: "double" },
};
/** How Takeup names a picture that it has encoded. */
const STAMP = /^Takeup settings: (.+)/;
const FIELD_ORDERS: Record<number, string | undefined> = { 1: "tt", 6: "bb", 9: "tb", 14: "bt" };
/** The four letters that name a codec in a Windows bitmap header. */
const FOURCC_OFFSET = 16;
const FOURCCS: Record<string, string | undefined> = { hfyu: "huffyuv", ffvh: "ffvhuff", dvsd: "dvvideo" };

function numberIn(fields: Map<number, Buffer>, id: number): number | undefined {
  const body = fields.get(id);
  return body && readUnsigned(body);
}

function codecOf(id: string, setup: Buffer | undefined): string {
  if (id !== "V_MS/VFW/FOURCC") return CODECS[id] ?? id.slice(2).split("/")[0].toLowerCase();
  const fourcc = setup?.toString("latin1", FOURCC_OFFSET, FOURCC_OFFSET + 4).toLowerCase() ?? "";
  return FOURCCS[fourcc] ?? fourcc.replace(/^ul..$/, "utvideo");
}

function soundOf(id: string, codec: string, fields: Map<number, Buffer>): Pick<Track, "sound" | "pcm"> {
  const rate = fields.get(ID.samplingFrequency);
  const sampleRate = Math.round(
    rate?.length === 8 ? rate.readDoubleBE() : rate?.length === 4 ? rate.readFloatBE() : 8000,
  );
  const channels = numberIn(fields, ID.channels) ?? 1;
  const depth = DEPTHS[id]?.[numberIn(fields, ID.bitDepth) ?? 0];
  const pcm = depth && channels > 0 && sampleRate > 0 ? { sampleRate, channels, depth } : undefined;
  return { pcm, sound: pcm ? pcmSignal(pcm) : { codec, sampleRate, channels } };
}

function pictureOf(
  codec: string,
  fields: Map<number, Buffer>,
  seconds: number | undefined,
): NonNullable<Signal["picture"]> {
  const fieldOrder = FIELD_ORDERS[numberIn(fields, ID.fieldOrder) ?? 0];
  const [width, height] = [numberIn(fields, ID.pixelWidth), numberIn(fields, ID.pixelHeight)];
  return { codec, width, height, fps: seconds && frameRate(seconds), ...(fieldOrder && { fieldOrder }) };
}

function readTrack(entry: Buffer): Track {
  const fields = fieldsOf(entry);
  const id = fields.get(ID.codecId)?.toString("latin1").replace(/\0+$/, "") ?? "";
  const codec = codecOf(id, fields.get(ID.codecPrivate));
  const type = numberIn(fields, ID.trackType);
  const seconds = (numberIn(fields, ID.defaultDuration) ?? 0) / 1e9 || undefined;
  const stamp = STAMP.exec(fields.get(ID.name)?.toString() ?? "")?.[1];
  const described = {
    number: numberIn(fields, ID.trackNumber) ?? 0,
    ...(type === PICTURE && {
      picture: { ...pictureOf(codec, fieldsOf(fields.get(ID.video)), seconds), ...(stamp && { stamp }) },
    }),
    ...(type === SOUND && soundOf(id, codec, fieldsOf(fields.get(ID.audio)))),
  };
  return { ...described, seconds, setup: JSON.stringify([described, fields.get(ID.codecPrivate)?.toString("base64")]) };
}

export function readTracks(body: Buffer): Track[] {
  return childrenOf(body).flatMap(({ id, start, end }) =>
    id === ID.trackEntry ? [readTrack(body.subarray(start, end))] : [],
  );
}
