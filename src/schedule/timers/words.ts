import { DAY_MS, localText, wallOf, weekdayOf } from "../clock.ts";
import type { Answer, Span, State } from "./records.ts";
import type { PaddingRule, Trigger } from "./timer.ts";
import { WEEKDAY_NAMES, weekdaysText } from "./weekdays.ts";

const MOST_NAMED = 3;

export const STATE_NAMES: Record<State, string> = {
  waiting: "Waiting",
  "in-part": "Only in part",
  never: "Will not record",
  recording: "Recording",
  stopped: "Stopped",
  done: "Done",
  partial: "Done in part",
  missed: "Missed",
  past: "Past",
  listening: "On a trigger",
  disabled: "Off",
  skipped: "Skipped",
  deleted: "Deleted",
};

export function conflictText({ conflicts }: { conflicts: { title: string; channel: string }[] }): string {
  const names = conflicts.slice(0, MOST_NAMED).map(({ title, channel }) => `"${title}" on ${channel}`);
  const more = conflicts.length - names.length;
  return `It conflicts with ${new Intl.ListFormat("en").format(more > 0 ? [...names, `${more} more`] : names)}.`;
}

/** As `20:15`, with seconds only where there are some. */
export function hourText(ms: number, zone?: string): string {
  return localText(ms, zone).slice(11).replace(/:00$/, "");
}

/** As `Mon 2026-01-05`. */
function dayText(ms: number, zone?: string): string {
  const weekday = WEEKDAY_NAMES[weekdayOf(wallOf(ms, zone)) - 1].slice(0, 3);
  return `${weekday} ${localText(ms, zone).slice(0, 10)}`;
}

export function whenText(ms: number, zone?: string): string {
  return `${dayText(ms, zone)} ${hourText(ms, zone)}`;
}

/** As `20:15-21:00`, or with the end's date where that is a day or more later. */
export function hoursText({ start, end }: Span, zone?: string): string {
  const [startMs, endMs] = [Date.parse(start), Date.parse(end)];
  return `${hourText(startMs, zone)}–${(endMs - startMs > DAY_MS ? whenText : hourText)(endMs, zone)}`;
}

export function timesText(span: Span, zone?: string): string {
  return `${dayText(Date.parse(span.start), zone)} ${hoursText(span, zone)}`;
}

export function triggerText({ number, event, action }: Trigger): string {
  const when = event === "close" ? `when trigger ${number} closes` : `when trigger ${number} opens`;
  return action === "start" ? `starts ${when}` : `stops ${when}`;
}

export function paddingText({ channel, weekdays, from, to, beforeMinutes, afterMinutes }: PaddingRule): string {
  const hours = (from ?? to) && `${from ?? "00:00"} to ${to ?? "24:00"}`;
  const where = [channel ?? "all channels", weekdays && weekdaysText(weekdays), hours].filter(Boolean).join(", ");
  return `${beforeMinutes} min before and ${afterMinutes} after, on ${where}`;
}

export function answersText(answers: Answer[]): string {
  function line({ title, channel, action, failure }: Answer): string {
    const done =
      action === "start" ? `"${title}" starts recording on ${channel}.` : `"${title}" stops recording on ${channel}.`;
    const failed =
      action === "start"
        ? `"${title}" could not start recording on ${channel}.`
        : `"${title}" could not stop recording on ${channel}.`;
    return failure ? failed : done;
  }
  return answers.map(line).join("\n") || "No timer is listening for that now.";
}
