import { expect, test } from "vitest";
import { handFeed, overhear, pieceOfBlock, playedThrough } from "../../../test/support/hand-feed.ts";
import { levelDb, peak, toneDb } from "../../../test/support/measure.ts";
import { concat, mix, sine, whiteNoise } from "../../../test/support/signals.ts";
import { decodePcm } from "../../media/pcm.ts";
import { trimFeed } from "./trim.ts";

const sampleRate = 8000;
const tone = (hz, seconds = 0.5, amplitude = 0.25) => sine({ hz, seconds, amplitude, sampleRate });

async function trimmed(trim, block) {
  const { samples } = await playedThrough((feed) => trimFeed(feed, trim), pieceOfBlock(block));
  return decodePcm(samples(), "float", block.length);
}

test("routing puts one side on both channels", async () => {
  const [left, right] = [tone(440), tone(1000)];
  expect(await trimmed({ routing: "left" }, [left, right])).toEqual([left, left].map((side) => side.map((x) => x + 0)));
  expect(toneDb((await trimmed({ routing: "right" }, [left, right]))[0], 440, sampleRate)).toBeLessThan(-100);
});

test("gain and balance set each side's level", async () => {
  const [left, right] = await trimmed({ gainDb: 6, balance: 0.5 }, [tone(440), tone(440)]);
  expect(levelDb(right) - levelDb(tone(440))).toBeCloseTo(6, 3);
  expect(levelDb(left) - levelDb(right)).toBeCloseTo(-6.02, 2);
});

test("muting glides to true silence, and with nothing set the very same piece passes", async () => {
  const feed = handFeed();
  const trim = trimFeed(feed, {});
  const { samples, arrivals } = overhear(trim);
  const piece = pieceOfBlock([new Float32Array(100).fill(0.5)], { depth: 16 });
  for (const setting of [{}, { muted: true }, { denoise: true, removeDc: true }, { gainDb: 0 }]) {
    trim.change(setting);
    await feed.play(piece, piece, piece);
  }
  const [all] = decodePcm(samples(), 16, 1);
  expect(
    peak(
      all
        .subarray(1)
        .map((sample, i) => sample - all[i])
        .subarray(0, 599),
    ),
  ).toBeLessThan(0.004);
  expect(peak(all.subarray(460, 600))).toBe(0);
  expect(arrivals()[0].piece).toBe(piece);
  expect(arrivals().at(-1).piece).toBe(piece);
});

test("the DC filter takes an offset and leaves the bass, also after a sample that is no number", async () => {
  const sound = tone(40, 2).map((sample, i) => (i === 9 ? Number.NaN : sample + 0.2));
  const late = (await trimmed({ removeDc: true }, [sound]))[0].subarray(sampleRate);
  expect(levelDb(late)).toBeCloseTo(levelDb(tone(40, 1)), 2);
});

test("noise reduction lowers hiss and hum in the pauses, and keeps what comes between", async () => {
  const noise = mix(whiteNoise(3 * sampleRate, 0.005), tone(50, 3, 0.01));
  const word = concat(new Float32Array(2.5 * sampleRate), tone(700, 0.5));
  const [result] = await trimmed({ denoise: true }, [mix(noise, word)]);
  const during = (samples, from, to) => samples.subarray(from * sampleRate, to * sampleRate);
  expect(levelDb(during(result, 1.5, 2.4)) - levelDb(during(noise, 1.5, 2.4))).toBeLessThan(-12);
  expect(levelDb(during(result, 2.6, 3))).toBeCloseTo(levelDb(tone(700)), 0);
});
