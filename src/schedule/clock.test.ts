import fc from "fast-check";
import { Temporal } from "temporal-polyfill";
import { expect, test } from "vitest";
import { dailyWindow, instantOf, localFields, localText, nextHourMs, parseClockTime } from "./clock.ts";

const BERLIN = "Europe/Berlin";
const iso = (ms) => new Date(ms).toISOString().slice(0, 16);

test("agrees with Temporal around the changes of offset in awkward zones", () => {
  const zones = fc.constantFrom(BERLIN, "America/Santiago", "Australia/Lord_Howe", "Pacific/Apia", "Africa/Cairo");
  const cases = fc.property(zones, fc.integer({ min: 2008, max: 2012 }), fc.integer({ min: -8, max: 8 }), agrees);
  fc.assert(cases, { seed: 1, numRuns: 25 });

  function agrees(zone, year, quarters) {
    const change = Temporal.PlainDate.from(`${year}-06-01`).toZonedDateTime(zone).getTimeZoneTransition("next");
    const plain = change.toPlainDateTime().add({ minutes: 15 * quarters });
    const expected = plain.toZonedDateTime(zone);
    const ms = instantOf(Date.parse(`${plain}Z`), zone);
    expect(ms).toBe(expected.epochMilliseconds);
    expect(localText(ms, zone)).toBe(expected.toPlainDateTime().toString());
    expect(localFields(ms, zone)).toMatchObject({ weekday: expected.dayOfWeek, month: expected.month });
  }
});

test.each([
  ["2019-03-31T20:00", "2019-03-31T18:00"],
  ["2019-03-30 20:00:00.5", "2019-03-30T19:00"],
  ["2019-03-30T20:00Z", "2019-03-30T20:00"],
  ["2019-03-30T20:00:00-03:30", "2019-03-30T23:30"],
  ["20190330T2000+01", "2019-03-30T19:00"],
  ["2019-03-30T24:00", "2019-03-30T23:00"],
  ["2019-03-30", "2019-03-29T23:00"],
])("reads %s", (text, expected) => {
  expect(iso(parseClockTime(text, BERLIN))).toBe(expected);
});

test("refuses times and zones that do not exist", () => {
  for (const text of ["", "tomorrow", "2019-02-29T10:00", "2019-03-30T24:01", "2019-03-30T10:60", "30.03.2019"]) {
    expect(() => parseClockTime(text)).toThrow("is not a date and time");
  }
  expect(() => parseClockTime("2019-03-30", "Europe/Atlantis")).toThrow('no time zone "Europe/Atlantis"');
});

test("an hour that comes twice begins twice, and one that is skipped gives way to the next", () => {
  const next = (after, hours) => iso(nextHourMs(Date.parse(after), hours, BERLIN));
  expect(next("2019-10-27T00:00Z", [2, 3])).toBe("2019-10-27T01:00");
  expect(next("2019-03-31T00:00Z", [2])).toBe("2019-03-31T01:00");
  expect(next("2019-03-30T19:00Z", [6, 20])).toBe("2019-03-31T04:00");
});

test("a daily window runs over midnight", () => {
  const span = (now) => Object.values(dailyWindow({ from: "23:00", to: "04:00" }, Date.parse(now), BERLIN)).map(iso);
  expect(span("2019-03-31T01:59Z")).toEqual(["2019-03-30T22:00", "2019-03-31T02:00"]);
  expect(span("2019-03-31T02:00Z")).toEqual(["2019-03-31T21:00", "2019-04-01T02:00"]);
});
