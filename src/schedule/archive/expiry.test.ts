import fc from "fast-check";
import { expect, test } from "vitest";
import { clipOf, TEN } from "../../../test/support/archive.ts";
import { planCleanUp } from "./expiry.ts";

const DAY = 86_400;
const aged = (days, rest = {}) => clipOf({ at: -days * DAY, bytes: 1e9, ...rest });

test.each([
  [{ days: 90, mostDeletions: 1 }, 1],
  [{ days: 90, mostDeletions: 0 }, 5],
  [{ days: 0 }, 0],
  [{ days: 92 }, 0],
])("of five clips aged 91 days, %o takes %i", (retention, count) => {
  const candidates = Array.from({ length: 5 }, () => ({ clip: aged(91), retention }));
  expect(planCleanUp(candidates, new Map(), TEN)).toHaveLength(count);
});

test("a disk that is short of room loses its oldest clips, of any channel, and no more than it must", () => {
  const retention = { freeGb: 10 };
  const clips = [aged(1), aged(4, { channel: "Two" }), aged(3), aged(2), aged(9)];
  const candidates = clips.map((clip, index) => ({ clip, retention, disk: index < 4 ? "full" : "roomy" }));
  const free = new Map(Object.entries({ full: 8.5e9, roomy: 11e9 }));
  expect(planCleanUp(candidates, free, TEN)).toEqual([clips[1], clips[2]].map((clip) => ({ clip, reason: "space" })));
});

test("whatever is set, the oldest go first, within the cap, and never one that is protected or in work", () => {
  const fields = fc.record({ protected: fc.boolean(), state: fc.constantFrom("open", "closed", "done", "done") });
  const retentions = fc.record({ days: fc.nat(20), mostDeletions: fc.nat(3), freeGb: fc.nat(8) });
  fc.assert(
    fc.property(
      fc.uniqueArray(fc.tuple(fc.nat(30), fields), { selector: ([days]) => days }),
      retentions,
      (all, retention) => {
        const clips = all.map(([days, rest]) => aged(days, rest));
        const candidates = clips.map((clip) => ({ clip, retention, disk: "a" }));
        const taken = planCleanUp(candidates, new Map([["a", 2e9]]), TEN).map(({ clip }) => clip);
        const free = clips.filter((clip) => clip.state === "done" && !clip.protected);
        expect(taken).toEqual(free.sort((a, b) => a.start.localeCompare(b.start)).slice(0, taken.length));
        expect(taken.length).toBeLessThanOrEqual(retention.mostDeletions || Infinity);
      },
    ),
    { seed: 5, numRuns: 100 },
  );
});
