import { type Command, InvalidArgumentError } from "commander";
import { LOG_KINDS, type LogEntry } from "../../schedule/archive/clip.ts";
import { clockText, parseClockTime } from "../../schedule/clock.ts";
import { count } from "../flag-values.ts";
import { table } from "../table.ts";
import { type JsonFlag, print, subcommand, withLibrary } from "./library/with-library.ts";

interface Flags extends JsonFlag {
  channel?: string;
  kinds?: LogEntry["kind"][];
  from?: number;
  to?: number;
  limit?: number;
}

const USUAL_LIMIT = 100;

function kinds(text: string): LogEntry["kind"][] {
  const found = text.split(",").map((word) => LOG_KINDS.find((kind) => kind === word.trim().toLowerCase()));
  if (found.every((kind) => kind !== undefined)) return found;
  throw new InvalidArgumentError(`It takes any of ${LOG_KINDS.join(",")}.`);
}

function describe(entries: LogEntry[]): string {
  const row = ({ at, kind, channel = "", message }: LogEntry) =>
    [clockText(Date.parse(at)), kind, channel, message].map((text) => text.replace(/\p{Cc}+/gu, " "));
  return entries.length > 0 ? table(entries.map(row)) : "The log has no such entry.";
}

export function logCommand(): Command {
  const instant = (text: string) => parseClockTime(text);
  return subcommand("log", "Show what the recorder did and met, the latest last")
    .option("--channel <name>", "only this one's")
    .option("--kinds <list>", "such as gap,silence,failure", kinds)
    .option("--from <time>", "such as 2026-01-05T20:00", instant)
    .option("--to <time>", "the same", instant)
    .option("--limit <n>", `the latest so many (default: ${USUAL_LIMIT}, or all with --from)`, count)
    .action(async (flags: Flags) => {
      const { channel, from: fromMs, to: toMs, limit = fromMs === undefined ? USUAL_LIMIT : undefined } = flags;
      const entries = await withLibrary(({ channels, log }) =>
        log.list({
          channel: channel && (channels.find(channel)?.name ?? channel),
          kinds: flags.kinds,
          fromMs,
          toMs,
          limit,
        }),
      );
      print(flags, entries.reverse(), describe);
    });
}
