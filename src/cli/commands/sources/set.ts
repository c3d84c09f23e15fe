import type { Command } from "commander";
import { flattened, said } from "../../../schedule/channels/amend.ts";
import type { Channel } from "../../../schedule/channels/channel.ts";
import { addChannelFlags, type ChannelFlags, channelSettingsOf } from "../../channel-flags.ts";
import { table } from "../../table.ts";
import { type JsonFlag, print, subcommand, withLibrary } from "../library/with-library.ts";

interface Flags extends ChannelFlags, JsonFlag {
  rename?: string;
  address?: string;
  unset?: string[];
}

const HELP = `
A running server takes up the change at once. With no flag, it shows the keys that are set.

Examples:
  takeup sources set "Radio 1" --start-up record --split-hours all --keep-days 90 --most-deletions 2
  takeup sources set Deck --recipe vinyl --start-on-signal --stop-after-silence 16
  takeup sources set Deck --unset record.recipe --unset trim`;

function describe({ id: _, ...settings }: Channel): string {
  return table(flattened(settings).map(([key, value]) => [key, [value].flat().join(", ")]));
}

async function set(name: string, flags: Flags): Promise<void> {
  const { amendChannel } = await import("../../../jobs/recorder/amend-channel.ts");
  const { withoutSecrets } = await import("../../../schedule/channels/secrets.ts");
  const address = flags.address && (await import("../../../jobs/recorder/sources.ts")).lasting(flags.address);
  const channel = await withLibrary((library) =>
    amendChannel(library, name, {
      unset: flags.unset ?? [],
      changeOf: ({ outputs }) => ({ ...said({ name: flags.rename, address }), ...channelSettingsOf(flags, outputs) }),
    }),
  );
  print(flags, withoutSecrets(channel), describe);
}

export function setCommand(): Command {
  const command = subcommand("set", "Change a source's settings, or show them")
    .argument("<name>", "its name, or its id")
    .option("--rename <name>", "its archive and timers follow")
    .option("--address <address>", "another source for it")
    .option("--unset <key>", "take a setting away; may be repeated", (key, earlier: string[] = []) => [
      ...earlier,
      key,
    ]);
  return addChannelFlags(command).addHelpText("after", HELP).action(set);
}
