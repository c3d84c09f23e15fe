import { describe, expect, test } from "vitest";
import { span, timer } from "../../../test/support/timers.ts";
import { nextOccurrence, occurrences } from "./occurrences.ts";
import { changedDraft, settleTimer } from "./settle.ts";

const BERLIN = { zone: "Europe/Berlin" };
const short = (ms) => new Date(ms).toISOString().slice(5, 16);
const times = (one, from, to) =>
  [...occurrences(one, span(`${from}T00:00`, `${to}T00:00`))].map(
    ({ startMs, endMs }) => `${short(startMs)} ${(endMs - startMs) / 60_000}`,
  );

describe.each(["daily", "FREQ=DAILY;INTERVAL=1"])("repeating by %s", (repeat) => {
  test("keeps its time on the wall when the clocks change", () => {
    const daily = timer("A", "2019-03-30T19:00:00.250Z", "+1:00:00", { ...BERLIN, repeat });
    expect(times(daily, "2019-03-28", "2019-04-01")).toEqual(["03-30T19:00 60", "03-31T18:00 60"]);
  });

  test("ends by the wall on a night that is short or long", () => {
    const night = timer("A", "2019-03-29T23:00", "04:00", { ...BERLIN, repeat });
    expect(times(night, "2019-03-30", "2019-03-31")).toEqual(["03-29T22:00 300", "03-30T22:00 240"]);
    expect(times(night, "2019-10-26", "2019-10-27")[1]).toBe("10-26T21:00 360");
  });

  test("is an hour late in a skipped hour, even its first, and comes once in a doubled one", () => {
    const early = timer("A", "2019-03-31T02:30", "03:15", { ...BERLIN, repeat });
    expect(times(early, "2019-03-31", "2019-04-02")).toEqual(["03-31T01:30 45", "04-01T00:30 45"]);
    expect(settleTimer(early, "UTC", 0)).toMatchObject({ start: early.start, end: early.end });
    const twice = timer("A", "2019-03-01T02:15", "02:45", { ...BERLIN, repeat });
    expect(times(twice, "2019-10-27", "2019-10-28")).toEqual(["10-27T00:15 30"]);
  });
});

test("an hourly timer comes in each real hour", () => {
  const news = timer("A", "2019-01-01T00:00", "00:05", { ...BERLIN, repeat: "hourly" });
  for (const [from, to] of [
    ["2019-03-31", "2019-04-01"],
    ["2019-10-27", "2019-10-28"],
  ]) {
    expect(times(news, from, to).sort()).toEqual(
      Array.from({ length: 24 }, (_, hour) => `${from.slice(5)}T${String(hour).padStart(2, "0")}:00 5`),
    );
  }
});

test.each([
  ["mon,wed,fri", ["01-05", "01-07", "01-09", "01-12"]],
  ["sat-mon", ["01-05", "01-10", "01-11", "01-12"]],
  ["Weekly", ["01-05", "01-12"]],
  ["RRULE:FREQ=WEEKLY;BYDAY=TU;", ["01-06"]],
  ["FREQ=DAILY;COUNT=2", ["01-05", "01-06"]],
  ["FREQ=DAILY;UNTIL=20260106", ["01-05", "01-06"]],
  ["FREQ=DAILY;UNTIL=20260107T085959Z", ["01-05", "01-06"]],
  ["freq=monthly;byday=2sa", ["01-10"]],
])("follows %s", (repeat, days) => {
  const one = timer("A", "10:00", "10:30", { ...BERLIN, repeat });
  expect(times(one, "2026-01-01", "2026-01-13")).toEqual(days.map((day) => `${day}T09:00 30`));
});

test.each([
  ["FREQ=SECONDLY", "more than 288 times a day"],
  ["FREQ=MINUTELY", "more than 288 times a day"],
  ["FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=30", "never happens"],
  ["FREQ=DAILY;UNTIL=20200101", "never happens"],
  ["FREQ=DAILY;COUNT=99999999", 'cannot have "COUNT=99999999"'],
  ["FREQ=DAILY;BYHOUR=25", 'cannot have "BYHOUR=25"'],
  ["FREQ=DAILY;EVERY=2", 'cannot have "EVERY=2"'],
  ["BYDAY=MO", "needs FREQ"],
  ["sometimes", "not one that Takeup knows"],
])("refuses %s", (repeat, cause) => {
  expect(() => timer("A", "10:00", "10:30", { repeat })).toThrow(cause);
});

test("an end before the start is on the next day, but not one that is days before", () => {
  for (const end of ["00:45", "2026-01-05T00:45Z"]) expect(timer("A", "23:30", end).end).toBe("2026-01-06T00:45:00Z");
  for (const end of ["2026-01-03T23:45", "2026-01-05T23:30"])
    expect(() => timer("A", "23:30", end)).toThrow("not after the start");
});

test("a time of day is today's until it is over", () => {
  const startOf = (now) =>
    settleTimer({ channel: "A", title: "A", start: "20:00", end: "21:00" }, "UTC", Date.parse(now)).start;
  expect(["2026-01-05T20:30Z", "2026-01-05T21:00Z"].map(startOf)).toEqual([
    "2026-01-05T20:00:00Z",
    "2026-01-06T20:00:00Z",
  ]);
});

test("the next time passes over those that are skipped", () => {
  const one = timer("A", "10:00", "10:30", { repeat: "daily", skipped: ["2026-01-06T10:00"] });
  expect(short(nextOccurrence(one, Date.parse("2026-01-05T10:30Z")).startMs)).toBe("01-07T10:00");
});

test.each([
  [{ start: "2026-01-09T22:00" }, "2026-01-09T22:00:00Z", "2026-01-10T01:00:00Z"],
  [{ start: "22:30" }, "2026-01-05T22:30:00Z", "2026-01-06T01:00:00Z"],
  [{ end: "23:30" }, "2026-01-05T23:00:00Z", "2026-01-05T23:30:00Z"],
  [{ zone: "Asia/Kolkata" }, "2026-01-05T23:00:00+05:30", "2026-01-06T01:00:00+05:30"],
])("the change %j keeps the rest", (change, start, end) => {
  expect(settleTimer(changedDraft(timer("A", "23:00", "01:00"), change), "UTC", 0)).toMatchObject({ start, end });
});
