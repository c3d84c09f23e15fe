import { type Command, InvalidArgumentError } from "commander";
import { TakeupError } from "../../../errors.ts";
import { withWholePaths } from "../../../jobs/recorder/whole-paths.ts";
import type { RecordSettings } from "../../../schedule/channels/settings.ts";
import type { Timer, TimerChange, Trigger } from "../../../schedule/timers/timer.ts";
import type { Library } from "../../../store/library.ts";
import { choice, within } from "../../flag-values.ts";
import { addSettingFlags, type RecordFlags, recordSettingsOf } from "../../record-flags.ts";
import { type JsonFlag, print, subcommand, withLibrary } from "../library/with-library.ts";
import { describeTimers, TIMER, warnIfNobodyFires } from "./show.ts";

type Texts = "channel" | "title" | "description" | "start" | "end" | "zone" | "repeat";

interface TimerFlags extends JsonFlag, Omit<RecordFlags, "priority">, Partial<Record<Texts, string>> {
  before?: number;
  after?: number;
  priority?: number;
  trigger?: Trigger;
  off?: boolean;
  unset?: (keyof typeof UNSETTABLE)[];
}

/** The keys of a timer, by their flags. */
const UNSETTABLE = {
  description: "description",
  repeat: "repeat",
  before: "beforeMinutes",
  after: "afterMinutes",
  priority: "priority",
  trigger: "trigger",
  settings: "record",
  group: "group",
} as const;

const minutes = within(0, 24 * 60);

const ALWAYS = { start: "00:00", end: "24:00", repeat: "daily" };

function trigger(text: string): Trigger {
  const [, number, event, action = "start"] = /^([1-8]):(open|close)(?::(start|stop))?$/.exec(text.toLowerCase()) ?? [];
  if (!number)
    throw new InvalidArgumentError("It takes 1 to 8, open or close, and start or stop, as in 1:close:start.");
  return { number: Number(number), event, action } as Trigger;
}

function withTimerFlags(command: Command): Command {
  command
    .option("--channel <name>", "the source to record")
    .option("--title <text>", "for the list, the files' names and their tags")
    .option("--description <text>", "a note of your own")
    .option("--start <time>", "ISO 8601, a time of day, or now")
    .option("--end <time>", "the same, or a length such as +1:30:00; one before the start is on the next day")
    .option("--zone <iana>", "of its times and repeats (default: the channel's, or this machine's)")
    .option("--repeat <rule>", "daily, weekly, weekdays, days such as mon,wed, or an RRULE")
    .option("--before <minutes>", "padding, in place of the rules", minutes)
    .option("--after <minutes>", "the same at the end", minutes)
    .option("--priority <n>", "from -100 to 100; the higher wins a conflict", within(-100, 100))
    .option("--trigger <n:event:action>", "such as 1:close:start; its times then only say when it listens", trigger);
  return addSettingFlags(command);
}

async function recordOf({ priority: _, ...flags }: TimerFlags): Promise<RecordSettings> {
  const settings = recordSettingsOf(flags);
  // A recipe that cannot be read is better refused now than found out after the programme.
  if (settings.recipe) await (await import("../../../jobs/recipes/load.ts")).loadRecipe(settings.recipe);
  return withWholePaths(settings);
}

function keysOf(flags: TimerFlags) {
  const { channel, title, description, start, end, zone, repeat, priority, trigger, before, after } = flags;
  return {
    channel,
    title,
    description,
    start,
    end,
    zone,
    repeat,
    priority,
    trigger,
    beforeMinutes: before,
    afterMinutes: after,
  };
}

async function report(flags: JsonFlag, library: Library, timer: Timer): Promise<void> {
  const agenda = await import("../../../jobs/timers/agenda.ts");
  const { warnings } = (await import("../../../jobs/timers/forecast.ts")).forecast(library, timer, Date.now());
  const [info] = agenda.describeTimers(library, Date.now(), [timer]);
  print(flags, { ...info, warnings }, () => describeTimers([info]));
  for (const warning of warnings) console.error(`Warning: ${warning}`);
  if (info.next) await warnIfNobodyFires(library);
}

function required(value: string | undefined, flag: string): string {
  if (value !== undefined) return value;
  throw new TakeupError(`A timer needs ${flag}.`, { cure: "See `takeup timers add --help`.", wrongCall: true });
}

export function addCommand(): Command {
  const command = subcommand("add", "Add a timer").option("--off", "keep it switched off for now");
  return withTimerFlags(command).action(async (given: TimerFlags) => {
    const flags = given.trigger && given.start === undefined ? { ...ALWAYS, ...given } : given;
    const record = await recordOf(flags);
    const length = record.durationSeconds ?? (record.stopAfterSilenceSeconds && "24:00:00");
    const channel = required(flags.channel, "--channel");
    const start = required(flags.start, "--start");
    const end = required(flags.end ?? (length ? `+${length}` : undefined), "--end");
    const draft = { ...keysOf(flags), channel, title: flags.title ?? channel, start, end, record, enabled: !flags.off };
    const { addTimer, checkFormat } = await import("../../../jobs/timers/edit.ts");
    await withLibrary(async (library) => {
      await checkFormat(library, channel, record);
      await report(flags, library, addTimer(library, draft, Date.now()));
    });
  });
}

export function changeCommand(): Command {
  const command = subcommand("change", "Change a timer, even while it records")
    .argument("<timer>", TIMER)
    .addOption(choice("--unset <what...>", "take these away", Object.keys(UNSETTABLE)));
  return withTimerFlags(command).action(async (named: string, flags: TimerFlags) => {
    const { changeTimer, checkFormat, findTimer } = await import("../../../jobs/timers/edit.ts");
    const { layerEncodings } = await import("../../../schedule/channels/layer-encodings.ts");
    const settings = await recordOf(flags);
    await withLibrary(async (library) => {
      const { id, channel, record } = findTimer(library, named);
      const change: TimerChange = { ...keysOf(flags) };
      for (const flag of flags.unset ?? []) change[UNSETTABLE[flag]] ??= null;
      const kept = change.record === null ? {} : record;
      const encoding = settings.encoding && { encoding: layerEncodings(kept?.encoding ?? {}, settings.encoding) };
      change.record = { ...kept, ...settings, ...encoding };
      await checkFormat(library, change.channel ?? channel, change.record);
      await report(flags, library, changeTimer(library, id, change, Date.now()));
    });
  });
}
