/** Reading the lists of devices that ffmpeg and the system print. */
import type { Device } from "../../../schedule/channels/device.ts";

/** Devices that play the machine's own sound back into it go by these names. */
const LOOPBACK =
  /stereo ?mix|mixage st|mezcla est|what u hear|wave out|loopback|blackhole|soundflower|virtual-audio-capturer|cable output/i;

/** The lines of a log, without what ffmpeg puts before each. */
export function bareLines(log: string): string[] {
  return log.split(/\r?\n/).map((line) => line.replace(/^(\[[^\]]+ @ \w+\] )*(\[[a-z]+\] )?/, ""));
}

/** `ffmpeg -sources`: a star on the default, the device, its description in brackets, and perhaps what it delivers. */
export function parseSources(output: string, driver: string): Device[] {
  return bareLines(output).flatMap((line) => {
    const [, star, id, description] = /^([* ]) (\S.*?) \[(.*)\](?: \([\w, ]+\))?$/.exec(line) ?? [];
    // ALSA also lists its converters and mixers, which record nothing by themselves.
    if (!id || (driver === "alsa" && !/^(default|hw|dsnoop)\b/.test(id))) return [];
    const isSound = driver === "pulse" || driver === "alsa";
    const soundKind = id.endsWith(".monitor") || LOOPBACK.test(id) ? "system" : "sound";
    const name = driver === "alsa" ? `${description} (${id})` : description;
    return {
      address: `${driver}:${id}`,
      name,
      kind: isSound ? soundKind : "camera",
      ...(star === "*" && { isDefault: true }),
    };
  });
}

/** ffmpeg finds a device by the start of its name, and parts its argument at a colon. Numbers change, so they come second. */
export function parseAvfoundation(log: string): Device[] {
  const found: { medium: string; index: string; name: string }[] = [];
  let medium = "";
  for (const line of bareLines(log)) {
    medium = /^AVFoundation (video|audio) devices/.exec(line)?.[1] ?? medium;
    const [, index, name] = /^\[(\d+)\] (.+)$/.exec(line) ?? [];
    if (medium && name) found.push({ medium, index, name });
  }
  return found.map(({ medium, index, name }, at) => {
    const isShadowed = found.slice(0, at).some((other) => other.medium === medium && other.name.startsWith(name));
    const address = `avfoundation:${medium}=${isShadowed || /^\d|:/.test(name) ? index : name}`;
    if (medium === "audio") return { address, name, kind: LOOPBACK.test(name) ? "system" : "sound" };
    return { address, name, kind: name.startsWith("Capture screen") ? "screen" : "camera" };
  });
}

/** A device whose name is not its own, or holds a colon, goes by its alternative name. */
export function parseDshow(log: string): Device[] {
  const found: { name: string; media: string[]; alternative?: string }[] = [];
  for (const line of bareLines(log)) {
    const [, name, media] = /^\s*"(.*)" \(([\w, ]+)\)$/.exec(line) ?? [];
    if (name) found.push({ name, media: media.split(", ") });
    const [, alternative] = /^\s*Alternative name "(.*)"$/.exec(line) ?? [];
    if (alternative && found.length > 0) found[found.length - 1].alternative = alternative;
  }
  return found.flatMap(({ name, media, alternative = name }) =>
    ["video", "audio"]
      .filter((medium) => media.includes(medium))
      .map((medium): Device => {
        const isShared = found.filter((other) => other.name === name && other.media.includes(medium)).length > 1;
        const address = `dshow:${medium}=${isShared || name.includes(":") ? alternative : name}`;
        const soundKind = LOOPBACK.test(name) ? "system" : "sound";
        return { address, name, kind: medium === "video" ? "camera" : soundKind };
      }),
  );
}

export interface NativeFormat {
  rate: number;
  channels: number;
}

/** `pactl list short sources`: a number, the name, the module and the format, between tabs. */
export function parsePulseFormats(output: string): Map<string, NativeFormat> {
  const rows = [...output.matchAll(/^\d+\t(\S+)\t.*\t\w+ (\d+)ch (\d+)Hz/gm)];
  return new Map(rows.map(([, name, channels, rate]) => [name, { rate: Number(rate), channels: Number(channels) }]));
}
