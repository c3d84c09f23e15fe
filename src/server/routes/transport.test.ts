import { expect, test } from "vitest";
import { scratchServer } from "../../../test/support/server.ts";
import { SOON } from "../../../test/support/waiting.ts";

const { send, api, listen } = scratchServer();

test("orders reach the pages that have the project open, and wrong ones are refused", async () => {
  const { id } = await api("POST", "/projects", { name: "Show" });
  const order = async (body, project = id) =>
    (await send("POST", `/api/projects/${project}/transport`, { body })).status;
  const { events, stop } = await listen();
  expect([await order({ verb: "play" }), await order({ verb: "play" }, "none")]).toEqual([409, 404]);
  await api("POST", `/projects/${id}/time`, { open: true });
  for (const at of ["soon", "00:00:00:99", "-1", -1, undefined]) expect(await order({ verb: "locate", at })).toBe(400);
  expect(await order({ verb: "rewind" })).toBe(400);
  for (const at of ["'00:01:30:00'", "1:30", "90", 90]) expect(await order({ verb: "locate", at })).toBe(204);
  await order({ verb: "play" });
  const located = Array(4).fill({ type: "transport", project: id, verb: "locate", seconds: 90 });
  await expect
    .poll(() => events.filter(({ type }) => type === "transport"), SOON)
    .toEqual([...located, { type: "transport", project: id, verb: "play" }]);
  stop();
});
