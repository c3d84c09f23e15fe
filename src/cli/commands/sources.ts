import { Command } from "commander";
import type { Channel } from "../../schedule/channels/channel.ts";
import type { Device, DeviceModes } from "../../schedule/channels/device.ts";
import { addChannelFlags, type ChannelFlags, channelSettingsOf } from "../channel-flags.ts";
import { table } from "../table.ts";
import { type JsonFlag, print, subcommand, withLibrary } from "./library/with-library.ts";
import { setCommand } from "./sources/set.ts";

const EXAMPLES = `
Examples:
  takeup sources add Turntable pulse:alsa_input.usb-0.analog-stereo --input-bits 24 --recipe vinyl
  takeup sources add "Night radio" http://radio.example/live.mp3 --at-titles split
  takeup sources import stations.m3u
  takeup record Turntable -o sides`;

const jobs = () => import("../../jobs/recorder/sources.ts");

function describeSources(sources: Channel[]): string {
  return table(sources.map(({ name, group = "", address, comment = "" }) => [name, group, address, comment]));
}

function describeAll({ devices, sources }: { devices: Device[]; sources: Channel[] }): string {
  const rows = devices.map(({ address, name, kind, isDefault }) => [kind, address, name, isDefault ? "default" : ""]);
  const added =
    sources.length > 0 ? describeSources(sources) : "  None yet. Add one with `takeup sources add NAME ADDRESS`.";
  return `Devices:\n${table(rows)}\nSources:\n${added}`;
}

function describeModes({ pictures, sounds, connectors, soundConnectors, standards }: DeviceModes): string {
  const flag = (name: string, value?: string | number) => (value ? `--${name} ${value}` : "");
  const rows = [
    ...pictures.map(({ size, fps, pixelFormat }) => [
      flag("input-size", size),
      flag("input-fps", fps),
      flag("input-pixel-format", pixelFormat),
    ]),
    ...sounds.map(({ rate, channels, bits }) => [
      flag("input-rate", rate),
      flag("channels", channels),
      flag("input-bits", bits),
    ]),
    ...connectors.map(({ value, name }) => [flag("connector", value), name]),
    ...soundConnectors.map(({ value, name }) => [flag("sound-connector", value), name]),
    ...standards.map((standard) => [flag("standard", standard)]),
  ];
  return rows.length > 0 ? table(rows) : "It tells nothing of its modes.";
}

function listCommand(): Command {
  return subcommand("list", "List the devices found, and the sources that were added").action(
    async (flags: JsonFlag) => {
      print(flags, await withLibrary((await jobs()).listSources), describeAll);
    },
  );
}

function modesCommand(): Command {
  return subcommand("modes", "List the sizes, rates and connectors of a device")
    .argument("<source>", "an address, or a source's name")
    .action(async (source: string, flags: JsonFlag) => {
      const { deviceModes } = await import("../../capture/sources/device-modes.ts");
      const address = await withLibrary(({ channels }) => channels.find(source)?.address ?? source);
      print(flags, await deviceModes(address), describeModes);
    });
}

function addCommand(): Command {
  const command = subcommand("add", "Keep an address under a name, with how it is to be recorded")
    .argument("<name>")
    .argument("<address>", "a URL, a device or a file");
  return addChannelFlags(command).action(async (name: string, address: string, flags: ChannelFlags & JsonFlag) => {
    const { addSource } = await jobs();
    const settings = { name, address, ...channelSettingsOf(flags) };
    print(flags, await withLibrary((library) => addSource(library, settings)), (added) => describeSources([added]));
  });
}

function importCommand(): Command {
  return subcommand("import", "Add the stations of an M3U or PLS list that are not there yet")
    .argument("<file>")
    .action(async (path: string, flags: JsonFlag) => {
      const { importStations } = await import("../../jobs/recorder/import-stations.ts");
      const { withoutSecrets } = await import("../../schedule/channels/secrets.ts");
      const { readTextFile } = await import("../../media/text.ts");
      const text = await readTextFile(path);
      const result = await withLibrary((library) => importStations(library, text, path));
      for (const warning of result.warnings) console.error(warning);
      print(
        flags,
        { ...result, added: result.added.map(withoutSecrets) },
        ({ added, known }) => `Added ${added.length}${known ? `; ${known} were there already` : ""}.`,
      );
    });
}

function removeCommand(): Command {
  return subcommand("remove", "Forget sources. Their recordings and timers stay.")
    .argument("<name...>")
    .action(async (names: string[], flags: JsonFlag) => {
      const removed = await withLibrary(({ channels }) => {
        const found = new Map(names.map((name) => channels.get(name)).map(({ id, name }) => [id, name]));
        for (const id of found.keys()) channels.remove(id);
        return [...found.values()];
      });
      print(flags, { removed }, () => `Removed ${removed.join(", ")}.`);
    });
}

export function sourcesCommand(): Command {
  const command = new Command("sources")
    .description("List devices, and keep streams and devices under names")
    .addHelpText("after", EXAMPLES)
    .exitOverride();
  command.addCommand(listCommand().copyInheritedSettings(command), { isDefault: true });
  for (const create of [modesCommand, addCommand, setCommand, importCommand, removeCommand]) {
    command.addCommand(create().copyInheritedSettings(command));
  }
  return command;
}
