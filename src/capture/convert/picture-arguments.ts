import { LARGEST_SIDE } from "../../media/limits.ts";
import type { LiveEncoding, VideoEncoding } from "../../schedule/channels/encoding.ts";
import type { Signal } from "../../schedule/channels/status.ts";
import { allowedOptions, optionArguments } from "./encoders.ts";
import { askedCodec, type LiveFormat, pictureFormat, takesPicture, wrongEncoding } from "./formats.ts";
import { pictureCodec } from "./picture-codecs.ts";

/** The first frame of each second, however many seconds have passed with none. Times are rounded to milliseconds. */
const EACH_SECOND = "expr:if(isnan(prev_forced_t),1,gt(floor(t+0.002),floor(prev_forced_t+0.002)))";
/** Any of these takes the place of a codec's usual quality. */
const QUALITY_OPTIONS = ["crf", "qp", "q", "lossless", "avcintra-class"];
const PAL = { size: "720x576", fps: 25, pixelFormat: "yuv420p" };
const NTSC = { size: "720x480", fps: 29.97, pixelFormat: "yuv411p" };

export function choosePictureCodec(encoding: LiveEncoding, format = pictureFormat(encoding)) {
  const codec = pictureCodec(askedCodec(encoding) ?? format.pictures[0]);
  if (takesPicture(format, codec.name)) return codec;
  throw wrongEncoding(
    `A .${format.extension} file cannot hold ${codec.title}`,
    `It takes ${format.pictures.join(", ")}.`,
  );
}

/** 29.97 means 30000/1001. */
export function exactRate(fps: number): string {
  const whole = Math.round(fps * 1.001);
  const isNtsc = !Number.isInteger(fps) && Math.abs(whole / 1.001 - fps) < 0.006;
  return isNtsc ? `${1000 * whole}/1001` : `${Number(fps.toFixed(3))}`;
}

function sidesOf(size: string): number[] {
  const sides = size.split("x").map(Number);
  if (sides.every((side) => side >= 2 && side <= LARGEST_SIDE)) return sides;
  throw wrongEncoding(`A picture cannot be ${size}`, `Each side takes 2 to ${LARGEST_SIDE} pixels.`);
}

/** The pixels of television are not square: its picture is 4:3 or 16:9 at any size. */
function sizeFilters({ size, fit = "keep" }: VideoEncoding, isTelevision: boolean, scale: string): string[] {
  // Most codecs halve the colour, and so need even sides.
  if (!size) return ["crop=trunc(iw/2)*2:trunc(ih/2)*2"];
  const [width, height] = sidesOf(size).map((side) => side - (side % 2));
  if (isTelevision) return [`${scale}w=${width}:h=${height}`];
  if (fit === "stretch") return [`${scale}w=${width}:h=${height}`, "setsar=1"];
  const pick = fit === "crop" ? "max" : "min";
  const even = (side: string) => `'2*max(1,round(${side}/2))'`;
  const scaled = `${scale}w=${even(`${pick}(${width},${height}*dar)`)}:h=${even(`${pick}(${height},${width}/dar)`)}`;
  return [scaled, fit === "crop" ? `crop=${width}:${height}` : `pad=${width}:${height}:-1:-1`, "setsar=1"];
}

/** The lines above the picture do not count towards its shape, which is 4:3 or 16:9. */
function blankFilters(lines: number): string[] {
  return [`pad=iw:ih+${lines}:0:${lines}`, "setdar='if(gt(dar,1.47),16/9,4/3)'"];
}

function televisionOf({ size, fps }: VideoEncoding, signal?: Signal): VideoEncoding {
  const rate = fps ?? signal?.picture?.fps ?? PAL.fps;
  const isNtsc = size === NTSC.size || (size !== PAL.size && Math.abs(Math.round(rate) % 30) === 0);
  const standard = isNtsc ? NTSC : PAL;
  // A larger picture is DVCPRO HD.
  return size && sidesOf(size)[0] > 720 ? { ...standard, pixelFormat: "yuv422p" } : standard;
}

function isForTelevision(format: LiveFormat, codec: string): boolean {
  return format.isTelevision === true || codec === "dvvideo";
}

/** Otherwise a frame rate is a limit, and a slower source keeps its own. MPEG-2 knows only a few rates. */
export function fixesRate(encoding: LiveEncoding): boolean {
  const format = pictureFormat(encoding);
  const { name, standard } = choosePictureCodec(encoding, format);
  return Boolean(encoding.video?.fixedFps || format.broadcast || standard) || ["mpeg2video", "dvvideo"].includes(name);
}

/** A device's rate is known only to the ffmpeg that opens it. */
function rateFilter(fps: number, isFixed: boolean, own?: number): string {
  if (isFixed || own) return `fps=${exactRate(isFixed ? fps : Math.min(fps, own ?? fps))}`;
  return `fps='if(gt(source_fps,0),min(source_fps,${exactRate(fps)}),${exactRate(fps)})'`;
}

/** The same for any two encodings that give the same picture. It travels as the name of the picture's track. */
export function stampOf(encoding: LiveEncoding): string {
  const format = pictureFormat(encoding);
  const { name, encoder, standard, title } = choosePictureCodec(encoding, format);
  const { codec: _, options = {}, ...rest } = encoding.video ?? {};
  const settings = Object.entries({ ...rest, ...options }).filter(([, value]) => value !== undefined && value !== "");
  const needs = [
    standard && title,
    isForTelevision(format, name) && "television",
    format.countsFrames && "steady",
  ].filter(Boolean);
  return [encoder, ...needs, ...settings.map((pair) => pair.join("=")).sort()].join(" ");
}

/**
 * ffmpeg's output options for the first picture: filters, codec, and a keyframe that needs no earlier frame at every
 * whole second. `filters` come before the encoding's own.
 */
export function videoArguments(encoding: LiveEncoding, signal?: Signal, filters: string[] = []): string[] {
  const format = pictureFormat(encoding);
  const codec = choosePictureCodec(encoding, format);
  const isTelevision = isForTelevision(format, codec.name);
  const standard = isTelevision ? televisionOf(encoding.video ?? {}, signal) : codec.standard;
  const video = {
    ...standard,
    ...(codec.pixelFormat && { pixelFormat: codec.pixelFormat }),
    ...withoutBlanks(encoding.video),
  };
  const { bitrate, fieldOrder, pixelFormat } = video;
  const fps = video.fps ?? (format.countsFrames ? signal?.picture?.fps : undefined);
  const isInterlaced = fieldOrder === "top" || fieldOrder === "bottom";

  const chain = [
    ...filters,
    ...(fieldOrder === "progressive" ? ["yadif=deint=interlaced"] : []),
    ...(fps ? [rateFilter(fps, fixesRate(encoding), signal?.picture?.fps)] : []),
    ...sizeFilters(video, isTelevision || codec.blankLines !== undefined, isInterlaced ? "scale=interl=-1:" : "scale="),
    ...(codec.blankLines ? blankFilters(codec.blankLines) : []),
    // Fields in the other order are moved by a line, and a whole frame is only labelled.
    ...(isInterlaced ? ["fieldorder", "setfield"].map((name) => `${name}=${fieldOrder[0]}ff`) : []),
  ];
  const own = allowedOptions(codec.encoder, "picture", video.options);
  const hasQuality = QUALITY_OPTIONS.some((name) => name in own);
  // With a quality as well, the rate is a limit. Alone it is a target, evened out over two seconds.
  const limit = { maxrate: `${bitrate}k`, bufsize: `${2 * (bitrate ?? 0)}k` };
  const hasRateControl = codec.options?.tune || codec.options?.deadline;
  const rate = bitrate ? { b: `${bitrate}k`, ...(hasRateControl && limit) } : undefined;
  const usual = hasQuality ? { ...(codec.quality?.b && { b: codec.quality.b }) } : codec.quality;
  return [
    ...["-filter:v:0", chain.join(","), "-c:v:0", codec.encoder],
    ...(pixelFormat ? ["-pix_fmt:v:0", pixelFormat] : []),
    ...(isInterlaced && codec.interlacing ? ["-flags:v:0", codec.interlacing] : []),
    ...optionArguments({ ...codec.options, ...(rate ?? usual), ...own }, "v:0"),
    ...(codec.fixed ?? []),
    ...(format.countsFrames ? ["-fps_mode:v:0", "cfr"] : []),
    ...["-force_key_frames:v:0", EACH_SECOND, "-metadata:s:v:0", `title=Takeup settings: ${stampOf(encoding)}`],
  ];
}

function withoutBlanks(video: VideoEncoding = {}): VideoEncoding {
  return Object.fromEntries(Object.entries(video).filter(([, value]) => value !== undefined));
}
