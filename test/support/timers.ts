import { localText } from "../../src/schedule/clock.ts";
import { plan } from "../../src/schedule/timers/plan.ts";
import { settleTimer } from "../../src/schedule/timers/settle.ts";
import { DEFAULT_RULES } from "../../src/schedule/timers/timer.ts";

let count = 0;

/** A timer in UTC. A start that is only a time is on Monday, 5 January 2026. */
export function timer(title, start, end, more = {}) {
  const draft = { channel: "One", title, start: start.length > 8 ? start : `2026-01-05T${start}`, end, ...more };
  return { ...settleTimer(draft, "UTC", 0), id: `timer-${count++}`, changed: "2000-01-01T00:00:00.000Z" };
}

/** Channels such as `A1` and `A2` share a multiplex, which their first letter names. */
export function tuner(name, channels) {
  return { name, serves: new Map(channels.map((channel) => [channel, { multiplex: channel[0], source: name }])) };
}

export function span(from, to) {
  return { startMs: Date.parse(`${from}Z`), endMs: Date.parse(`${to}Z`) };
}

/** By default each channel has a receiver of its own. */
export function planOf(
  timers,
  { within = span("2000-01-01T00:00", "2030-01-01T00:00"), receivers, merges, ...rules } = {},
) {
  const own = [...new Set(timers.map(({ channel }) => channel))].map((channel) => tuner(channel, [channel]));
  return plan({ timers, rules: { ...DEFAULT_RULES, ...rules }, merges, receivers: receivers ?? own }, within);
}

export function hours({ startMs, endMs }) {
  return [startMs, endMs].map((ms) => localText(ms, "UTC").slice(11, 16)).join("-");
}

/** Such as `A 20:00-21:00`, with all that is recorded of each booking. */
export function lines(planned) {
  return planned.map(({ title, parts }) => [title, ...parts.map(hours)].join(" "));
}
