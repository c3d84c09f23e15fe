import fc from "fast-check";
import { expect, test } from "vitest";
import { TakeupError } from "../../../errors.ts";
import { Outbox } from "./outbox.ts";

const away = () => new TakeupError("Takeup cannot be reached.");
const refusal = () => new TakeupError("An earlier part did not arrive.", { wrongCall: true });

/** A server that takes each number of a session once, behind a link that does what `fates` says to each request. */
function link(fates, head = undefined) {
  const [streams, failures] = [[], []];
  let known = { session: "", next: 0 };
  const outbox = new Outbox({
    async send(session, sequence, bytes) {
      const fate = fates.shift();
      if (fate === "restart" || fate === "taken over") known = { session: "", next: 0 };
      if (fate === "lost" || fate === "restart") throw away();
      if (sequence === 0 && session !== known.session) {
        known = { session, next: 0 };
        streams.push("");
      }
      if (session !== known.session || sequence > known.next) throw refusal();
      if (sequence === known.next) {
        known.next++;
        streams[streams.length - 1] += await bytes.text();
      }
      if (fate === "unanswered") throw away();
    },
    rest: async () => {},
    beginAgain: () => head && new Blob([head]),
    onWaiting() {},
    onFailure(error) {
      failures.push(error.message);
      outbox.close();
    },
  });
  async function put(...texts) {
    for (const text of texts) outbox.put(new Blob([text]), 1);
    await outbox.arrived();
  }
  return { put, streams, failures };
}

test("every byte arrives once and in order, whichever requests or answers are lost", async () => {
  const fates = fc.array(fc.constantFrom("fine", "lost", "unanswered"), { maxLength: 20 });
  const bursts = fc.array(fc.array(fc.string(), { minLength: 1, maxLength: 4 }), { minLength: 1, maxLength: 5 });
  const property = fc.asyncProperty(fates, bursts, async (fates, bursts) => {
    const { put, streams } = link([...fates]);
    for (const burst of bursts) await put(...burst);
    expect(streams).toEqual([bursts.flat().join("")]);
  });
  await fc.assert(property, { seed: 1, numRuns: 30 });
});

test("a server that was restarted gets the header again, and the sound that waited", async () => {
  const { put, streams } = link(["fine", "restart", "lost"], "HEAD");
  await put("HEADa");
  await put("b", "c");
  expect(streams).toEqual(["HEADa", "HEADbc"]);
});

test("pictures that waited for a restarted server are dropped, and a new stream begins", async () => {
  const { put, streams } = link(["fine", "restart"]);
  await put("a");
  await put("b");
  await put("new");
  expect(streams).toEqual(["a", "new"]);
});

test("it gives way to another browser that has taken the channel", async () => {
  const { put, streams, failures } = link(["fine", "taken over"], "HEAD");
  await put("HEADa");
  await put("b");
  expect([streams, failures]).toEqual([["HEADa"], [refusal().message]]);
});
