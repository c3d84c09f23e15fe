/** Bookings as a user reads them: with what is foreseen or what happened. */
import { type Member, settingsKey } from "../../schedule/timers/bookings.ts";
import { coveredMs, hull, lengthMs, type Period, spanOf } from "../../schedule/timers/period.ts";
import type { Planned } from "../../schedule/timers/plan.ts";
import type { Entry, MemberInfo, State } from "../../schedule/timers/records.ts";
import type { Report } from "../../schedule/timers/report.ts";
import type { Timer } from "../../schedule/timers/timer.ts";
import { conflictText } from "../../schedule/timers/words.ts";
import type { Library } from "../../store/library.ts";
import { expectedBytesPerSecond } from "./expected-size.ts";

type Standing = Pick<MemberInfo, "state" | "note">;

function foreseen({ programme }: Member, booking: Planned): Standing {
  if (booking.source === undefined) return { state: "never", note: `The channel "${booking.channel}" has no source.` };
  const recordedMs = coveredMs(programme, booking.parts);
  if (recordedMs === lengthMs(programme)) return { state: "waiting" };
  return { state: recordedMs > 0 ? "in-part" : "never", note: conflictText(booking) };
}

function stateOfAll(members: MemberInfo[]): State {
  const states = new Set(members.map(({ state }) => state));
  if (states.size > 1) states.delete("past");
  if (states.size === 1) return [...states][0];
  if (states.has("recording")) return "recording";
  if (states.has("in-part") || states.has("never")) return "in-part";
  return states.has("waiting") ? "waiting" : "partial";
}

export class Entries {
  readonly #library: Library;
  readonly #nowMs: number;
  readonly #rates = new Map<string, number | undefined>();

  constructor(library: Library, nowMs: number) {
    this.#library = library;
    this.#nowMs = nowMs;
  }

  ofBooking(booking: Planned): Entry {
    const { channel, title, parts } = booking;
    const members = booking.members.map((member) => {
      const report = this.#reportOf(member);
      const standing = foreseen(member, booking);
      if (report?.isStopped) standing.state = "stopped";
      else if (report && this.#isUnderWay(report, booking)) standing.state = "recording";
      else if (member.programme.endMs <= this.#nowMs) return this.#member(member, { state: "past" }, report);
      return this.#member(member, standing, report);
    });
    const rate = booking.endMs > this.#nowMs && parts.length > 0 ? this.#rateOf(booking.members[0].timer) : undefined;
    return {
      channel,
      title,
      ...spanOf(parts.length > 0 ? hull(parts) : booking),
      source: parts.length > 0 ? (booking.source ?? null) : null,
      state: stateOfAll(members),
      note: members.find(({ note }) => note)?.note,
      parts: parts.map(spanOf),
      conflicts: booking.conflicts.map((other) => ({ channel: other.channel, title: other.title, ...spanOf(other) })),
      members,
      expectedBytes: rate && Math.round((rate * coveredMs(booking, parts)) / 1000),
    };
  }

  /** A time that is not in the plan. */
  ofUnplanned(timer: Timer, programme: Period, state: State): Entry {
    const unpadded = { ...programme, programme, timer };
    const member = this.#member(unpadded, { state }, this.#reportOf(unpadded));
    // A trigger may fire again, whatever it has recorded already.
    if (timer.deleted || (timer.trigger && programme.endMs > this.#nowMs)) member.state = state;
    const { title, start, end, note } = member;
    const entry = { channel: timer.channel, title, start, end, source: null, state: member.state, note };
    return { ...entry, parts: [], conflicts: [], members: [member] };
  }

  /** A take that has no file yet is waiting for its source. */
  #isUnderWay({ bookings, outcome }: Report, { parts }: Planned): boolean {
    if (outcome || bookings.length === 0) return false;
    const clips = this.#library.clips.list({ booking: bookings.at(-1) });
    if (clips.length > 0) return clips.some(({ state }) => state === "open");
    return parts.some(({ startMs, endMs }) => startMs <= this.#nowMs && this.#nowMs < endMs);
  }

  #reportOf({ timer, programme, startMs }: Member): Report | undefined {
    return startMs > this.#nowMs ? undefined : this.#library.timers.report(timer.id, programme.startMs);
  }

  #member(member: Member, { state, note }: Standing, report?: Report): MemberInfo {
    const clips = report?.bookings.flatMap((booking) => this.#library.clips.list({ booking })) ?? [];
    const outcome = member.programme.endMs <= this.#nowMs ? report?.outcome : undefined;
    return {
      timer: member.timer.id,
      title: member.timer.title,
      ...spanOf(member.programme),
      padded: spanOf(member),
      state: outcome ?? state,
      note: outcome ? report?.note : (report?.note ?? note),
      clips: clips.map(({ id, path, start, seconds, bytes }) => ({ id, path, start, seconds, bytes })),
    };
  }

  #rateOf(timer: Timer): number | undefined {
    const key = `${timer.channel}\n${settingsKey(timer)}`;
    if (!this.#rates.has(key)) this.#rates.set(key, expectedBytesPerSecond(this.#library, timer));
    return this.#rates.get(key);
  }
}
