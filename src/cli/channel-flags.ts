/** The options for all that a channel has beside how it records. */
import { resolve } from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import { TakeupError } from "../errors.ts";
import { withWholePaths } from "../jobs/recorder/whole-paths.ts";
import { said } from "../schedule/channels/amend.ts";
import type { ChannelSettings, Output, SnapshotSettings } from "../schedule/channels/channel.ts";
import { choice, count, decimal, time } from "./flag-values.ts";
import { addRecordFlags, inputOf, type RecordFlags, recordSettingsOf, trimOf } from "./record-flags.ts";

type AsTheyAre = "comment" | "group" | "favourite" | "zone" | "startUp" | "window" | "whenBusy" | "merge" | "sharedAs";

export interface ChannelFlags extends RecordFlags, Pick<ChannelSettings, AsTheyAre> {
  silenceAlarm?: number;
  keepDays?: number;
  mostDeletions?: number;
  keepFree?: number;
  moveTo?: string;
  snapshotFolder?: string;
  snapshotName?: string;
  snapshotFormat?: SnapshotSettings["format"];
  snapshotQuality?: number;
  send?: string[];
  sendPreset?: string;
  sendOn?: number | true;
  sendOff?: number | true;
}

function window(text: string): ChannelSettings["window"] {
  const ends = text.split(/[-–]/).map((end) =>
    end
      .trim()
      .replaceAll(".", ":")
      .replace(/^\d:/, "0$&")
      .replace(/^24(?=[:0]+$)/, "00"),
  );
  if (ends.length === 2 && ends.every((end) => /^\d\d(:\d\d){1,2}$/.test(end))) return { from: ends[0], to: ends[1] };
  throw new InvalidArgumentError("It takes two times of day, such as 09:30-10:15.");
}

const folder = (text: string) => resolve(text);

export function addChannelFlags(command: Command): Command {
  command
    .optionsGroup("Channel:")
    .option("--comment <text>", "a note of your own")
    .option("--group <text>", "a genre or a region")
    .option("--favourite", "give it a tile on the Record screen")
    .option("--zone <iana>", "the time zone of its names, hours and window")
    .addOption(choice("--start-up <mode>", "what it does when the server starts", ["closed", "standby", "record"]))
    .option("--window <from-to>", "record daily, such as 22:00-06:00", window)
    .addOption(choice("--when-busy <way>", "how a timer treats a recording that is under way", ["beside", "take-over"]))
    .option("--merge", "let its timers merge, whatever is set for all")
    .option("--no-merge", "keep them apart")
    .option("--silence-alarm <time>", "log a silence that lasts so long", time)
    .option("--shared-as <path>", "its first folder as other machines reach it")
    .optionsGroup("Keeping:")
    .option("--keep-days <n>", "delete what is older; 0 keeps everything", decimal)
    .option("--keep-free <gb>", "also delete the oldest while less than this is free", decimal)
    .option("--most-deletions <n>", "in each hour's clean-up; 0 is no limit", decimal)
    .option("--move-to <folder>", "move there, instead of deleting", folder)
    .optionsGroup("Snapshots:")
    .option("--snapshot-folder <folder>", "(default: where it records)", folder)
    .option("--snapshot-name <template>", "(default: that of its recordings)")
    .addOption(choice("--snapshot-format <ext>", "(default: jpg)", ["jpg", "png", "bmp"]))
    .option("--snapshot-quality <1-100>", "of a JPEG", count)
    .optionsGroup("Streaming out:")
    .option("--send <address>", "add an output; may be repeated", (text, earlier: string[] = []) => [...earlier, text])
    .option("--send-preset <name>", "the encoder preset of those")
    .option("--send-on [n]", "switch on the output of this number, or all", count)
    .option("--send-off [n]", "switch it off", count);
  return addRecordFlags(command);
}

function outputsOf(
  { send = [], sendPreset: preset, sendOn, sendOff }: ChannelFlags,
  before: Output[],
): Output[] | undefined {
  const refusal = (message: string) => new TakeupError(message, { cure: "Add one with --send.", wrongCall: true });
  if (preset !== undefined && send.length === 0) throw refusal("--send-preset names no output.");
  if (send.length === 0 && !sendOn && !sendOff) return undefined;
  const added = send.map((address) => ({ address, ...(preset && { preset }), isOn: true }));
  const outputs = [...before.filter(({ address }) => !send.includes(address)), ...added];
  const highest = Math.max(Number(sendOn ?? 0), Number(sendOff ?? 0));
  if (highest > outputs.length) throw refusal(`There is no output ${highest}.`);
  const isMeant = (which: ChannelFlags["sendOn"], n: number) => which === true || which === n + 1;
  return outputs.map((output, n) => ({ ...output, isOn: isMeant(sendOn, n) || (output.isOn && !isMeant(sendOff, n)) }));
}

/** Only the keys whose flags were given. `outputs` is the whole list. */
export function channelSettingsOf(flags: ChannelFlags, outputs: Output[] = []): Partial<ChannelSettings> {
  const { comment, group, favourite, zone, startUp, window, whenBusy, merge, sharedAs } = flags;
  const { keepDays: days, keepFree: freeGb, mostDeletions, moveTo } = flags;
  const { snapshotFolder: folder, snapshotName: name, snapshotFormat: format, snapshotQuality: quality } = flags;
  const settings = {
    ...{ comment, group, favourite, zone, startUp, window, whenBusy, merge, sharedAs },
    silenceAlarmSeconds: flags.silenceAlarm,
    input: said(inputOf(flags)),
    trim: said(trimOf(flags)),
    record: said(withWholePaths(recordSettingsOf(flags))),
    retention: said({ days, freeGb, mostDeletions, moveTo }),
    snapshots: said({ folder, name, format, quality }),
    outputs: outputsOf(flags, outputs),
  };
  return said(settings) ?? {};
}
