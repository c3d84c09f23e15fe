/** What an elementary stream holds. Codecs go by ffmpeg's names. */

export interface Coding {
  kind: "picture" | "sound" | "data";
  codec: string;
}

export interface Descriptor {
  tag: number;
  body: Uint8Array;
}

const picture = (codec: string): Coding => ({ kind: "picture", codec });
const sound = (codec: string): Coding => ({ kind: "sound", codec });
const DATA: Coding = { kind: "data", codec: "data" };

const BY_STREAM_TYPE: Record<number, Coding | undefined> = {
  1: picture("mpeg1video"),
  2: picture("mpeg2video"),
  3: sound("mp2"),
  4: sound("mp2"),
  15: sound("aac"),
  16: picture("mpeg4"),
  17: sound("aac_latm"),
  27: picture("h264"),
  36: picture("hevc"),
  51: picture("vvc"),
  129: sound("ac3"),
  135: sound("eac3"),
  234: picture("vc1"),
};
/** DVB marks private streams with descriptors (ETSI EN 300 468, table 12). */
const BY_DESCRIPTOR: Record<number, Coding | undefined> = { 106: sound("ac3"), 122: sound("eac3"), 123: sound("dts") };
const REGISTRATION_TAG = 5;
const BY_REGISTRATION = new Map([
  ["AC-3", sound("ac3")],
  ["EAC3", sound("eac3")],
  ["Opus", sound("opus")],
  ["BSSD", sound("s302m")],
  ["HEVC", picture("hevc")],
  ["AV01", picture("av1")],
]);

export function codingOf(streamType: number, descriptors: Descriptor[]): Coding {
  const described = descriptors.map(({ tag, body }) =>
    tag === REGISTRATION_TAG ? BY_REGISTRATION.get(String.fromCharCode(...body.subarray(0, 4))) : BY_DESCRIPTOR[tag],
  );
  return BY_STREAM_TYPE[streamType] ?? described.find(Boolean) ?? DATA;
}

/** For a stream that no table describes: by the id of a PES packet, and how its data begin. */
export function guessCoding(streamId: number, data: Uint8Array): Coding | undefined {
  if (streamId >> 5 === 0b110) return sound(data[0] === 0xff && (data[1] & 0xf6) === 0xf0 ? "aac" : "mp2");
  if (streamId >> 4 !== 0b1110) return data[0] === 0x0b && data[1] === 0x77 ? sound("ac3") : DATA;
  const code = data[data.indexOf(1) + 1];
  if (code === 0xb3 || code === 0) return picture("mpeg2video");
  // The access unit delimiter, or the first parameter set.
  if (code === 0x46 || code === 0x40) return picture("hevc");
  return (code & 0x9f) === 9 || (code & 0x9f) === 7 ? picture("h264") : undefined;
}
