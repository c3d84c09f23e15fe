import type { LiveEncoding } from "./encoding.ts";

function over<Settings extends object>(under: Settings | undefined, upper: Settings | undefined): Settings {
  const said = Object.entries({
    ...under,
    ...Object.fromEntries(Object.entries(upper ?? {}).filter(([, value]) => value !== undefined)),
  });
  return Object.fromEntries(said.filter(([, value]) => value !== undefined && value !== "")) as Settings;
}

/** Key by key, except that what was meant for another codec, or for another way to spend bits, is left behind. */
export function layerEncodings(under: LiveEncoding = {}, upper: LiveEncoding = {}): LiveEncoding {
  const differs = (lower?: string, higher?: string) => higher !== undefined && higher !== lower;
  const { video, audioOptions, bits, bitrate, quality, ...rest } = under;
  const spending = (upper.bits ?? upper.bitrate ?? upper.quality) === undefined ? { bits, bitrate, quality } : {};
  const soundOptions = over(differs(under.audioCodec, upper.audioCodec) ? {} : audioOptions, upper.audioOptions);
  const lowerVideo = differs(video?.codec, upper.video?.codec)
    ? { ...video, options: undefined, pixelFormat: undefined }
    : video;
  const options = over(lowerVideo?.options, upper.video?.options);
  const unlessEmpty = <Value extends object>(value: Value) => (Object.keys(value).length > 0 ? value : undefined);
  const picture = over({ ...over(lowerVideo, upper.video), options: unlessEmpty(options) }, {});
  const layered = over<LiveEncoding>({ ...rest, ...spending }, upper);
  return over<LiveEncoding>({ ...layered, audioOptions: unlessEmpty(soundOptions), video: unlessEmpty(picture) }, {});
}
