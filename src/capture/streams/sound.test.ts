import { describe, expect, test } from "vitest";
import { countingSamples, countingWav, countsOfSamples, runsOf } from "../../../test/support/counting.ts";
import { convertedEach, decodedEach, groupsOf, joined, piecesOf, secondsIn } from "../../../test/support/pieces.ts";
import { chunk, uint32s } from "../../../test/support/riff.ts";
import { chunkHeader, NO_SIZE } from "../../media/wav/chunk.ts";
import { wavWrapping } from "../../media/wav/write.ts";
import { FIRST, LAST, readPage, renderPages } from "./ogg/page.ts";

describe("WAV", () => {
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
});

describe("Ogg", () => {
  const LINKS = convertedEach([countingWav({ seconds: 2 })], {
    one: "-c:a flac -frame_size 1000 -page_duration 250000 -metadata artist=Björk -metadata title=One -f ogg",
    two: "-c:a flac -frame_size 1000 -metadata title=Two -f ogg",
    vorbis: "-c:a libvorbis -ar 22050 -f ogg",
    opus: "-c:a libopus -compression_level 0 -f ogg",
  });

  function pagesOf(bytes) {
    const pages = [];
    for (let at = 0; at < bytes.length; at += pages.at(-1).length) {
      const page = readPage(bytes, at);
      pages.push({ ...page, bytes: bytes.subarray(at, at + page.length) });
    }
    return pages;
  }

  test.each(["vorbis", "opus"])("a whole stream of %s is copied byte for byte", (name) => {
    expect(joined([piecesOf(LINKS[name])]).equals(LINKS[name])).toBe(true);
  });

  test("a chain gives its titles, and becomes one stream if its links are alike", () => {
    const pieces = piecesOf(Buffer.concat([LINKS.one, LINKS.two]));
    const [one, two] = new Set(pieces.map(({ layout }) => layout));
    expect([one.title, two.title, two.continues(one)]).toEqual(["Björk - One", "Two", true]);
    expect(piecesOf(LINKS.vorbis)[0].layout.continues(one)).toBe(false);
    const pages = pagesOf(joined([pieces]));
    expect([pages.map(({ flags }) => flags).filter(Boolean), pages.at(-1).granule]).toEqual([[FIRST, LAST], 32_000]);
  });

  test("pages and granules count from 0 for a listener who comes late, and go on across a pause", () => {
    const sent = pagesOf(LINKS.one);
    const heard = Buffer.concat([...sent.slice(0, 2), ...sent.slice(4)].map(({ bytes }) => bytes));
    const pieces = piecesOf(heard);
    const from = 16_000 - 8000 * secondsIn(pieces);
    const [first, , third] = groupsOf(pieces, 0.25);
    const file = joined([first, third]);
    expect(pieces.some(({ dropped }) => dropped)).toBe(false);
    expect(runsOf(pagesOf(file).map(({ sequence }) => sequence))).toEqual([[0, pagesOf(file).length - 1]]);
    expect(pagesOf(file).at(-1)).toMatchObject({ granule: 4000, flags: LAST });
    expect(runsOf(countsOfSamples(decodedEach([file])[0]))).toEqual([
      [from, from + 1999],
      [from + 4000, from + 5999],
    ]);
  });

  test("a packet that fills several pages stays whole, and a lost page is counted", () => {
    const sent = pagesOf(LINKS.opus);
    const large = Buffer.alloc(255 * 600, 0x08);
    const pages = renderPages([{ bytes: large, granule: 960 }], { flags: 0, serial: sent[0].serial, sequence: 2 });
    expect(piecesOf(Buffer.concat([sent[0].bytes, sent[1].bytes, ...pages]))[0].bytes.equals(large)).toBe(true);
    const holed = pagesOf(LINKS.one).flatMap(({ bytes }, i) => (i === 4 ? [] : [bytes]));
    expect(piecesOf(Buffer.concat(holed)).flatMap(({ dropped }) => dropped ?? [])).toEqual([1]);
  });
});
