import type { LogEntry } from "./clip.ts";

/** One line with tabs between the time, the kind, the channel and the message. An ended span has its end's time. */
export function logLine({ at, end, kind, channel = "", message }: LogEntry): string {
  return [end ?? at, kind, channel, message].map((field) => field.replace(/\p{Cc}+/gu, " ")).join("\t");
}
