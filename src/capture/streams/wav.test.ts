import { expect, test } from "vitest";
import { countingSamples, countingWav, countsOfSamples, runsOf } from "../../../test/support/counting.ts";
import { groupsOf, piecesOf } from "../../../test/support/pieces.ts";
import { chunk, uint32s } from "../../../test/support/riff.ts";
import { chunkHeader, NO_SIZE } from "../../media/wav/chunk.ts";
import { wavWrapping } from "../../media/wav/write.ts";

const FORMAT = countingWav().subarray(12, 36);
const TAGS = chunk("LIST", "INFO", chunk("INAM", "Side A"));
const SOUND = countingSamples(1000);

const wav = (size, before, after, id = "RIFF") =>
  Buffer.concat([chunkHeader(id, size), Buffer.from("WAVE"), ...before, chunkHeader("data", size), SOUND, ...after]);
const runsIn = (pieces) => runsOf(countsOfSamples(Buffer.concat(pieces.map(({ bytes }) => bytes))));

test.each([
  ["a true size", wav(4000, [chunk("xyz9", "odd"), FORMAT, TAGS], [chunk("own ", "more"), TAGS])],
  ["a size of 0", wav(0, [FORMAT, TAGS], [TAGS])],
  ["the largest size", wav(NO_SIZE, [FORMAT], [TAGS])],
  ["a size that is too small", wav(400, [FORMAT], [])],
  [
    "its size in RF64",
    wav(NO_SIZE, [chunk("ds64", uint32s(0, 0, 4000, 0, 1000, 0, 0)), FORMAT], [chunk("bext")], "RF64"),
  ],
])("with %s, the samples are the sound and the chunks are not", (_, bytes) => {
  for (const size of [1, 7, 65_536]) expect(runsIn(piecesOf(bytes, [size]))).toEqual([[0, 999]]);
});

test.each([true, false])("a second WAV goes on from the first (open: %s)", (isOpen) => {
  const pieces = piecesOf(Buffer.concat([0, 8000].map((from) => countingWav({ from, isOpen }))), [999]);
  expect(runsIn(pieces)).toEqual([[0, 15_999]]);
  expect(groupsOf(pieces, 0.75).map(runsIn)).toEqual([[[0, 5999]], [[6000, 11_999]], [[12_000, 15_999]]]);
});

test("an extensible format keeps its speakers, and a byte of padding is no sample", () => {
  const format = { sampleRate: 96_000, channels: 3, depth: 24, speakers: ["FL", "FR", "FC"] };
  const { head, tail } = wavWrapping(format, { before: [], after: [] }, 27);
  const [piece, ...rest] = piecesOf(Buffer.concat([head, Buffer.alloc(27, 1), tail]));
  expect([piece.layout.pcm, piece.ticks, rest]).toEqual([format, 3, []]);
});
