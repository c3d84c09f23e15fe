/** Reading what ffmpeg prints of a device's sizes, formats, standards and connectors. */
import type { DeviceModes, PictureMode } from "../../../schedule/channels/device.ts";
import { bareLines } from "./listings.ts";

function distinct<Item>(items: Item[]): Item[] {
  return [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
}

function rounded(fps: number): number {
  return Math.round(100 * fps) / 100;
}

function matches(log: string, pattern: RegExp): string[][] {
  return bareLines(log).flatMap((line) => {
    const match = pattern.exec(line);
    return match ? [match.slice(1)] : [];
  });
}

/** A device that takes any size in a range is given with its largest. */
export function parseV4l2Modes(log: string): Partial<DeviceModes> {
  const formats = matches(log, /^(?:Raw|Compressed) *: *(\w+) : .* :(.*)$/).filter(
    ([format]) => format !== "Unsupported",
  );
  const pictures = formats.flatMap(([pixelFormat, sizes]) => {
    const largest = sizes.replace(/\{\d+-(\d+), \d+\}/g, "$1");
    return (largest.match(/\d+x\d+/g) ?? []).map((size) => ({ size, pixelFormat }));
  });
  return { pictures: distinct(pictures), standards: matches(log, /^ *\d+, +[\da-f]+, (\S+)$/).map(([name]) => name) };
}

/** AVFoundation lists a camera's modes only when it is asked for one that it lacks. */
export function parseAvfoundationModes(log: string): Partial<DeviceModes> {
  const modes = matches(log, /^ *(\d+x\d+)@\[[\d.]+ ([\d.]+)\]fps/);
  return { pictures: distinct(modes.map(([size, fps]) => ({ size, fps: rounded(Number(fps)) }))) };
}

export function parseDshowModes(log: string): Partial<DeviceModes> {
  const pictures = matches(log, /(?:pixel_format|vcodec)=(\w+) +min .* max s=(\d+x\d+) fps=([\d.]+)/);
  const sounds = matches(log, /ch= *(\d+),? bits= *(\d+),? rate= *(\d+)$/).map((fields) => fields.map(Number));
  const pins = matches(log, /Crossbar Input pin (\d+) - "(.*?)"/).map(([value, name]) => ({ value, name }));
  return {
    pictures: distinct(
      pictures.map(([pixelFormat, size, fps]): PictureMode => ({ size, pixelFormat, fps: rounded(Number(fps)) })),
    ),
    sounds: distinct(sounds.map(([channels, bits, rate]) => ({ rate, channels, bits }))),
    connectors: pins.filter(({ name }) => !name.startsWith("Audio")),
    soundConnectors: pins.filter(({ name }) => name.startsWith("Audio")),
  };
}

/** A card does not say which connectors it has, so these are all that ffmpeg knows. */
export function parseDecklinkModes(log: string): Partial<DeviceModes> {
  const formats = matches(log, /^\s+(\w{2,4})\s+(\d+x\d+) at (\d+)\/(\d+) fps/);
  const named = (values: string) => values.split(" ").map((value) => ({ value, name: value.replace("_", " ") }));
  return {
    pictures: distinct(formats.map(([, size, over, under]) => ({ size, fps: rounded(Number(over) / Number(under)) }))),
    standards: formats.map(([code]) => code),
    connectors: named("sdi hdmi optical_sdi component composite s_video"),
    soundConnectors: named("embedded aes_ebu analog analog_xlr analog_rca microphone"),
  };
}

/** ffmpeg does not list a Linux card's inputs. `v4l2-ctl --list-inputs` does. */
export function parseV4l2Inputs(output: string): DeviceModes["connectors"] {
  return [...output.matchAll(/Input\s*: (\d+)\s+Name\s*: (.*)/g)].map(([, value, name]) => ({
    value,
    name: name.trim(),
  }));
}
