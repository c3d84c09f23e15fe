import fc from "fast-check";
import { expect, test } from "vitest";
import { lines, planOf, span, timer, tuner } from "../../../test/support/timers.ts";
import { HOUR_MS, isoOf } from "../clock.ts";
import { coveredMs, lengthMs, overlaps } from "./period.ts";

const on = (channel, start, end, more = {}) => timer(channel, start, end, { channel, ...more });
const ONE_TUNER = { receivers: [tuner("T", ["A", "A2", "B", "C"])] };
const PADDED = { beforeMinutes: 2, afterMinutes: 5 };

test("one channel, or one multiplex, is shared", () => {
  const timers = [
    timer("A", "20:00", "20:30", { channel: "A", ...PADDED }),
    timer("B", "20:30", "21:00", { channel: "A", ...PADDED }),
  ];
  expect(lines(planOf(timers, ONE_TUNER))).toEqual(["A + B 19:58-21:05"]);
  const planned = planOf([...timers, on("A2", "20:10", "20:20")], { ...ONE_TUNER, merge: false });
  expect(lines(planned)).toEqual(["A 19:58-20:35", "A2 20:10-20:20", "B 20:28-21:05"]);
  expect(planned.flatMap(({ conflicts }) => conflicts)).toEqual([]);
});

test("padding yields to a programme of any priority, and that is no conflict", () => {
  const planned = planOf(
    [on("A", "20:00", "20:30", { ...PADDED, priority: 9 }), on("B", "20:30", "21:00", PADDED)],
    ONE_TUNER,
  );
  expect(lines(planned)).toEqual(["A 19:58-20:30", "B 20:30-21:05"]);
  expect(planned.flatMap(({ conflicts }) => conflicts)).toEqual([]);
});

test("the higher priority wins, or else the one under way, and the other gets what is left", () => {
  const [long, short] = [on("A", "20:00", "23:00"), on("B", "21:00", "22:00", PADDED)];
  const planned = planOf([long, short], ONE_TUNER);
  expect(lines(planned)).toEqual(["A 20:00-23:00", "B"]);
  expect(planned.map(({ conflicts }) => conflicts.map(({ title }) => title))).toEqual([["B"], ["A"]]);
  expect(lines(planOf([long, { ...short, priority: 1 }], ONE_TUNER))).toEqual([
    "A 20:00-21:00 22:00-23:00",
    "B 21:00-22:00",
  ]);
});

test("a channel with no source is planned, with nothing recorded", () => {
  expect(planOf([on("Z", "20:00", "21:00")], ONE_TUNER)).toMatchObject([{ title: "Z", source: undefined, parts: [] }]);
});

test("three bookings that fit two tuners are planned in all six orders", () => {
  const timers = [on("A", "22:30", "23:00"), on("B", "22:30", "23:00"), on("C", "23:00", "23:25")];
  const receivers = ["T", "U"].map((name) => tuner(name, ["A", "B", "C"]));
  for (const order of ["012", "021", "102", "120", "201", "210"]) {
    const planned = planOf(
      [...order].map((index) => timers[index]),
      { receivers },
    );
    expect(lines(planned)).toEqual(["A 22:30-23:00", "B 22:30-23:00", "C 23:00-23:25"]);
  }
});

test("of more bookings than there are twin tuners, the least wanted is left out", () => {
  const channels = [..."ABCDEFGHIJKLM"];
  const receivers = channels.slice(1).map((name) => tuner(name, channels));
  const planned = planOf(
    channels.map((channel) => on(channel, "20:00", "21:00", { priority: channel === "C" ? -1 : 0 })),
    { receivers },
  );
  expect(planned.filter(({ parts }) => parts.length === 0).map(({ title }) => title)).toEqual(["C"]);
});

const CHANNELS = ["A", "A2", "B", "C", "D"];
const MONDAY_MS = Date.parse("2026-01-05T00:00Z");
const tuners = fc
  .array(fc.subarray(CHANNELS, { minLength: 2 }), { minLength: 1, maxLength: 3 })
  .map((all) => all.map((channels, index) => tuner(`T${index}`, channels)));

function timersLike(more, longest) {
  const shape = {
    channel: fc.constantFrom(...CHANNELS),
    hour: fc.nat(longest * 2),
    hours: fc.integer({ min: 1, max: longest }),
    priority: fc.nat(1),
    afterMinutes: fc.constantFrom(0, 20),
    ...more,
  };
  const made = fc.record(shape).map(({ hour, hours, ...rest }) => {
    return on(rest.channel, isoOf(MONDAY_MS + hour * HOUR_MS), isoOf(MONDAY_MS + (hour + hours) * HOUR_MS), rest);
  });
  return fc.array(made, { minLength: 2, maxLength: 7, size: "max" });
}

const isWhole = ({ members, parts }) =>
  members.every(({ programme }) => coveredMs(programme, parts) === lengthMs(programme));

/** By trying every way. */
function fits([first, ...rest], receivers, seats = []) {
  if (!first) return true;
  const clashes = ([other, at], receiver) =>
    at === receiver &&
    other.channel[0] !== first.channel[0] &&
    overlaps(other.members[0].programme, first.members[0].programme);
  const free = receivers.filter((one) => one.serves.has(first.channel) && !seats.some((seat) => clashes(seat, one)));
  return free.some((receiver) => fits(rest, receivers, [...seats, [first, receiver]]));
}

test("all is recorded whenever there is a way, and no tuner is ever on two multiplexes", () => {
  const property = fc.property(timersLike({}, 4), tuners, (timers, receivers) => {
    const planned = planOf(timers, { receivers, merge: false }).filter(({ source }) => source);
    expect(planned.every(isWhole)).toBe(fits(planned, receivers));
    expect(planned.filter((booking) => !isWhole(booking) && booking.conflicts.length === 0)).toEqual([]);
    for (const one of planned) {
      const others = planned.filter(
        ({ receiver, multiplex }) => receiver === one.receiver && multiplex !== one.multiplex,
      );
      expect(
        one.parts.filter(
          (part) =>
            coveredMs(
              part,
              others.flatMap(({ parts }) => parts),
            ) > 0,
        ),
      ).toEqual([]);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test("a plan depends neither on order and ids, nor on the span", () => {
  const repeating = timersLike({ repeat: fc.constantFrom(undefined, "daily", "daily", "mon,tue,fri") }, 26);
  const facts = (planned) =>
    planned.map(({ title, startMs, parts, source, conflicts }) => [
      title,
      startMs,
      parts,
      source,
      conflicts.map((other) => [other.title, other.startMs]),
    ]);
  const property = fc.property(repeating, tuners, fc.nat(24 * 12), (timers, receivers, hour) => {
    const within = { startMs: MONDAY_MS + hour * HOUR_MS, endMs: MONDAY_MS + (hour + 2) * HOUR_MS };
    const whole = planOf(timers, { receivers, within: span("2026-01-01T00:00", "2026-01-20T00:00") });
    const shuffled = timers.toReversed().map((one, index) => ({ ...one, id: `other-${index}` }));
    const part = planOf(shuffled, { receivers: receivers.toReversed(), within });
    expect(facts(part)).toEqual(facts(whole.filter((booking) => overlaps(booking, within))));
  });
  fc.assert(property, { seed: 1, numRuns: 10 });
});
