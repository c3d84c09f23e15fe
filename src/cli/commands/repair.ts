import { Command, InvalidArgumentError, Option } from "commander";
import { parseTime } from "../../dsp/time.ts";
import { within } from "../flag-values.ts";
import { type OutputFlags, outputOption, withOutputFlags } from "../flags.ts";
import type { RepairFlags } from "../repair-step.ts";
import { runJob } from "../run-job.ts";
import { describeResult } from "../summary.ts";

const USUAL_LIKENESS_PERCENT = "70";

const EXAMPLES = `
Modes that rebuild a span (see \`takeup effects repair\`):
  auto, click, noisy-click, thump:cycles=N, spectral, lift

Modes of retouch, which also take the options under that heading:
  interpolate:synthesis=%,gain=DB    rebuild the region from its wings
  repair:gain=DB                     change only the sound that stands out in it
  cleanse                            keep what is like the sound around it
  erase:tilt=both|time|frequency|none
                                     replace it with the background
  patch:match=on|off                 replace it with the sound at --shift
  copy:gain=DB,base=DB               put its sound at --shift
  volume:inner=DB,outer=DB           change its level, and that of the rest
  declick:model=general|noisy        redraw the waveform across a click
  dethump:cycles=N                   take out a low thud

A label with frequencies limits the repair to that band. Examples:
  takeup repair concert.wav -o mended.wav --labels coughs.txt
  takeup repair talk.wav -o mended.wav --labels beep.txt --mode repair --similar --marks beeps.txt
  takeup repair take.wav -o mended.wav --labels squeak.txt --mode patch:match=on --shift -2.4`;

/** Also `.5` and `2e3`. */
const anyNumber = (text: string) => (text.trim() === "" ? Number.NaN : Number(text.replace(",", ".")));

function signedTime(text: string): number {
  const seconds = parseTime(text.replace(/^[-+]/, ""));
  if (seconds === undefined) throw new InvalidArgumentError("It takes a time, with a minus for earlier.");
  return text.startsWith("-") ? -seconds : seconds;
}

function channelList(text: string): number[] {
  if (!/^[1-9]\d*(,[1-9]\d*)*$/.test(text)) throw new InvalidArgumentError("It takes numbers from 1, such as 1,2.");
  return text.split(",").map((channel) => Number(channel) - 1);
}

export function repairCommand(): Command {
  const command = new Command("repair")
    .description("Rebuild or retouch the spans that a label file marks")
    .argument("<input>", "a sound file or a video")
    .addOption(outputOption().makeOptionMandatory())
    .requiredOption("--labels <file>", "labels as Audacity exports them")
    .option("--mode <mode[:key=value,…]>", "what to do there (default: auto, or interpolate with a retouch option)")
    .optionsGroup("Retouch:")
    .addOption(
      new Option("--similar [percent]", "also treat the places that are this like a label")
        .preset(USUAL_LIKENESS_PERCENT)
        .argParser(within(30, 100, anyNumber)),
    )
    .option("--channels <list>", "the channels to treat, from 1 (default: all)", channelList)
    .option("--before <seconds>", "the wing before each label", within(0, 5, anyNumber))
    .option(
      "--after <seconds>",
      "the wing after each label (default: as the other, or both by its length)",
      within(0, 5, anyNumber),
    )
    .option("--shift <time>", "from a label to the source of a patch or the destination of a copy", signedTime)
    .option("--shift-hz <hz>", "the same in frequency, keeping the width", within(-384_000, 384_000, anyNumber))
    .option("--shift-semitones <n>", "the same in pitch, keeping harmonics", within(-96, 96, anyNumber))
    .addHelpText("after", EXAMPLES);
  return withOutputFlags(command).action((input: string, flags: OutputFlags & RepairFlags) =>
    runJob(
      flags,
      async (job) => {
        const [{ processFile }, { repairStep }] = await Promise.all([
          import("../../jobs/process.ts"),
          import("../repair-step.ts"),
        ]);
        return processFile(input, flags.output, { ...flags, ...job, steps: [repairStep(flags)] });
      },
      describeResult,
    ),
  );
}
