import { expect, test } from "vitest";
import { recordSettingsSchema } from "../../schedule/channels/settings.ts";
import { beepBetween } from "./live/beeps.ts";
import { to24Bits, WavDecoder, wavHeader } from "./live/wav.ts";
import { PURPOSES, withPurpose } from "./purposes.ts";
import { moveNeedle } from "./tile/ballistics.ts";
import { counterText } from "./words.ts";

const FORMAT = { sampleRate: 8000, channels: 2 };
const VALUES = [0, -1, 1, -32768, 32767, 12345];
const SOUND = to24Bits(Float32Array.from(VALUES, (value) => value / 2 ** 15));
const STREAM = Buffer.concat([wavHeader(FORMAT), SOUND]);

test("the very samples that a 16-bit microphone gave are sent", () => {
  expect(VALUES.map((_, index) => STREAM.readIntLE(44 + 3 * index, 3) / 256)).toEqual(VALUES);
});

test("sound over full scale is clipped, and does not wrap round", () => {
  const bytes = Buffer.from(to24Bits(Float32Array.of(1, -2)));
  expect([bytes.readIntLE(0, 3), bytes.readIntLE(3, 3)]).toEqual([2 ** 23 - 1, -(2 ** 23)]);
});

test.each([1, 5, 47])("what is listened to is decoded the same from portions of %i bytes", (size) => {
  const decoder = new WavDecoder();
  const right = [];
  for (let at = 0; at < STREAM.length; at += size)
    right.push(...(decoder.push(STREAM.subarray(at, at + size))?.planes[1] ?? []));
  expect(right.map((sample) => sample * 2 ** 15)).toEqual([-1, -32768, 12345]);
});

test("a meter falls by 24 dB a second, and lets go of its held peak by itself", () => {
  const later = moveNeedle(moveNeedle(undefined, -6, 0), -90, 1000);
  expect(later).toMatchObject({ peakDb: -30, heldDb: -6 });
  expect(moveNeedle(later, -40, 2000)).toMatchObject({ peakDb: -40, heldDb: -40 });
});

test("the counter shows tenths or frames", () => {
  expect([counterText(3725.3), counterText(59.999), counterText(1.48, 25)]).toEqual([
    "1:02:05.3",
    "0:00:59.9",
    "0:00:01:12",
  ]);
});

test("beeps come at the start, each period and the stop, and not at a pause", () => {
  const wanted = { beepsAtStart: true, beepsAtStop: true, beepEverySeconds: 10 };
  const course = [
    ["armed", 0],
    ["recording", 0],
    ["recording", 9],
    ["recording", 10],
    ["paused", 11],
    ["recording", 11],
  ];
  const takes = [[], ...course.map(([state, seconds]) => [{ id: "a", state, seconds }]), []];
  const beeps = takes.slice(1).map((after, index) => beepBetween(takes[index], after, wanted) ?? "-");
  expect(beeps.join(" ")).toBe("- start - reminder - - stop");
});

test("another purpose takes back the triggers of the one before, but not what the user set", () => {
  const [anything, lp] = PURPOSES;
  for (const { settings } of PURPOSES) recordSettingsSchema.parse(settings);
  const own = { name: "{title}", preRollSeconds: 9 };
  expect(withPurpose({ ...lp.settings, ...own }, anything)).toEqual(own);
});
