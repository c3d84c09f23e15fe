import { statSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { scratchFolder } from "../../test/support/files.ts";
import { revision, scratchLibrary, slot } from "../../test/support/library.ts";
import { NO_EDITS } from "../timeline/edits.ts";
import { openLibrary } from "./library.ts";

const at = scratchFolder();
const erase = (start) => ({ mode: "erase", region: [{ kind: "rectangle", start, end: start + 1 }] });

function enter({ recordings }, id) {
  recordings.insert({ id, file: "a.wav", bytes: 1, modifiedMs: 0 });
  return id;
}

test("any run of revisions, undos and redos gives what a list of whole states would", () => {
  const library = scratchLibrary(at);
  const edits = fc.record({
    retouches: fc.array(fc.nat(4).map(erase)),
    rack: fc.shuffledSubarray(["declick", "dehum", "dehiss"].map((name) => slot(name))),
  });
  const jump = fc.record({ way: fc.constantFrom("undo", "redo"), steps: fc.integer({ min: 1, max: 3 }) });
  let runs = 0;
  fc.assert(
    fc.property(fc.array(fc.oneof(edits, jump), { size: "+1", maxLength: 30 }), (moves) => {
      const id = enter(library, `run ${runs++}`);
      const states = [{ edits: NO_EDITS }];
      let place = 0;
      for (const [n, move] of moves.entries()) {
        if (move.way === "undo") place = Math.max(0, place - move.steps);
        else if (move.way === "redo") place = Math.min(states.length - 1, place + move.steps);
        else states.splice(++place, Infinity, revision(move, `Move ${n}`));
        const history = move.way ? library.histories[move.way](id, move) : library.histories.revise(id, states[place]);
        expect(history).toEqual({
          edits: states[place].edits,
          undo: states
            .slice(1, place + 1)
            .map(({ label }) => label)
            .reverse(),
          redo: states.slice(place + 1).map(({ label }) => label),
        });
        expect(library.histories.get(id)).toEqual(history);
      }
    }),
    { numRuns: 30 },
  );
});

test("a revision that is sent again is not stored again, even after it was undone", () => {
  const library = scratchLibrary(at);
  const { histories, recordings } = library;
  const id = enter(library, "a");
  const once = revision({ retouches: [erase(1)] }, "Erase");
  histories.revise(id, once);
  histories.revise(id, once);
  expect(recordings.get(id).edited).toBe(true);
  histories.undo(id);
  expect(histories.revise(id, once)).toEqual({ edits: NO_EDITS, undo: [], redo: ["Erase"] });
  expect(recordings.get(id).edited).toBe(false);
});

test("the history grows with the number of retouches, and not with its square", () => {
  const library = openLibrary(at("growth"));
  const id = enter(library, "a");
  const retouches = Array.from({ length: 400 }, (_, n) => erase(n));
  for (let n = 1; n <= retouches.length; n++)
    library.histories.revise(id, revision({ retouches: retouches.slice(0, n) }));
  library.close();
  // Whole states would take 5.6 MB.
  expect(statSync(at("growth/library.sqlite")).size).toBeLessThan(560_000);
});
