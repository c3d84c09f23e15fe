import { createSocket } from "node:dgram";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { scratchFolder } from "../../../test/support/files.ts";
import { scratchLibrary } from "../../../test/support/library.ts";
import { serveWeb } from "../../../test/support/stations.ts";
import { without } from "../../schedule/channels/amend.ts";
import { withoutSecrets, withSecrets } from "../../schedule/channels/secrets.ts";
import { clockOffsetMs } from "./clock-offset.ts";
import { Duty } from "./desk/duty.ts";
import { fillArguments, runHook } from "./hooks.ts";
import { restUntil } from "./idle.ts";
import { interruptions, keepNotes } from "./interrupted.ts";
import { LiveConfiguration } from "./live-configuration.ts";
import { Rounds } from "./rounds.ts";
import { channelWarnings } from "./warnings.ts";
import { Webhook } from "./webhook.ts";

const at = scratchFolder();
const MINUTE = 60_000;

describe("a daily window", () => {
  /** The spans that a channel asks for, when it is looked at at these times. */
  function asked(settings, ...times) {
    const spans = [];
    const start = (_, { fromMs, untilMs }) => {
      spans.push([fromMs, untilMs].map((ms) => new Date(ms).toISOString().slice(5, 16)).join(" to "));
      return { over: new Promise(() => {}) };
    };
    const duty = new Duty(settings, { start, own: () => [], isTakenOver: () => false });
    for (const time of times) {
      if (time.startsWith("stop ")) duty.dismiss(Date.parse(time.slice(5)));
      else duty.tick(Date.parse(time));
    }
    return spans;
  }
  const morning = { window: { from: "09:30:00", to: "10:15:00" }, zone: "UTC" };

  it("opens its source just before it begins, once, and does nothing outside or when it is not set", () => {
    expect(asked(morning, "2026-01-05T09:29:40Z", "2026-01-05T10:15:00Z")).toEqual([]);
    expect(asked(morning, "2026-01-05T09:29:55Z", "2026-01-05T09:40Z")).toEqual(["01-05T09:30 to 01-05T10:15"]);
    expect(asked({}, "2026-01-05T09:40Z")).toEqual([]);
  });

  it("goes across midnight, and across a change of its zone's clock", () => {
    const night = { window: { from: "22:00", to: "06:00" }, zone: "Europe/Berlin" };
    expect(asked(night, "2026-03-29T00:30Z")).toEqual(["03-28T21:00 to 03-29T04:00"]);
  });

  it("rests until the next day after a stop by hand", () => {
    const times = ["stop 2026-01-05T09:45Z", "2026-01-05T09:50Z", "2026-01-06T09:50Z"];
    expect(asked(morning, ...times)).toEqual(["01-06T09:30 to 01-06T10:15"]);
  });
});

it("goes on with a take that was cut off only if it was running, and not long ago", () => {
  const library = scratchLibrary(at);
  keepNotes(library)(
    [false, true].map((isPaused) => ({ channel: "c", take: "t", isPaused })),
    0,
  );
  const goesOn = (nowMs) => interruptions(library, nowMs).map(({ order }) => order !== undefined);
  expect([goesOn(14 * MINUTE), goesOn(16 * MINUTE)]).toEqual([
    [true, false],
    [false, false],
  ]);
});

it("wakes from a rest a little before the next timer, and takes none shortly before one", () => {
  expect(restUntil(60 * MINUTE, 0)).toEqual({ next: "1970-01-01T01:00:00.000Z", wake: `${58 * 60}` });
  expect([restUntil(4 * MINUTE, 0), restUntil(Infinity, 0)]).toEqual([undefined, { next: "", wake: "" }]);
});

it("cleans up hourly, but not while the machine has only just started", async () => {
  const library = scratchLibrary(at);
  const rounds = new Rounds(library, { ledger: {}, report: expect.unreachable }, { recover() {} });
  const isTrimmedAt = async (minutes) => {
    library.log.add({ kind: "program", at: "2001-01-01T00:00:00Z", message: "" });
    rounds.look(undefined, performance.now() + minutes * MINUTE);
    await rounds.close();
    return library.log.list().length === 0;
  };
  for (const minutes of [0, 11, 41, 72]) expect(await isTrimmedAt(minutes)).toBe([11, 72].includes(minutes));
});

it("warns of a full disk, a large picture and a slow camera, unless told not to", () => {
  const warned = (status, wanted = {}) => channelWarnings("A", { takes: [], folders: [], ...status }, wanted).join();
  const large = { signal: { picture: { width: 3840, height: 2160, stamp: "h264" } } };
  expect(warned({ folders: [{ path: "/a", state: "full" }] })).toBe("A: there is no room to record in /a.");
  expect(warned({ folders: [{ state: "full" }, { state: "fine" }] })).toBe("");
  expect([warned(large), warned(large, { largePicture: false })]).toEqual([expect.stringContaining("3840x2160"), ""]);
  expect(warned({ signal: { picture: { fps: 5 } } })).toContain("only 5 frames");
});

it("reads its configuration anew, and keeps the last good one while an error names the key", async () => {
  const { home } = scratchLibrary(at);
  const configuration = new LiveConfiguration(home);
  const write = async (text) => {
    writeFileSync(home.configuration, text);
    await configuration.refresh();
    return configuration.fault;
  };
  expect(await write('\ufeff// Mine\r\n{"folders": ["radio",],}')).toBeUndefined();
  expect(await write('{"hooks": {"idle": "poweroff now"}}')).toMatch(/config.json: `hooks.idle`: expected a list/);
  expect(await write('{"folders": ["D:\\radio"]}')).toMatch(/`folders.0`: part folders with \//);
  expect(await write('{"webhook": []}')).toContain('"webhook"');
  expect(configuration.current.folders).toEqual([join(home.path, "radio")]);
});

describe("a hook", () => {
  it("gets each value as it is, in one argument", () => {
    const values = { title: "$& {file}; x", file: "f", files: ["a b", "c"], end: undefined };
    expect(fillArguments(["--title={title}", "{files}", "{end}", "{constructor}"], values)).toEqual([
      "--title=$& {file}; x",
      "a b",
      "c",
      "",
      "{constructor}",
    ]);
  });

  it("says why it could not run, and is stopped when it overruns", async () => {
    const run = (idle) => runHook({ hooks: { idle }, hookSeconds: 0.05 }, "idle", {});
    await expect(run([at("missing")])).rejects.toThrow("could not be started: there is no such file");
    await expect(run(["sleep", "60"])).rejects.toThrow("stopped after 0.05 s");
  });
});

it("tries a webhook again a few times, in order, and keeps its secret out of the warning", async () => {
  const [answers, heard, warnings] = [[503, 200, 500, 500, 500, 404], [], []];
  const answer = (request, response) => {
    heard.push(request.headers.authorization);
    response.writeHead(answers.shift()).end();
  };
  const web = await serveWeb({ "/T0KEN": answer });
  onTestFinished(web.close);
  const webhook = new Webhook(`${web.url.replace("//", "//a:b@")}/T0KEN`, (warning) => warnings.push(warning), [1, 1]);
  for (const kind of ["gap", "silence", "space"]) webhook.send({ kind, message: "" });
  await vi.waitUntil(() => warnings.length === 2, { timeout: 60_000, interval: 10 });
  expect(heard).toEqual(Array(6).fill("Basic YTpi"));
  expect(warnings).toEqual(
    ["silence: it answered 500", "space: it answered 404"].map(
      (end) => `The webhook at ${web.url} was not told of a ${end}.`,
    ),
  );
});

it("measures its clock against a time server, also past 2036", async () => {
  const socket = createSocket("udp4").bind(0, "127.0.0.1");
  onTestFinished(() => void socket.close());
  await once(socket, "listening");
  let stratum = 2;
  socket.on("message", (question, { port, address }) => {
    const answer = Buffer.alloc(48);
    answer.set([0x24, stratum]);
    question.copy(answer, 24, 40, 48);
    // One second into the second era, which RFC 4330 puts at 2036-02-07 06:28:16.
    for (const field of [32, 40]) answer.writeUInt32BE(1, field);
    socket.send(answer, port, address);
  });
  const ask = () => clockOffsetMs(`127.0.0.1:${socket.address().port}`, 60_000);
  const beforeMs = Date.now();
  const ownMs = (await ask()) + Date.parse("2036-02-07T06:28:17Z");
  expect(beforeMs <= ownMs && ownMs <= Date.now()).toBe(true);
  stratum = 0;
  await expect(ask()).rejects.toThrow("does not know the time");
});

it("gives each output its own key back, and never guesses between two that look alike", () => {
  const before = { outputs: ["one", "two"].map((key) => ({ address: `rtmp://tv.example/live/${key}`, isOn: true })) };
  const { outputs } = withoutSecrets(before);
  expect(withSecrets({ outputs }, before)).toEqual(before);
  expect(() => withSecrets({ outputs: outputs.slice(1) }, before)).toThrow("is hidden");
});

it("takes single keys away, with what they leave empty", () => {
  const settings = {
    trim: { muted: true },
    record: { name: "a", mirror: "b" },
    outputs: [{ n: 1 }, { n: 2 }, { n: 3 }],
  };
  expect(without(settings, ["trim.muted", "record.name", "outputs.1", "outputs.2"])).toEqual({
    record: { mirror: "b" },
    outputs: [{ n: 3 }],
  });
  expect(() => without(settings, ["record.recipe"])).toThrow("record.recipe is not set");
});
