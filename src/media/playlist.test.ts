import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { expect, test } from "vitest";
import { scratchFolder } from "../../test/support/files.ts";
import { formatM3u, parseM3u } from "../timeline/formats/m3u.ts";
import { readPlaylist } from "./playlist.ts";

const at = scratchFolder();

test("an empty list is refused", async () => {
  writeFileSync(at("empty.m3u"), "#EXTM3U\n");
  await expect(readPlaylist(at("empty.m3u"))).rejects.toThrow("it lists no files");
});

test("paths count from the list's folder", async () => {
  const lines = ["Süd\\1.flac", pathToFileURL(at("2 b.flac")).href, "D:\\3.flac", "http://radio/a"];
  writeFileSync(at("a.m3u"), `\ufeff${lines.join("\r\n")}`, "utf16le");
  const paths = (await readPlaylist(at("a.m3u"))).map(({ path }) => path);
  expect(paths).toEqual([at("Süd", "1.flac"), at("2 b.flac"), "D:\\3.flac", "http://radio/a"]);
});

test("plain and extended entries are read", () => {
  const text = '#EXTM3U\n#EXTINF:61.5 group="a, b",One, live\n# note\n1.flac\n\n"2 b.flac"\n#EXTINF:-1,\nhttp://radio/';
  expect(parseM3u(text, "a.m3u")).toEqual([
    { path: "1.flac", seconds: 61.5, title: "One, live", attributes: { group: "a, b" } },
    { path: "2 b.flac" },
    { path: "http://radio/" },
  ]);
});

test("a stream's list is refused", () => {
  expect(() => parseM3u("#EXTM3U\n#EXT-X-TARGETDURATION:6", "a.m3u8")).toThrow("a.m3u8, line 2: this is an HLS stream");
});

test("a name cannot pass for a comment, nor a title for a path", () => {
  expect(formatM3u([{ path: "#1.mp3", seconds: 9.6, title: "a\nb" }])).toBe("#EXTM3U\n#EXTINF:10,a b\n./#1.mp3\n");
});

test("what is written is read back", () => {
  const text = fc.constantFrom("01 One.flac", 'Щелчок, "live".mp3', "a/b #2.ogg");
  const entry = fc.record({ path: text, title: text, seconds: fc.integer({ min: 1 }) }, { requiredKeys: ["path"] });
  const property = fc.property(fc.array(entry), (list) => void expect(parseM3u(formatM3u(list), "")).toEqual(list));
  fc.assert(property, { seed: 1, numRuns: 30 });
});
