import type { Channel } from "../../../schedule/channels/channel.ts";
import type { Command } from "../../keys/keymap.ts";
import { attempt } from "../desk.ts";

export type Action = Command<Channel | undefined>;

export function ofChannel(
  label: string,
  keys: string[],
  run: (channel: Channel) => unknown,
  isOn?: (channel: Channel) => boolean,
): Action {
  return {
    label,
    keys,
    run: (channel) => channel && attempt(channel.id, () => run(channel)),
    isOn: isOn && ((channel) => !!channel && isOn(channel)),
  };
}
