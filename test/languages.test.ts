import { mkdirSync, writeFileSync } from "node:fs";
import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { identitiesIn, markTexts, parseModule } from "../scripts/texts/mark.js";
import { formatPo, parsePo } from "../src/media/po.ts";
import { Languages } from "../src/store/languages.ts";
import { createTranslator } from "../src/web/language/translator.ts";
import { scratchFolder } from "./support/files.ts";

const path = scratchFolder();

function withPack(name, contents) {
  mkdirSync(path(name, "languages"), { recursive: true });
  writeFileSync(path(name, "languages", name), contents);
  return new Languages(path(name));
}

function textsIn(source) {
  const module = parseModule("screen.tsx", source);
  const { code, texts } = markTexts(module, new Set(identitiesIn(module)));
  expect(() => parseModule("screen.tsx", code)).not.toThrow();
  return texts.map(({ text }) => text);
}

describe("the build", () => {
  test.each([
    ['<p title="Left out">\n  <Icon /> Only {free} are\n  free.\n</p>', ["Only {0} are free.", "Left out"]],
    ['<p>Run <code>takeup demo</code> or {isOn ? "stop" : name}</p>', ["Run {0} or {1}", "stop"]],
    ['({ label: "Delete", keys: ["Delete", "Ctrl+D"] })', ["Delete"]],
    ['countText(2, "clip")', ["{0} clip"]],
    ['<input className="quiet icon" defaultValue="Side A" />', []],
    ['tab === "Console" || open("Console"); const STORED = "Click"; bind("Escape"); ({ name: "New track" })', []],
  ])("finds the texts of %s", (source, texts) => expect(textsIn(source)).toEqual(texts));
});

describe("a pack", () => {
  const texts = {
    Bin: ["Корзина"],
    "Move {0} to {1}": ["{1} ← {0}"],
    "{0} file": ["{0} файл", "{0} файла", "{0} файлов"],
  };
  const { say, sayWith, sayAmong, sayCount } = createTranslator({ code: "ru", texts });

  test("moves values about, and leaves them as they are", () => {
    expect(sayWith`Move ${"Bin"} to ${"{0} $&"}`).toBe("{0} $& ← Bin");
    expect(sayAmong("Move {0} to {1}", "Bin", null)).toEqual(["", null, " ← ", "Bin", ""]);
    expect([say("Bin"), say("constructor"), sayWith`Copy ${1}`]).toEqual(["Корзина", "constructor", "Copy 1"]);
  });

  test("counts by its language's plurals", () => {
    const counted = [1, 3, 11, 21].map((count) => sayCount("{0} file", count));
    expect(counted).toEqual(["1 файл", "3 файла", "11 файлов", "21 файл"]);
  });

  test("of the user's lies over the built-in one, but for empty and fuzzy texts, in any encoding", async () => {
    const own =
      'msgid "Library"\r\nmsgstr "Фонотека"\r\nmsgid "Jobs"\r\nmsgstr ""\r\n#, fuzzy\r\nmsgid "Bin"\r\nmsgstr "?"';
    const builtIn = await new Languages(path()).pack("ru");
    const { texts } = await withPack("RU.PO", iconv.encode(own, "utf-16")).pack("ru");
    expect(texts).toEqual({ ...builtIn.texts, Library: ["Фонотека"] });
  });

  test("is listed with its fault, beside those that work", async () => {
    const { languages } = await withPack("pt_br.po", "Olá").list();
    expect(languages).toMatchObject([
      { code: "en" },
      { code: "pt-BR", failure: { message: expect.stringContaining("pt_br.po, line 1") } },
      { code: "ru", name: "Русский" },
    ]);
  });

  test.each([
    ['msgid "A"\nmsgstr "a "b""', "line 2: this is not a keyword"],
    ['msgid "A"\n\nmsgid "B"\nmsgstr "b"', "line 3: msgid_plural or msgstr should come"],
    ['msgid "A {0}"\nmsgstr ""\n"a {1}"', "line 3: the English text has no {1}"],
    ['msgid "A"\nmsgstr "a"\nmsgid "B"\n', "line 3: the file ends"],
  ])("names the line at fault in %j", (text, message) => expect(() => parsePo(text, "de.po")).toThrow(message));

  test("is read as it was written", () => {
    const text = fc.string({ unit: fc.constantFrom(...'aя "\\\n#'), maxLength: 120, size: "max" });
    const survives = (english, other) => {
      const entries = [{ msgid: `A${english}`, msgstr: [other] }];
      expect(parsePo(formatPo({ headers: {}, entries }), "de.po").entries).toEqual(entries);
    };
    fc.assert(fc.property(text, text, survives), { seed: 1, numRuns: 30 });
  });
});
