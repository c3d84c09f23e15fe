/** The options that say how to record: for `record`, a channel or a timer. */
import { type Command, InvalidArgumentError } from "commander";
import { said } from "../schedule/channels/amend.ts";
import type { Input, Trim } from "../schedule/channels/input.ts";
import type { RecordSettings } from "../schedule/channels/settings.ts";
import { addEncodingFlags, type EncodingFlags, encodingOf } from "./encoding-flags.ts";
import { bits, choice, count, hertz, size, time, within } from "./flag-values.ts";

type AsTheyAre =
  "mirror" | "name" | "overwrite" | "segmentMb" | "splitHours" | "reopenAtSplit" | "atPauses" | "atTitles";
type AlsoAsTheyAre = "startOnSignal" | "rearm" | "stopWhenSoundIsLost" | "bufferMb" | "recipe" | "speed";

export interface RecordFlags
  extends EncodingFlags,
    Pick<RecordSettings, AsTheyAre | AlsoAsTheyAre>,
    Omit<Input, "rate" | "bits" | "size" | "fps" | "pixelFormat" | "stallSeconds">,
    Omit<Trim, "gainDb" | "muted"> {
  output?: string[];
  minimumFree?: number;
  warnFree?: number;
  duration?: number;
  segment?: number;
  preRoll?: number;
  stopAfterSilence?: number;
  threshold?: number;
  inputRate?: number;
  inputBits?: Input["bits"];
  inputSize?: string;
  inputFps?: number;
  inputPixelFormat?: string;
  stall?: number;
  gain?: number;
  mute?: boolean;
}

const ACTIONS = ["mark", "split", "ignore"];

function span(text: string): number {
  const seconds = time(text);
  if (seconds === 0) throw new InvalidArgumentError("It takes a time above 0. Leave it out for no limit.");
  return seconds;
}

function hours(text: string): number[] {
  if (text.trim().toLowerCase() === "all") return Array.from({ length: 24 }, (_, hour) => hour);
  const listed = text
    .trim()
    .split(/[\s,;]+/)
    .map((hour) => (/^\d\d?$/.test(hour) ? Number(hour) : Number.NaN));
  if (!listed.every((hour) => hour <= 24)) throw new InvalidArgumentError("It takes hours such as 0,6,12,18, or all.");
  return [...new Set(listed.map((hour) => hour % 24))].sort((a, b) => a - b);
}

function path(text: string): string {
  if (text === "") throw new InvalidArgumentError("It takes a path.");
  return text;
}

/** Those of `recordSettingsOf`. */
export function addSettingFlags(command: Command): Command {
  command
    .optionsGroup("Files:")
    .option(
      "-o, --output <folder>",
      "where to record; repeat it for folders that take over when one is full",
      (text, earlier: string[] = []) => [...earlier, path(text)],
    )
    .option("--name <template>", 'for the files, by default "{utc} {channel} {title}"')
    .option("--overwrite", "let a finished file replace an earlier one of its name")
    .option("--minimum-free <mb>", "disk space to leave in each folder", within(0, 1e9))
    .option("--warn-free <mb>", "disk space at which to warn (default: 300)", within(0, 1e9))
    .option("--mirror <folder>", "gets a checked copy of each finished file", path)
    .option("--recipe <name|file>", "runs on each finished file", path)
    .option("--no-recipe", "run none, where the channel has one")
    .option("--speed <times>", "how much too fast the source plays, as in high-speed dubbing", within(0.25, 8))
    .option("--buffer-mb <mb>", "memory for what a slow disk has not yet taken (default: 256)", within(1, 65_536))
    .optionsGroup("Starting, splitting and stopping:")
    .option("--duration <time>", "stop after so much recorded time", span)
    .option("--segment <time>", "go on in a new file after so much recorded time", span)
    .option("--segment-mb <mb>", "go on in a new file before this size is passed", within(0.01, 1e9))
    .option("--split-hours <list|all>", "go on in a new file at these hours of the clock", hours)
    .option("--reopen-at-split", "open the source anew for each file, which loses a moment")
    .addOption(choice("--at-pauses <action>", "where a pause ends (default: mark for a sound device)", ACTIONS))
    .addOption(choice("--at-titles <action>", "where a stream's title changes (default: mark)", ACTIONS))
    .option("--pre-roll <time>", "begin so long before the start, from memory", within(0, 3600, time))
    .option("--start-on-signal", "wait for sound above the threshold")
    .option("--stop-after-silence <time>", "stop when the sound stays under the threshold so long", span)
    .option("--rearm", "after such a stop, wait for sound again")
    .option("--threshold <db>", "between silence and signal, in dBFS (default: -50)", within(-100, 0))
    .option("--stop-when-sound-is-lost", "do not go on with the picture alone");
  return addEncodingFlags(command);
}

/** Those of `inputOf` and `trimOf`. */
function addSourceFlags(command: Command): Command {
  return command
    .optionsGroup("Source:")
    .option("--sound <address>", "a sound device for a camera or the screen")
    .option("--no-sound", "keep only the picture")
    .option("--picture", "keep the picture, where a named source does not")
    .option("--no-picture", "keep only the sound")
    .option("--mix <address>", "a second sound device to add")
    .option("--channels <n>", "of a sound device", within(1, 64, count))
    .option("--input-rate <hz>", "of a sound device", within(1000, 768_000, hertz))
    .option("--input-bits <depth>", "of a sound device: 16, 24 or float", bits)
    .option("--input-size <WxH>", "of a camera or a capture card", size)
    .option("--input-fps <n>", "of a camera, a capture card or the screen", within(0.001, 1000))
    .option("--input-pixel-format <name>", "of a camera or a capture card")
    .option("--connector <name>", "of a capture card")
    .option("--sound-connector <name>", "of a capture card's sound")
    .option("--standard <name>", "of an analogue capture card, such as PAL")
    .option("--brightness <n>", "of a camera or a card, from -1 to 1", within(-1, 1))
    .option("--contrast <n>", "the same, from 0 to 3", within(0, 3))
    .option("--saturation <n>", "the same, from 0 to 3", within(0, 3))
    .option("--hue <degrees>", "the same, from -180 to 180", within(-180, 180))
    .addOption(choice("--timestamps <whose>", "the clock that times the frames", ["source", "clock"]))
    .addOption(choice("--priority <level>", "of the ffmpeg that reads it", ["normal", "above-normal", "high"]))
    .option("--stall <time>", "how long it may send nothing before it is opened again", within(0.1, 3600, time))
    .optionsGroup("Uncompressed sound:")
    .option("--gain <db>", "from -60 to 40", within(-60, 40))
    .option("--balance <n>", "from -1, only left, to 1", within(-1, 1))
    .addOption(choice("--routing <side>", "one side may feed both channels", ["stereo", "left", "right"]))
    .option("--mute", "record silence")
    .option("--remove-dc", "take away a steady offset")
    .option("--denoise", "reduce a microphone's steady noise and hum")
    .optionsGroup("Options:");
}

export function addRecordFlags(command: Command): Command {
  return addSourceFlags(addSettingFlags(command));
}

/** Only the keys whose flags were given, as with the two below. */
export function recordSettingsOf(flags: RecordFlags): RecordSettings {
  const { preset, mirror, name, overwrite, segmentMb, splitHours, reopenAtSplit, atPauses, atTitles } = flags;
  const { startOnSignal, rearm, stopWhenSoundIsLost, bufferMb, recipe, speed } = flags;
  const settings = {
    ...{ preset, mirror, name, overwrite, segmentMb, splitHours, reopenAtSplit, atPauses, atTitles },
    ...{ startOnSignal, rearm, stopWhenSoundIsLost, bufferMb, recipe, speed },
    encoding: said(encodingOf(flags)),
    folders: flags.output,
    minimumFreeMb: flags.minimumFree,
    warnFreeMb: flags.warnFree,
    durationSeconds: flags.duration,
    segmentSeconds: flags.segment,
    preRollSeconds: flags.preRoll,
    stopAfterSilenceSeconds: flags.stopAfterSilence,
    thresholdDb: flags.threshold,
  };
  return said(settings) ?? {};
}

export function inputOf(flags: RecordFlags): Input {
  const { sound, picture, mix, channels, connector, soundConnector, standard, timestamps, priority } = flags;
  const { brightness, contrast, saturation, hue, stall: stallSeconds } = flags;
  const { inputRate: rate, inputBits: bits, inputSize: size, inputFps: fps, inputPixelFormat: pixelFormat } = flags;
  const input = {
    ...{ sound, picture, mix, channels, connector, soundConnector, standard, timestamps, priority, stallSeconds },
    ...{ brightness, contrast, saturation, hue, rate, bits, size, fps, pixelFormat },
  };
  return said(input) ?? {};
}

export function trimOf({ gain, balance, routing, mute, removeDc, denoise }: RecordFlags): Trim {
  return said({ gainDb: gain, balance, routing, muted: mute, removeDc, denoise }) ?? {};
}
