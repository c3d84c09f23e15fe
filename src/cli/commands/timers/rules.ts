import { type Command, InvalidArgumentError } from "commander";
import { TakeupError } from "../../../errors.ts";
import type { PaddingRule, TimerRules } from "../../../schedule/timers/timer.ts";
import { parseWeekdays } from "../../../schedule/timers/weekdays.ts";
import { paddingText } from "../../../schedule/timers/words.ts";
import { count, decimal } from "../../flag-values.ts";
import { table } from "../../table.ts";
import { type JsonFlag, print, subcommand, withLibrary } from "../library/with-library.ts";

interface PaddingFlags extends JsonFlag, Pick<PaddingRule, "channel" | "from" | "to"> {
  days?: number[];
  before?: number;
  after?: number;
  remove?: number;
}

function weekdays(text: string): number[] {
  const days = parseWeekdays(text);
  if (!days) throw new InvalidArgumentError("It takes days such as mon,wed, fri-sun or weekdays.");
  return days;
}

async function changeRules(change: (rules: TimerRules) => Partial<TimerRules>): Promise<TimerRules> {
  const { checked } = await import("../../../media/json.ts");
  const { timerRulesSchema } = await import("../../../schedule/timers/timer.ts");
  return withLibrary(({ timers, together }) =>
    together(() =>
      timers.changeRules(checked(timerRulesSchema.partial(), change(timers.rules()), "The rules", "See --help.")),
    ),
  );
}

/** A rule for the same channel and times is changed, not added again. */
function withRule(
  rules: PaddingRule[],
  { channel, days, from, to, before, after, remove }: PaddingFlags,
): PaddingRule[] {
  if (remove !== undefined) {
    if (remove <= rules.length) return rules.toSpliced(remove - 1, 1);
    throw new TakeupError(`There is no padding rule ${remove}.`, {
      cure: "`takeup timers padding` numbers them.",
      wrongCall: true,
    });
  }
  if (before === undefined && after === undefined) {
    if ((channel ?? days ?? from ?? to) === undefined) return rules;
    throw new TakeupError("A padding rule needs --before or --after.", { wrongCall: true });
  }
  const scope = {
    channel,
    weekdays: days,
    from: from?.replace(/^\d:/, "0$&"),
    to: to?.replace(/^\d:/, "0$&").replace("24:00", "00:00"),
  };
  const keyOf = ({ channel, weekdays, from, to }: Partial<PaddingRule>) =>
    JSON.stringify([channel, weekdays, from, to]);
  const same = rules.find((rule) => keyOf(rule) === keyOf(scope));
  const rule = {
    ...scope,
    beforeMinutes: before ?? same?.beforeMinutes ?? 0,
    afterMinutes: after ?? same?.afterMinutes ?? 0,
  };
  return same ? rules.with(rules.indexOf(same), rule) : [...rules, rule];
}

function describePadding(rules: PaddingRule[]): string {
  return table(rules.map((rule, index) => [`${index + 1}`, paddingText(rule)])) || "There is no padding.";
}

export function paddingCommand(): Command {
  return subcommand("padding", "List the padding rules, or set one; the largest that applies is used")
    .option("--before <minutes>", "start so much earlier", decimal)
    .option("--after <minutes>", "end so much later", decimal)
    .option("--channel <name>", "only on this channel")
    .option("--days <days>", "only on these, such as mon,wed or weekends", weekdays)
    .option("--from <hh:mm>", "only for programmes that start from this time")
    .option("--to <hh:mm>", "and before this one, which may be after midnight")
    .option("--remove <number>", "delete the rule of this number", count)
    .action(async (flags: PaddingFlags) => {
      const { padding } = await changeRules((rules) => ({ padding: withRule(rules.padding, flags) }));
      print(flags, padding, describePadding);
    });
}

function describeRules({ armed, merge, separator, longestTitle, keepDays, padding }: TimerRules): string {
  return table([
    ["Timers", armed ? "armed" : "disarmed"],
    ["Merging", `${merge ? "on" : "off"}; titles are joined by "${separator}", up to ${longestTitle} characters`],
    ["Past timers stay", keepDays === 0 ? "for ever" : `${keepDays} days`],
    ...padding.map((rule) => ["Padding", paddingText(rule)]),
  ]);
}

export function rulesCommand(): Command {
  return subcommand("rules", "Show or set how timers merge, and how long past ones stay")
    .option("--merge", "timers that touch on one channel become one recording (the default)")
    .option("--no-merge", "each timer has its own recording")
    .option("--separator <text>", "between the titles of merged timers")
    .option("--longest-title <n>", "of merged timers, in characters", count)
    .option("--keep-days <n>", "for past and deleted timers; 0 is for ever", decimal)
    .action(async ({ json, ...change }: JsonFlag & Partial<TimerRules>) => {
      print({ json }, await changeRules(() => change), describeRules);
    });
}

export function armCommands(): Command[] {
  const command = (name: string, description: string, armed: boolean) =>
    subcommand(name, description).action(async (flags: JsonFlag) =>
      print(flags, await changeRules(() => ({ armed })), describeRules),
    );
  return [
    command("arm", "Let the timers record again", true),
    command("disarm", "Keep all timers from recording", false),
  ];
}
