/** What keys, buttons and menus can do on the Record screen. */
import { navigate } from "wouter/use-browser-location";
import { TakeupError } from "../../../errors.ts";
import type { Channel } from "../../../schedule/channels/channel.ts";
import { KeyList } from "../../keys/key-list.tsx";
import { createKeymap, type Keys } from "../../keys/keymap.ts";
import { toggleFullScreen } from "../../ui/full-screen.ts";
import { recordAddress } from "../address.ts";
import { startSending } from "../browser/send.ts";
import { changeChannel, knownChannels, swapChannels, trimChannel } from "../channels.ts";
import { closeDialog, seekTile, show, useRecordDesk } from "../desk.ts";
import { toggleListening, useListening } from "../live/listening.ts";
import { statusOf } from "../live/status.ts";
import { order } from "../orders.ts";
import { ChannelDialog } from "../settings/channel-dialog.tsx";
import { AddSourceDialog } from "../sources/add-source.tsx";
import { tiledChannels } from "../tiled.ts";
import { useView } from "../view.ts";
import { type Action, ofChannel } from "./action.ts";
import { TAKE } from "./take.tsx";

async function toggleStandby(channel: Channel): Promise<void> {
  if (statusOf(channel.id)?.isOnStandby) return order(channel.id, { verb: "close" });
  await startSending(channel);
  await order(channel.id, { verb: "standby" });
}

function neighbour(channel: Channel | undefined, step: number): Channel | undefined {
  const tiles = tiledChannels();
  return tiles[tiles.findIndex(({ id }) => id === channel?.id) + step];
}

function unlocked(run: (channel: Channel) => unknown) {
  return (channel: Channel) => {
    if (!useView.getState().isLocked) return run(channel);
    throw new TakeupError("The layout is locked.", { cure: "Unlock it under View." });
  };
}

function move(step: number) {
  return unlocked((channel) => {
    const other = neighbour(channel, step);
    return other && swapChannels(channel.id, other.id);
  });
}

function choose(label: string, keys: string[], step: number): Action {
  return {
    label,
    keys,
    run: (channel) => seekTile(neighbour(channel, step)?.id),
  };
}

function fillScreen({ id }: Channel) {
  return toggleFullScreen(document.getElementById(`tile-${id}`));
}

function isLarge({ id }: Channel): boolean {
  return location.pathname === recordAddress(id);
}

const CHANNEL = {
  mute: ofChannel("Mute the recording", ["F4"], ({ id, trim }) => trimChannel(id, { muted: !trim?.muted })),
  listen: ofChannel(
    "Listen",
    ["L"],
    ({ id }) => toggleListening(id),
    ({ id }) => useListening.getState().channel === id,
  ),
  standby: ofChannel("Standby: keep the source open", ["B"], toggleStandby, ({ id }) => !!statusOf(id)?.isOnStandby),
  settings: ofChannel("Settings…", ["Ctrl+O"], (channel) => show(<ChannelDialog key={channel.id} channel={channel} />)),
};

const TILE = {
  large: ofChannel(
    "Show large",
    ["Z"],
    (channel) => navigate(recordAddress(isLarge(channel) ? undefined : channel.id)),
    isLarge,
  ),
  fullScreen: ofChannel("Full screen", ["F", "Alt+Enter"], fillScreen),
  window: ofChannel("In a window of its own", [], ({ id }) =>
    open(recordAddress(id), id, "popup,width=480,height=560"),
  ),
  earlier: ofChannel("Move earlier", ["Shift+Left"], move(-1)),
  later: ofChannel("Move later", ["Shift+Right"], move(1)),
  favourite: ofChannel(
    "Keep on this screen",
    [],
    unlocked(({ id, favourite }) => changeChannel(id, { favourite: !favourite })),
    ({ favourite }) => !!favourite,
  ),
};

const SCREEN = {
  previous: choose("Choose the previous channel", ["Left"], -1),
  next: choose("Choose the next channel", ["Right"], 1),
  add: { label: "Add a source", keys: ["A"], run: () => show(<AddSourceDialog />) },
  stations: {
    label: "All sources",
    keys: ["O"],
    run: () => useRecordDesk.setState(({ showsStations }) => ({ showsStations: !showsStations })),
  },
  pictures: {
    label: "Show or hide pictures",
    keys: ["V"],
    run: () => void useView.setState(({ showsPictures }) => ({ showsPictures: !showsPictures })),
  },
  archive: { label: "Go to the archive", keys: ["Ctrl+L"], run: () => navigate("/archive") },
  keys: { label: "Keys", keys: ["?", "F1"], run: () => show(<KeyList onClose={closeDialog} />) },
} satisfies Record<string, Action>;

const keymap = createKeymap<Channel | undefined>("takeup.record-keys", {
  Recording: [TAKE],
  Channel: [CHANNEL],
  Tile: [TILE],
  Screen: [SCREEN],
});

/** The commands, for the channel whose id `target` gives when one is run. */
export function keysFor(target: () => string | undefined): Keys {
  const channel = () => knownChannels().find(({ id }) => id === target());
  return {
    keymap,
    run: (name) => keymap.commands[name].run(channel()),
    isOn: (name) => keymap.commands[name].isOn?.(channel()),
  };
}
