import { expect, test } from "vitest";
import { PATIENTLY, studioInChromium } from "./support/page.ts";

const studio = studioInChromium();

function post(route, body) {
  return studio.api(route, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(body),
  });
}

test("a timer from the command line is planned in its zone, and comes back from a file once", async () => {
  const add = "timers add --channel Radio --title Eight --start 2019-03-30T20:00 --end 2019-03-30T21:00";
  const { stderr } = await studio.takeup.ok(`${add} --zone Europe/Berlin --repeat FREQ=DAILY;COUNT=9 --before 2`);
  expect(stderr).toContain('"Radio" has no source yet');
  expect(await studio.takeup.json("timers plan --from 2019-03-30T00:00Z --to 2019-04-01T00:00Z")).toMatchObject([
    {
      channel: "Radio",
      title: "Eight",
      start: "2019-03-30T18:58:00.000Z",
      end: "2019-03-30T20:00:00.000Z",
      source: null,
    },
    { start: "2019-03-31T17:58:00.000Z" },
  ]);

  const file = await studio.api("/timers/file");
  file.timers.push({ channel: "Radio", title: "Café", start: "2020-01-01 23:30", end: "00:45", zone: "UTC" });
  expect(await post("/timers/file", { name: "timers.json", text: JSON.stringify(file) })).toMatchObject([
    { title: "Café", end: "2020-01-02T00:45:00Z", enabled: true },
  ]);
});

test("a timer is refused for a folder that Takeup was not given, or a wrong name", async () => {
  const timer = {
    channel: "Radio",
    title: "A",
    start: "now",
    end: "+1",
    record: { folders: [studio.path("elsewhere")] },
  };
  const text = JSON.stringify({ version: 1, timers: [timer] });
  for (const answer of [await post("/timers", timer), await post("/timers/file", { name: "a.json", text })]) {
    expect(answer.message).toContain("is no folder that Takeup was given");
  }
  expect((await post("/timers", { ...timer, record: { name: "{nonsense}" } })).message).toContain("nonsense");
});

test("the form shows a conflict before saving, and the list merges, deletes and restores", async () => {
  const { page } = studio;
  for (const name of ["One", "Two"]) await post("/channels", { name, address: "browser:desk" });
  await post("/timers", { channel: "One", title: "News", start: "2099-01-05T20:00", end: "21:00" });
  await post("/timers", { channel: "One", title: "Jazz", start: "2099-01-05T22:00", end: "23:00" });
  const button = (name) => page.getByRole("button", { name, exact: true });
  const field = (name) => page.getByLabel(name, { exact: true });
  const titles = () => page.locator(".timer-list .timer-title").allTextContents();

  await page.goto("/timers");
  await button("Add timer").click();
  await field("Channel").selectOption("Two");
  for (const [name, text] of Object.entries({ Date: "2099-01-05", Start: "20:30", End: "21:30" }))
    await field(name).fill(text);
  await page.getByRole("dialog").getByText('only from 21:00 to 21:30. It conflicts with "News" on One').waitFor();
  await button("Save").click();
  await page.getByText("Only in part").waitFor();

  for (const title of ["News", "Jazz"]) await field(`Select ${title}`).check();
  await button("Merge").click();
  await expect.poll(titles, PATIENTLY).toEqual(["News + Jazz", "News", "Jazz", "Two"]);
  await button("Delete").click();
  await expect.poll(titles, PATIENTLY).toEqual(["Two"]);
  await button("Deleted").click();
  await field("Select Jazz").check();
  await button("Restore").click();
  await expect.poll(titles, PATIENTLY).toEqual(["News"]);
});

test("a gamepad's button starts a triggered timer, and its release ends the recording", async () => {
  const { page } = studio;
  await post("/channels", { name: "Tone", address: "test:tone" });
  const always = { channel: "Tone", start: "00:00", end: "24:00", repeat: "daily" };
  await post("/timers", { ...always, title: "Door", trigger: { number: 2, event: "close", action: "start" } });
  await post("/timers", { ...always, title: "Shut", trigger: { number: 2, event: "open", action: "stop" } });
  const hold = (pressed) =>
    page.evaluate(`void (navigator.getGamepads = () => [{ buttons: [{}, { pressed: ${pressed} }] }])`);
  const clips = () => studio.api("/clips?channel=Tone");

  await page.getByRole("button", { name: "Triggers" }).click();
  await page.getByLabel("gamepad").check();
  await hold(true);
  await page.getByRole("button", { name: "Trigger 2", pressed: true }).waitFor();
  await expect.poll(clips, PATIENTLY).toMatchObject([{ title: "Door", state: "open" }]);
  await hold(false);
  await expect.poll(clips, PATIENTLY).toMatchObject([{ state: "done" }]);
  expect(studio.errors).toEqual([]);
});
