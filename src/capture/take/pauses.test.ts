import { expect, test } from "vitest";
import { scratchFolder } from "../../../test/support/files.ts";
import { pieceOfBlock } from "../../../test/support/hand-feed.ts";
import { handTake } from "../../../test/support/takes.ts";
import { Random } from "../../dsp/random.ts";

const at = scratchFolder();
const RATE = 4000;

test("a record's pause, which is noise above the threshold, begins a file; a soft passage does not", async () => {
  const random = new Random(1);
  const side = Float32Array.from({ length: 31 * RATE }, (_, i) => {
    const seconds = i / RATE;
    const height = seconds > 22 && seconds < 24.5 ? 0.03 : seconds > 27 && seconds < 29 ? 0 : 0.4;
    const hertz = 300 + 70 * (Math.floor(2 * seconds) % 7);
    return (
      height * Math.sin(2 * Math.PI * hertz * seconds) + random.between(-0.015, 0.015) + (i % 1777 === 0 ? 0.3 : 0)
    );
  });
  const { clips } = await handTake({ folders: [at()], atPauses: "split" }).finish(
    pieceOfBlock([side], { sampleRate: RATE }),
  );
  expect(clips.map(({ seconds }) => seconds)).toEqual([expect.closeTo(28.9, 1), expect.closeTo(2.1, 1)]);
});

test("a rest of a second and a half is no pause, nor are two seconds among the rests of speech", async () => {
  const filesOf = async (isSilent) => {
    const sound = Float32Array.from({ length: 27 * RATE }, (_, i) => (isSilent(i / RATE) ? 0 : 0.4 * Math.sin(i)));
    const take = handTake({ folders: [at()], atPauses: "split" });
    return (await take.finish(pieceOfBlock([sound], { sampleRate: RATE }))).clips.length;
  };
  const within = (seconds, length) => seconds > 23 && seconds < 23 + length;
  expect(await filesOf((seconds) => within(seconds, 1.5))).toBe(1);
  expect(await filesOf((seconds) => within(seconds, 2))).toBe(2);
  expect(await filesOf((seconds) => within(seconds, 2) || seconds % 2 > 1.5)).toBe(1);
});
