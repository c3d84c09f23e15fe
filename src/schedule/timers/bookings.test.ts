import { describe, expect, test } from "vitest";
import { hours, lines, planOf, span, timer } from "../../../test/support/timers.ts";
import { mergeByHand, splitByHand } from "./grouping.ts";
import { hull } from "./period.ts";
import { DEFAULT_RULES } from "./timer.ts";

const RULES = { padding: [{ beforeMinutes: 15, afterMinutes: 30 }], separator: ",," };
const night = () => [timer("A", "00:00", "00:15"), timer("B", "00:15", "00:20"), timer("C", "00:20", "01:55")];

describe("padding", () => {
  test("is none unless set, and a timer's own takes the place of the rules", () => {
    expect(lines(planOf([timer("A", "22:43", "22:45")]))).toEqual(["A 22:43-22:45"]);
    expect(lines(planOf([timer("A", "22:43", "22:45")], RULES))).toEqual(["A 22:28-23:15"]);
    const own = timer("A", "23:30", "00:45", { beforeMinutes: 2, afterMinutes: 5 });
    expect(lines(planOf([own], RULES))).toEqual(["A 23:28-00:50"]);
    expect(planOf([{ ...own, enabled: false }])).toEqual([]);
  });

  test("is the largest of the rules that apply, for each side", () => {
    const padding = [
      { beforeMinutes: 5, afterMinutes: 30 },
      { channel: "One", beforeMinutes: 15, afterMinutes: 10 },
      { channel: "One", weekdays: [6], beforeMinutes: 0, afterMinutes: 45 },
    ];
    const timers = [
      timer("Friday", "2026-01-09T20:15", "21:45"),
      timer("Saturday", "2026-01-10T20:15", "21:45"),
      timer("Other", "2026-01-10T20:15", "21:45", { channel: "Two" }),
    ];
    expect(lines(planOf(timers, { padding }))).toEqual([
      "Friday 20:00-22:15",
      "Saturday 20:00-22:30",
      "Other 20:10-22:15",
    ]);
  });

  test("follows a Monday's window past midnight, in the timer's zone", () => {
    const padding = [{ weekdays: [1], from: "23:00", to: "02:00", beforeMinutes: 10, afterMinutes: 0 }];
    const timers = ["05T00:30", "05T23:00", "06T00:30", "06T02:00"].map((at) =>
      timer(at, `2026-01-${at}`, "03:00", { zone: "Asia/Tokyo" }),
    );
    const leads = planOf(timers, { padding, merge: false }).map(
      ({ startMs, members }) => members[0].programme.startMs - startMs,
    );
    expect(leads).toEqual([0, 600_000, 600_000, 0]);
  });
});

describe("merging", () => {
  test("joins a channel's timers over midnight, and follows its members", () => {
    const [a, b, c] = night();
    const planned = planOf([c, timer("D", "00:15", "00:35", { channel: "Two" }), b, a], RULES);
    expect(lines(planned)).toEqual(["A,,B,,C 23:45-02:25", "D 00:00-01:05"]);
    expect(hours(hull(planned[0].members.map(({ programme }) => programme)))).toBe("00:00-01:55");
    expect(lines(planOf([a, b, { ...c, deleted: true }], RULES))).toEqual(["A,,B 23:45-00:50"]);
    expect(lines(planOf([a], RULES))).toEqual(["A 23:45-00:45"]);
    expect(planOf([a, b, c], { ...RULES, longestTitle: 5 })[0].title).toBe("A,,B…");
  });

  test("needs them to touch, and a channel's own setting overrides that for all", () => {
    const pair = (start) => [timer("A", "20:00", "21:00"), timer("B", start, "22:00")];
    expect(lines(planOf(pair("21:45"), RULES))).toEqual(["A,,B 19:45-22:30"]);
    expect(planOf(pair("21:46"), RULES)).toHaveLength(2);
    expect(planOf(pair("21:45"), { ...RULES, merges: new Map([["One", false]]) })).toHaveLength(2);
    expect(planOf(pair("21:45"), { ...RULES, merge: false, merges: new Map([["One", true]]) })).toHaveLength(1);
  });

  test("leaves apart timers whose recipes differ", () => {
    const records = [{ recipe: "radio", name: "x" }, { name: "x", recipe: "radio" }, { recipe: "speech" }];
    const timers = night().map((one, index) => ({ ...one, record: records[index] }));
    expect(lines(planOf(timers, RULES))).toEqual(["A,,B 23:45-00:50", "C 00:05-02:25"]);
  });

  test("cuts timers that go round the clock into days", () => {
    const timers = [
      timer("A", "00:00", "12:00", { repeat: "daily" }),
      timer("B", "12:00", "00:00", { repeat: "daily" }),
    ];
    const within = span("2026-03-01T06:00", "2026-03-02T06:00");
    expect(lines(planOf(timers, { ...RULES, within }))).toEqual(["A,,B 23:45-00:30", "A,,B 23:45-00:30"]);
  });
});

describe("by hand", () => {
  let count = 0;
  const newId = () => `group-${count++}`;
  const rules = { ...DEFAULT_RULES, ...RULES };
  const applied = (timers, groups) => timers.map((one) => ({ ...one, group: groups.get(one.id) ?? one.group }));

  test("those that are split off stay apart from the rest, and from later timers", () => {
    const timers = [
      timer("M", "12:55", "13:25"),
      timer("M", "13:25", "13:55"),
      timer("D", "13:55", "14:25"),
      timer("D", "14:25", "14:55"),
    ];
    const split = (chosen) => applied(timers, splitByHand(chosen, { timers, rules }, 0, newId));
    expect(lines(planOf(timers, RULES))).toEqual(["M,,M,,D,,D 12:40-15:25"]);
    const later = timer("E", "14:55", "15:00");
    expect(lines(planOf([...split(timers.slice(2)), later], RULES))).toEqual([
      "M,,M 12:40-14:25",
      "D,,D 13:40-15:25",
      "E 14:40-15:30",
    ]);
    expect(planOf(split(timers), RULES)).toHaveLength(4);
  });

  test("timers of one channel merge within 24 hours, whether or not they touch", () => {
    const merged = (...timers) =>
      planOf(applied(timers, mergeByHand(timers, DEFAULT_RULES, 0, newId)), { merge: false });
    const first = timer("A", "10:00", "11:00");
    expect(lines(merged(first, timer("B", "2026-01-06T09:59", "10:00")))).toEqual(["A + B 10:00-10:00"]);
    expect(() => merged(first, timer("B", "2026-01-06T09:59", "10:01"))).toThrow("over 24 hours");
    expect(() => merged(first, timer("B", "11:00", "12:00", { channel: "Two" }))).toThrow("one channel");
    expect(() => merged(first, timer("B", "11:00", "12:00", { record: { recipe: "radio" } }))).toThrow(
      "different ways",
    );
  });

  test("timers that repeat are merged each time", () => {
    const timers = [
      timer("A", "22:00", "23:00", { repeat: "daily" }),
      timer("B", "01:00", "02:00", { repeat: "daily" }),
    ];
    const groups = mergeByHand(timers, DEFAULT_RULES, Date.parse("2026-01-10T00:00Z"), newId);
    const within = span("2026-07-01T12:00", "2026-07-03T12:00");
    expect(lines(planOf(applied(timers, groups), { within }))).toEqual(["A + B 22:00-02:00", "A + B 22:00-02:00"]);
  });
});
