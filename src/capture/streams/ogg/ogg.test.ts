import { expect, test } from "vitest";
import { countingWav, countsOfSamples, runsOf } from "../../../../test/support/counting.ts";
import { convertedEach, decodedEach, groupsOf, joined, piecesOf, secondsIn } from "../../../../test/support/pieces.ts";
import { FIRST, LAST, readPage, renderPages } from "./page.ts";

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
