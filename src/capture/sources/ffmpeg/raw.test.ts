import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { ffmpeg, scratchFolder, words } from "../../../../test/support/files.ts";
import { listenAll } from "../../../../test/support/listening.ts";
import { watchSound } from "../drivers/sound-watch.ts";
import { piecesOfOutput } from "../pieces.ts";
import { SourceFeed } from "../source-feed.ts";
import { rawArguments } from "./raw.ts";
import { startFfmpeg } from "./run.ts";

const at = scratchFolder();

/** Reads filter graphs as if they were a camera and a sound card. */
function capture(picture, sound) {
  const inputs = [picture, sound].map((graph) => ({
    name: graph,
    args: ["-f", "lavfi", "-i", graph],
    hasPicture: graph === picture,
    hasSound: graph === sound,
  }));
  async function* source(attempt) {
    attempt.pace = "stored";
    const pieces = piecesOfOutput(
      (await startFfmpeg(attempt, { args: rawArguments(inputs, attempt), subjects: inputs })).output,
    );
    yield* watchSound(attempt, pieces);
  }
  const encoding = { format: "mkv", video: { codec: "ffv1" } };
  return listenAll(new SourceFeed(source, { name: "card", input: {}, encoding, insists: false })).until();
}

test("sound that comes 0.1 % too fast stays with the picture, and dropped frames are counted and filled", async () => {
  // Five minutes, with a flash and a beep each 10 s. The card makes 4,004 samples a second, and calls them 4,000.
  const flashes = "color=black:s=16x16:r=5:d=300,negate=enable='lt(mod(t,10),0.1)',select='not(between(n,101,103))'";
  const beeps = "aevalsrc='lt(mod(t,10),0.1)/2':s=4004:d=300,asetrate=4000,asetpts=N/4004/TB";
  const heard = await capture(flashes, beeps);
  expect([heard.error(), heard.of("sound-lost")]).toEqual([undefined, []]);
  expect(heard.pieces().reduce((sum, { dropped = 0 }) => sum + dropped, 0)).toBe(3);

  writeFileSync(at("a.mkv"), heard.bytes());
  const brightness = [...ffmpeg("-i", at("a.mkv"), words("-vsync passthrough -s 1x1 -pix_fmt gray -f rawvideo -"))];
  const sound = Buffer.concat(heard.pieces().flatMap((piece) => piece.layout.samplesOf(piece)));
  const beepEnd = new Int16Array(Uint8Array.from(sound).buffer).findLastIndex((sample) => sample > 8192) / 4000;
  expect([brightness.length, brightness.findLastIndex((value) => value > 128) / 5]).toEqual([1500, 290]);
  expect(Math.abs(beepEnd - 290.1)).toBeLessThan(0.04);
});

test("a picture goes on when its sound device has gone, which is told once", async () => {
  const heard = await capture("color=s=16x16:r=5:d=8", "sine=r=8000:d=1");
  expect(heard.of("sound-lost")).toHaveLength(1);
  expect(heard.seconds()).toBeCloseTo(8);
});
