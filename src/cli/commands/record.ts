import { Command } from "commander";
import { withJobFlags } from "../flags.ts";
import { addRecordFlags } from "../record-flags.ts";
import type { RecordCommandFlags } from "../record-run.ts";

const EXAMPLES = `
In a terminal: space pauses, m sets a mark, s begins a new file, and q or Ctrl-C stops.

Placeholders: {utc} {channel} {title} {artist} {user}, {date} {time} {year} {month} {day} {hour} {minute} {second},
{part} {split} {counter} {next}. {part:3} pads with zeros, and / makes folders.

Examples:
  takeup record default: -o records --start-on-signal --stop-after-silence 16 --recipe vinyl
  takeup record https://radio.example/live.mp3 -o radio --split-hours all
  takeup record camera: -o talks --start 2030-05-01T19:00 --duration 1:30:00
  arecord -f cd | takeup record - -o takes --format flac`;

export function recordCommand(): Command {
  const command = new Command("record")
    .description("Record a device, a stream or standard input")
    .argument("<source>", "a URL, a device, a named source, or - for standard input")
    .option("--title <text>", "for names and tags")
    .option("--start <time>", "wait for this time of the clock, in ISO 8601")
    .option("--until <time>", "stop at this time of the clock")
    .option("--zone <iana>", "of those times, of hours and of names (default: this machine's)")
    .option("--stream <address>", "stream there meanwhile; may be repeated", (address, earlier: string[] = []) => [
      ...earlier,
      address,
    ])
    .addHelpText("after", EXAMPLES);
  return withJobFlags(addRecordFlags(command)).action(async (source: string, flags: RecordCommandFlags) =>
    (await import("../record-run.ts")).runRecord(source, flags),
  );
}
