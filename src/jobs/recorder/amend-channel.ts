import { checked } from "../../media/json.ts";
import { laidOver, without } from "../../schedule/channels/amend.ts";
import { type Channel, type ChannelSettings, channelSchema } from "../../schedule/channels/channel.ts";
import { layerEncodings } from "../../schedule/channels/layer-encodings.ts";
import type { Library } from "../../store/library.ts";
import { checkChannel } from "./check-channel.ts";

export interface Amendment {
  /** Keys as in `record.recipe`, which go first. */
  unset: string[];
  /** Is given what is left, and says what to lay over it. */
  changeOf(left: Partial<ChannelSettings>): Partial<ChannelSettings>;
}

/** As for a take: a preset or a copy sets aside the encoding that was there, and another codec the old one's options. */
function encodingOf({ record: under }: Partial<ChannelSettings>, { record: upper }: Partial<ChannelSettings>) {
  if (!upper?.preset && !upper?.encoding) return {};
  if (upper.preset || upper.encoding?.format === "copy")
    return { record: { preset: upper.preset, encoding: upper.encoding } };
  return { record: { encoding: layerEncodings(under?.encoding ?? {}, upper.encoding ?? {}) } };
}

/** Changes single keys, for someone at this machine. */
export async function amendChannel(
  library: Library,
  idOrName: string,
  { unset, changeOf }: Amendment,
): Promise<Channel> {
  const { id, ...before } = library.channels.get(idOrName);
  const left: Partial<ChannelSettings> = without(before, unset);
  const change = changeOf(left);
  const laid = laidOver(left, change);
  const { record } = encodingOf(left, change);
  if (record) laid.record = { ...Object(laid.record), ...record };
  const after = checked(channelSchema, laid, before.name, "`takeup sources set --help` says what each flag takes.");
  const keys = Object.keys({ ...before, ...after }) as (keyof ChannelSettings)[];
  const changed = keys.filter((key) => JSON.stringify(before[key]) !== JSON.stringify(after[key]));
  const settings = Object.fromEntries(changed.map((key) => [key, after[key]]));
  await checkChannel(library, settings, { before });
  return changed.length > 0 ? library.channels.change(id, settings) : { id, ...before };
}
