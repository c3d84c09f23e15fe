import { Command } from "commander";
import type { EncoderPreset } from "../../schedule/channels/encoding.ts";
import { addEncodingFlags, type EncodingFlags, encodingOf } from "../encoding-flags.ts";
import { table } from "../table.ts";
import { type JsonFlag, print, subcommand, withLibrary } from "./library/with-library.ts";

const EXAMPLES = `
Examples:
  takeup presets save logging --format mp4 --size 640x360 --video-bitrate 500 --bitrate 64
  takeup presets save sharp --preset h264 --video-option crf=16
  takeup record camera -o videos --preset sharp`;

function settingWords(settings: object): string[] {
  return Object.entries(settings).flatMap(([key, value]) => {
    if (typeof value !== "object") return `${key}=${value}`;
    return key === "video" ? ["picture:", ...settingWords(value)] : settingWords(value);
  });
}

function describePresets(presets: EncoderPreset[]): string {
  const row = ({ name, encoding, isBuiltIn }: EncoderPreset) => [
    name,
    isBuiltIn ? "built in" : "yours",
    settingWords(encoding).join(" "),
  ];
  return table(presets.map(row));
}

function listCommand(): Command {
  return subcommand("list", "List the presets").action(async (flags: JsonFlag) => {
    print(flags, await withLibrary(({ encoderPresets }) => encoderPresets.list()), describePresets);
  });
}

function saveCommand(): Command {
  return addEncodingFlags(subcommand("save", "Try a format and its settings, and keep them under a name"))
    .argument("<name>", "replaces one of your own with that name")
    .action(async (name: string, flags: EncodingFlags & JsonFlag) => {
      const { checkEncoding } = await import("../../capture/convert/arguments.ts");
      const saved = await withLibrary(async ({ encoderPresets }) => {
        const encoding = encoderPresets.resolve({ preset: flags.preset, encoding: encodingOf(flags) });
        await checkEncoding(encoding);
        return encoderPresets.save(name, encoding);
      });
      print(flags, saved, (preset) => describePresets([preset]));
    });
}

function removeCommand(): Command {
  return subcommand("remove", "Delete one of your own")
    .argument("<name>")
    .action(async (name: string, flags: JsonFlag) => {
      await withLibrary(({ encoderPresets }) => encoderPresets.delete(name));
      print(flags, { removed: name }, () => `Removed the preset "${name}".`);
    });
}

export function presetsCommand(): Command {
  const command = new Command("presets")
    .description("List, save and remove the presets that say how a recording is encoded")
    .addHelpText("after", EXAMPLES)
    .exitOverride();
  for (const create of [listCommand, saveCommand, removeCommand])
    command.addCommand(create().copyInheritedSettings(command));
  return command;
}
