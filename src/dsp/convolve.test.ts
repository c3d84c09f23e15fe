import fc from "fast-check";
import { expect, test } from "vitest";
import { peak, sdrDb } from "../../test/support/measure.ts";
import { difference, mix, sine, whiteNoise } from "../../test/support/signals.ts";
import { convolve, decimate, interpolate } from "./convolve.ts";
import { lowpassTaps } from "./fir.ts";

const low = sine({ hz: 100, seconds: 1 });
const both = mix(low, sine({ hz: 5000, seconds: 1 }));
const taps = lowpassTaps({ cutoff: 0.05, transition: 0.08, attenuationDb: 100 });
const middle = (samples) => samples.subarray(1000, 43000);

test("fast convolution equals the sum that defines it, at any lengths", () => {
  fc.assert(
    fc.property(fc.integer({ min: 0, max: 3000 }), fc.integer({ min: 1, max: 400 }), (count, tapCount) => {
      const [samples, weights] = [whiteNoise(count, 0.1, 1), whiteNoise(tapCount, 0.1, 2)];
      const expected = new Float64Array(count + tapCount - 1);
      for (let i = 0; i < count; i++) for (let j = 0; j < tapCount; j++) expected[i + j] += samples[i] * weights[j];
      expect(peak(difference(expected, convolve(samples, weights)))).toBeLessThan(1e-5);
    }),
  );
});

test("going down in rate and up again keeps the low band in place", () => {
  expect(sdrDb(middle(low), middle(interpolate(decimate(both, taps, 10), taps, 10)))).toBeGreaterThan(85);
});
