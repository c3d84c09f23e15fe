import { expect, test } from "vitest";
import { kaiserWindow, lowpassTaps } from "./fir.ts";

function response(taps, frequency) {
  const reach = (taps.length - 1) / 2;
  return taps.reduce((sum, tap, i) => sum + tap * Math.cos(2 * Math.PI * frequency * (i - reach)), 0);
}

test.each([40, 70, 100])("a low-pass for %i dB meets its specification within 2 dB", (attenuationDb) => {
  const taps = lowpassTaps({ cutoff: 0.1, transition: 0.02, attenuationDb });
  const ripple = 10 ** ((2 - attenuationDb) / 20);
  expect(taps).toEqual(taps.toReversed());
  expect(response(taps, 0.1)).toBeCloseTo(0.5, 2);
  for (let f = 0; f <= 0.09; f += 0.0007) expect(Math.abs(response(taps, f) - 1)).toBeLessThan(2 * ripple);
  for (let f = 0.11; f <= 0.5; f += 0.0007) expect(Math.abs(response(taps, f))).toBeLessThan(ripple);
});

test("the window's edge is 1 / I0(beta)", () => {
  // Beta is 5 at this attenuation, and I0(5) is 27.2399.
  expect(1 / kaiserWindow(8.7 + 5 / 0.1102)(1)).toBeCloseTo(27.2399, 3);
});
