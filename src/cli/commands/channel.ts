import { setTimeout as sleep } from "node:timers/promises";
import { Argument, Command } from "commander";
import { parseTime } from "../../dsp/time.ts";
import { TakeupError } from "../../errors.ts";
import { withWholePaths } from "../../jobs/recorder/whole-paths.ts";
import type { Channel } from "../../schedule/channels/channel.ts";
import type { ChannelStatus, RecorderStatus } from "../../schedule/channels/status.ts";
import { time } from "../flag-values.ts";
import { addSettingFlags, type RecordFlags, recordSettingsOf } from "../record-flags.ts";
import { findServer, type RunningServer, type ServerFlag, serverOption } from "../running-server.ts";
import { type JsonFlag, print } from "./library/with-library.ts";

interface Flags extends RecordFlags, ServerFlag, JsonFlag {
  title?: string;
  take?: string;
  discard?: boolean;
  delay?: number;
}

const OF_ONE_TAKE = ["pause", "resume", "stop", "split", "mark", "limit"];
const VERBS = [
  "start",
  ...OF_ONE_TAKE,
  "restart",
  "retake",
  "snapshot",
  "standby",
  "close",
  "reset-drops",
  "count-from",
];

const HELP = `
Examples:
  takeup channel                                    what all are doing
  takeup channel Deck start --title "Side A" --recipe vinyl
  takeup channel Deck mark "Second song"
  takeup channel Deck limit 45:00                   or: limit none
  takeup channel Deck stop --discard
  takeup channel Camera snapshot png --delay 3`;

function refusal(message: string): TakeupError {
  return new TakeupError(message, { cure: "`takeup channel --help` has examples.", wrongCall: true });
}

function valueKeys(verb: string, value: string | undefined): object {
  if (verb === "mark") return { label: value };
  if (verb === "snapshot") return { format: value?.toLowerCase() };
  if (verb !== "limit" && verb !== "count-from") {
    if (value === undefined) return {};
    throw refusal(`${verb} takes nothing after it.`);
  }
  if (value === undefined) throw refusal(`${verb} needs ${verb === "limit" ? "a time, or none" : "a number"}.`);
  if (verb === "count-from") {
    if (/^\d+$/.test(value)) return { next: Number(value) };
    throw refusal(`"${value}" is no whole number.`);
  }
  const durationSeconds = value === "none" ? null : parseTime(value);
  if (durationSeconds === undefined) throw refusal(`"${value}" is no time.`);
  return { durationSeconds };
}

/** The server checks the values. */
function orderOf(verb: string, value: string | undefined, flags: Flags): object {
  const { title, take, discard } = flags;
  const { name, ...rest } = withWholePaths(recordSettingsOf(flags));
  const begins = verb === "start" || verb === "restart";
  const isNamed = begins || verb === "snapshot";
  if ((!begins && (title !== undefined || Object.keys(rest).length > 0)) || (!isNamed && name !== undefined)) {
    throw refusal("A title and the recording's settings go only with start and restart.");
  }
  if (discard && verb !== "stop") throw refusal("--discard goes only with stop.");
  if (take !== undefined && !OF_ONE_TAKE.includes(verb))
    throw refusal(`--take goes only with ${OF_ONE_TAKE.join(", ")}.`);
  const own = begins ? { title, settings: { ...rest, name } } : { name };
  return { verb, take, discard, ...own, ...valueKeys(verb, value) };
}

async function showAll(server: RunningServer, flags: Flags): Promise<void> {
  const [status, channels] = await Promise.all([
    server.call<RecorderStatus>("/recorder"),
    server.call<Channel[]>("/channels"),
  ]);
  const { describeRecorder } = await import("../channel-status.ts");
  print(flags, status, () => describeRecorder(status, channels));
}

async function run(name: string | undefined, verb: string | undefined, value: string | undefined, flags: Flags) {
  const order = verb === undefined ? undefined : orderOf(verb, value, flags);
  const server = await findServer(flags);
  if (name === undefined) return showAll(server, flags);
  const channel = await server.call<Channel>(`/channels/${encodeURIComponent(name)}`);
  if (flags.delay) await sleep(1000 * flags.delay);
  const status = await server.call<ChannelStatus>(`/channels/${channel.id}/${order ? "orders" : "status"}`, order);
  const { describeChannel } = await import("../channel-status.ts");
  print(flags, status, () => (verb === "snapshot" ? `${status.snapshot}` : describeChannel(status, channel.name)));
}

export function channelCommand(): Command {
  const command = new Command("channel")
    .description("Show the running server's channels, or give one an order")
    .argument("[name]", "its name, or its id")
    .addArgument(new Argument("[verb]").choices(VERBS))
    .argument("[value]", "a mark's label, a limit, a snapshot's format, or the number to count from")
    .option("--title <text>", "of the recording")
    .option("--take <id>", "only this one, where several are under way")
    .option("--discard", "with stop: delete what was recorded")
    .option("--delay <time>", "wait so long first", time)
    .option("--json", "print the status as JSON")
    .addOption(serverOption());
  return addSettingFlags(command).addHelpText("after", HELP).action(run);
}
