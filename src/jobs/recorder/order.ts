import { resolve } from "node:path";
import { nameOf, parseAddress } from "../../capture/sources/address.ts";
import { parseName } from "../../capture/take/names.ts";
import type { TakeOrder } from "../../capture/take-order.ts";
import { TakeupError } from "../../errors.ts";
import { said } from "../../schedule/channels/amend.ts";
import type { ChannelSettings } from "../../schedule/channels/channel.ts";
import { layerEncodings } from "../../schedule/channels/layer-encodings.ts";
import type { RecordSettings } from "../../schedule/channels/settings.ts";
import { recordedFolder } from "../../store/home.ts";
import type { Library } from "../../store/library.ts";
import type { StartOrder } from "./controls.ts";
import { withWholePaths } from "./whole-paths.ts";

/** A preset that is named above sets aside all that was said of the encoding below. */
export function encodingOf(library: Library | undefined, under: RecordSettings, upper: RecordSettings) {
  const preset = upper.preset ?? under.preset;
  if (preset && !library) throw new TakeupError(`The preset "${preset}" cannot be looked up without the library.`);
  const resolved = (settings: RecordSettings) => library?.encoderPresets.resolve(settings) ?? settings.encoding ?? {};
  if (upper.preset || upper.encoding?.format === "copy") return resolved(upper);
  return layerEncodings(resolved(under), upper.encoding ?? {});
}

/** Lays an order's settings over its channel's, with absolute paths. Throws for a wrong preset or name template. */
export function takeOrder(
  library: Library | undefined,
  source: ChannelSettings | string,
  order: StartOrder = {},
): TakeOrder {
  const channel: ChannelSettings = typeof source === "string" ? { name: nameOf(source), address: source } : source;
  const { settings: upper = {}, ...rest } = order;
  const { preset: _, ...settings } = withWholePaths({ ...channel.record, ...said(upper) });
  const { folders = [], name } = settings;
  parseName(name);
  const address = parseAddress(channel.address);
  const isSoundDevice = address.kind === "device" && /^(default|microphone|system|pulse|alsa)$/.test(address.driver);
  return {
    ...rest,
    channel: channel.name,
    zone: channel.zone,
    settings: {
      ...(isSoundDevice && { atPauses: "mark" }),
      ...settings,
      encoding: encodingOf(library, channel.record ?? {}, upper),
      folders: folders.length > 0 ? folders : [resolve(recordedFolder(library?.home.path))],
    },
  };
}
