import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { scratchFolder } from "../../../test/support/files.ts";
import { scratchLibrary } from "../../../test/support/library.ts";
import { hours, span } from "../../../test/support/timers.ts";
import { TakeupError } from "../../errors.ts";
import { isoOf } from "../../schedule/clock.ts";
import { agendaOf, comingEntries, pastEntries } from "./agenda.ts";
import { actOn, addTimer, changeTimer, skipTime } from "./edit.ts";
import { forecast } from "./forecast.ts";
import { Scheduler } from "./scheduler.ts";

const at = scratchFolder();
/** A time of day is on Monday, 5 January 2026. */
const msOf = (time) => Date.parse(`2026-01-${time.includes("T") ? time : `05T${time}`}Z`);

beforeEach(() => vi.useFakeTimers({ now: msOf("12:00") }));
afterEach(() => vi.useRealTimers());

/** A take on the clock that the test sets, which leaves a clip of what it would have recorded. */
function pretendTake(library, channel, order) {
  const startMs = order.fromMs ?? Date.now();
  const take = { channel, order, startMs, endMs: order.untilMs, marks: [], isOver: false };
  take.ended = new Promise((resolve) => {
    take.stop = async (error) => {
      if (take.isOver) return;
      Object.assign(take, { isOver: true, endMs: Math.min(take.endMs ?? Date.now(), Date.now()) });
      const [start, end, seconds] = [isoOf(startMs), isoOf(take.endMs), (take.endMs - startMs) / 1000];
      const clip = {
        id: order.booking,
        channel,
        take: "take",
        booking: order.booking,
        start,
        end,
        seconds,
        signal: {},
      };
      const runs = [{ at: start, offsetSeconds: 0 }];
      if (seconds > 0)
        library.clips.add({ ...clip, bytes: seconds * 1000, runs, state: "done" }, { encoding: {} }, "test");
      resolve({ error, seconds });
    };
  });
  take.endAt = (endMs) => Object.assign(take, { endMs });
  take.mark = (label) => take.marks.push(label);
  take.status = () => ({ state: take.isOver ? "ended" : "recording", booking: order.booking });
  return take;
}

function station() {
  const library = scratchLibrary(at, () => Date.now());
  for (const name of ["One", "Two"]) library.channels.add({ name, address: "browser:desk", zone: "UTC" });
  const [takes, log] = [[], []];
  const controls = {
    start: vi.fn((channel, order) => takes[takes.push(pretendTake(library, channel, order)) - 1]),
    takes: (channel) => takes.filter((take) => take.channel === channel && !take.isOver),
  };
  const options = { log: ({ kind, message }) => log.push(`${kind}: ${message}`), onError: expect.unreachable };
  const self = {
    library,
    takes,
    log,
    controls,
    scheduler: new Scheduler(library, controls, options),
    add: (title, start, end, more = {}) =>
      self.edit(addTimer, { channel: "One", zone: "UTC", title, start, end, ...more }).id,
    edit(change, ...given) {
      const result = change(library, ...given, Date.now());
      self.scheduler.wake();
      return result;
    },
    /** The clock steps to each time. */
    async go(...times) {
      for (const time of times) {
        vi.setSystemTime(msOf(time));
        self.scheduler.wake();
        for (const take of takes) if (take.endMs <= Date.now()) await take.stop();
      }
    },
    async restartAt(time) {
      self.scheduler.close();
      for (const take of takes) await take.stop();
      vi.setSystemTime(msOf(time));
      self.scheduler = new Scheduler(library, controls, options);
      await self.go(time);
    },
    recorded: () =>
      takes.filter((take) => take.endMs > take.startMs).map((take) => `${take.order.title} ${hours(take)}`),
    states: () => agendaOf(library, span("2026-01-05T00:00", "2026-01-09T00:00"), Date.now()).map(({ state }) => state),
  };
  return self;
}

test("arms a take early by itself, with its settings, and tells how it went", async () => {
  const { add, go, takes, states, library, scheduler } = station();
  add("A", "20:00", "21:00", { record: { recipe: "radio" }, beforeMinutes: 2 });
  add("Off", "20:00", "22:00", { enabled: false });
  expect(scheduler.next("One")).toEqual({ title: "A", start: isoOf(msOf("19:58")), end: isoOf(msOf("21:00")) });
  await go("19:57:45");
  expect(takes).toEqual([]);
  vi.advanceTimersByTime(6000);
  expect(takes).toMatchObject([
    { order: { fromMs: msOf("19:58"), untilMs: msOf("21:00"), settings: { recipe: "radio" } } },
  ]);
  await go("20:30");
  expect(states()).toEqual(["recording", "disabled"]);
  await go("21:00");
  expect(pastEntries(library, Date.now())).toMatchObject([
    { state: "done", members: [{ clips: [{ seconds: 3720 }] }] },
  ]);
  add("B", "22:00", "22:30");
  expect(comingEntries(library, Date.now()).at(-1).expectedBytes).toBe(1800 * 1000);
});

test("follows edits of a running booking in one take, and marks each programme", async () => {
  const { add, edit, go, takes, recorded, states } = station();
  const id = add("A", "20:00", "21:00");
  await go("20:00", "20:10");
  edit(changeTimer, id, { end: "21:30" });
  add("B", "21:30", "22:00");
  await go("21:30", "22:00");
  expect([recorded(), takes[0].marks, states()]).toEqual([["A 20:00-22:00"], ["B"], ["done"]]);
});

test("goes on in a new take when its settings change, and ends when it is deleted", async () => {
  const { add, edit, go, recorded } = station();
  const id = add("A", "20:00", "21:00");
  await go("20:00", "20:10");
  edit(changeTimer, id, { record: { recipe: "radio" } });
  await go("20:20");
  edit(actOn, "remove", [id]);
  await go("20:30");
  expect(recorded()).toEqual(["A 20:00-20:10", "A 20:10-20:20"]);
});

test("one that a user stopped stays stopped, even over a restart, until its next time", async () => {
  const { add, go, restartAt, takes, recorded, states } = station();
  add("A", "20:00", "21:00", { repeat: "mon,tue" });
  await go("20:00", "20:10");
  await takes[0].stop();
  await go("20:20");
  await restartAt("20:30");
  await go("21:00", "06T20:00", "06T21:00");
  expect([recorded(), states()]).toEqual([
    ["A 20:00-20:10", "A 20:00-21:00"],
    ["partial", "done"],
  ]);
});

test("after being off, records what is left and says so, and logs once what was missed", async () => {
  const { add, go, restartAt, log, recorded, states } = station();
  add("A", "20:00", "21:00", { repeat: "daily" });
  await restartAt("07T20:15");
  await go("07T20:20");
  await restartAt("07T20:20");
  await go("07T21:00");
  expect(recorded()).toEqual(["A 20:15-20:20", "A 20:20-21:00"]);
  expect(log[0]).toMatch(/^missed: "A" is under way. Its first 15:00 was missed, as Takeup was not running/);
  expect(log[2]).toContain("It was interrupted.");
  expect(log.filter((line) => line.includes("times"))).toEqual([
    'missed: "A" was missed 2 times, last on Tue 2026-01-06 20:00. Takeup was not running.',
  ]);
  expect(states()).toEqual(["missed", "missed", "partial", "waiting"]);
});

test("a clock that is put back records nothing twice, and one that was ahead loses nothing", async () => {
  const { add, go, recorded, states } = station();
  add("A", "20:00", "21:00");
  await go("08T00:00");
  expect(states()).toEqual(["missed"]);
  await go("19:59:55", "21:00", "20:30", "21:30");
  expect([recorded(), states()]).toEqual([["A 20:00-21:00"], ["done"]]);
});

test("hands one device from channel to channel, and foresees who loses", async () => {
  const { add, go, controls, library, log, recorded, states } = station();
  add("A", "20:00", "23:00");
  const id = add("B", "21:00", "22:00", { channel: "two", priority: 1 });
  add("C", "20:10", "20:20", { channel: "Two" });
  expect(forecast(library, library.timers.get(id), Date.now()).warnings).toEqual([
    expect.stringMatching(
      /^"A", Mon 2026-01-05 20:00, will be recorded only from 20:00 to 21:00 and from 22:00 to 23:00/,
    ),
  ]);
  expect(states()).toEqual(["in-part", "never", "waiting"]);
  await go("20:00", "20:59:55");
  expect(controls.start).toHaveBeenCalledTimes(1);
  await go("21:00", "22:00", "23:00");
  expect([recorded(), states()]).toEqual([
    ["A 20:00-21:00", "B 21:00-22:00", "A 22:00-23:00"],
    ["partial", "missed", "done"],
  ]);
  expect(log).toEqual(['conflict: "C" was missed on Mon 2026-01-05 20:10. It conflicts with "A" on One.']);
});

test("tries again after a failure, and logs it once", async () => {
  const { add, go, controls, log, recorded } = station();
  const refuse = () => {
    throw new TakeupError("The disk is full.");
  };
  controls.start.mockImplementationOnce(refuse).mockImplementationOnce(refuse);
  add("A", "20:00", "21:00");
  await go("20:00", "20:00:01", "20:01", "20:02", "21:00");
  expect([recorded(), log]).toEqual([["A 20:02-21:00"], ['failure: "A": The disk is full.']]);
});

test("records nothing that is skipped, or while disarmed, and drops what is long past", async () => {
  const { add, edit, go, library, log, recorded, states } = station();
  const id = add("A", "20:00", "21:00", { repeat: "daily" });
  add("Once", "13:00", "14:00");
  edit(skipTime, id, "2026-01-06", true);
  library.timers.changeRules({ armed: false, keepDays: 2 });
  await go("13:30", "20:30", "21:00");
  library.timers.changeRules({ armed: true });
  await go("06T20:30", "07T15:00");
  expect([recorded(), states()]).toEqual([[], ["missed", "missed", "skipped", "waiting", "waiting"]]);
  expect(log[1]).toContain("The timers were disarmed.");
  vi.advanceTimersByTime(600_000);
  expect(library.timers.list().map(({ title }) => title)).toEqual(["A"]);
});

describe("triggers", () => {
  const trigger = (event, action) => ({ repeat: "tue,thu", trigger: { number: 1, event, action } });

  test("a timer answers only its own event, on its days and within its times", async () => {
    const { add, go, scheduler, takes } = station();
    add("Door", "10:00", "10:05", { start: "2026-01-05T10:00", ...trigger("close", "start") });
    for (const [time, number, event] of [
      ["06T10:01", 1, "open"],
      ["06T10:01", 2, "close"],
      ["06T10:06", 1, "close"],
      ["07T10:02", 1, "close"],
    ]) {
      await go(time);
      expect(scheduler.trigger(number, event)).toEqual([]);
    }
    await go("08T10:02");
    for (const _ of "twice") scheduler.trigger(1, "close");
    expect(takes).toMatchObject([{ startMs: msOf("08T10:02"), order: { title: "Door" } }]);
    expect(scheduler.closedTriggers).toEqual([1, 2]);
  });

  test("a stop leaves alone what the clock started", async () => {
    const { add, go, scheduler, takes } = station();
    add("Start", "00:00", "24:00", trigger("close", "start"));
    add("Stop", "00:00", "24:00", trigger("open", "stop"));
    add("Clock", "2026-01-06T09:00", "12:00");
    await go("06T09:00");
    scheduler.trigger(1, "close");
    expect(scheduler.trigger(1, "open")).toMatchObject([{ title: "Stop", action: "stop" }]);
    expect(takes.map(({ isOver }) => isOver)).toEqual([false, true]);
  });
});
