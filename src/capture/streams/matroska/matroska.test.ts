import { expect, test } from "vitest";
import { countingClip, countsOfSamples, frameCounts, packetsOf, runsOf } from "../../../../test/support/counting.ts";
import { decodedEach, groupsOf, joined, piecesOf, secondsIn, segmentsOf } from "../../../../test/support/pieces.ts";
import { ID, renderElement, renderOpening, renderUnsigned } from "./ebml.ts";

const CLIP = countingClip({ format: "mkv", seconds: 4, bFrames: 2 });
const PIECES = piecesOf(CLIP, [1000]);
const framesIn = (times) => runsOf(times.map(({ pts }) => Math.round(25 * pts)).sort((a, b) => a - b));
const samplesIn = (pieces) => Buffer.concat(pieces.flatMap((piece) => piece.layout.samplesOf(piece)));

test("its layout tells what it holds, and where the samples are", () => {
  expect(PIECES[0].layout.signal).toEqual({
    sound: { codec: "pcm_s16le", sampleRate: 8000, channels: 2, bits: 16 },
    picture: { codec: "h264", width: 64, height: 48, fps: 25 },
  });
  expect(runsOf(countsOfSamples(samplesIn(PIECES)))).toEqual([[0, 31_999]]);
  expect(PIECES.filter(({ dropped, jumps }) => dropped || jumps)).toEqual([]);
});

test("files cut at keyframes begin at time 0, and hold every frame and sample once", () => {
  const files = segmentsOf(PIECES, 2);
  expect(groupsOf(PIECES, 2).map((group) => secondsIn(group).toFixed(6))).toEqual(["2.000000", "2.000000"]);
  expect(runsOf(frameCounts(files[1]))).toEqual([[50, 99]]);
  expect(framesIn(packetsOf(files[1]).video)).toEqual([[0, 49]]);
  expect(runsOf(countsOfSamples(Buffer.concat(decodedEach(files))))).toEqual([[0, 31_999]]);
});

test("time goes on across a pause and into a second stream, with the sound in step", () => {
  const [first, , ...rest] = groupsOf(piecesOf(Buffer.concat([CLIP, CLIP])), 1);
  const file = joined([first, rest.flat()]);
  const { video, audio } = packetsOf(file);
  expect(framesIn(video)).toEqual([[0, 174]]);
  const sampleTimes = piecesOf(file).flatMap((piece) =>
    piece.layout.samplesOf(piece).map((bytes) => bytes.readUInt32LE() / 8000),
  );
  expect(runsOf([...new Set(audio.map(({ pts }, i) => Math.round(1000 * (pts - sampleTimes[i])) || 0))])).toEqual([
    [0, 0],
    [-1000, -1000],
    [3000, 3000],
  ]);
});

test("a file that is cut off anywhere plays up to there", () => {
  const file = joined([PIECES]);
  const [[first, last]] = runsOf(frameCounts(file.subarray(0, (file.length >> 1) + 77)));
  expect([first, last > 40]).toEqual([0, true]);
});

const number = (id, value) => renderElement(id, renderUnsigned(value));

/** As a browser writes it: nothing has a size that could be left out, and a block may be in a group. */
function fromBrowser(times) {
  const entry = [number(ID.trackNumber, 1), number(ID.trackType, 1), number(ID.defaultDuration, 4e7)];
  const tracks = renderElement(
    ID.tracks,
    renderElement(ID.trackEntry, ...entry, renderElement(ID.codecId, Buffer.from("V_VP8"))),
  );
  const blocks = times.flatMap((time) => {
    const block = renderElement(ID.block, Buffer.of(0x81, 0, time % 200, 0, 1, 2, 3));
    if (time % 200) return [renderElement(ID.blockGroup, block, number(ID.referenceBlock, 216))];
    return [renderOpening(ID.cluster), number(ID.timestamp, time), renderElement(ID.blockGroup, block)];
  });
  return Buffer.concat([renderElement(ID.ebml), renderOpening(ID.segment), tracks, ...blocks]);
}

test("a group with no reference is a keyframe, and a hole in a steady picture is counted", () => {
  const pieces = piecesOf(fromBrowser([0, 40, 80, 120, 160, 200, 320, 360, 400]));
  expect(pieces.map(({ ticks, canBegin, dropped }) => [ticks, canBegin, dropped])).toEqual([
    [200, true, undefined],
    [200, true, undefined],
    [40, true, 2],
  ]);
});
