/** Translations in gettext's PO format. */
import { type Entry, po } from "gettext-parser";
import { TakeupError } from "../errors.ts";

export interface Translations {
  headers: Record<string, string>;
  /** The comment at the head of the file. */
  about?: string;
  entries: Entry[];
}

const LINE = /^(msgctxt|msgid|msgid_plural|msgstr(?:\[\d+\])?)?\s*"((?:[^"\\]|\\.)*)"$/;
/** Which keywords may come after which. */
const FOLLOWERS: Record<string, string[]> = {
  start: ["msgctxt", "msgid"],
  msgctxt: ["msgid"],
  msgid: ["msgid_plural", "msgstr"],
  msgid_plural: ["msgstr[]"],
  msgstr: ["msgctxt", "msgid"],
  "msgstr[]": ["msgstr[]", "msgctxt", "msgid"],
};

/** The parser reads past most slips, pairing the wrong texts, and names no line for them. */
function checkLines(text: string, name: string): void {
  let [keyword, english, lastLine] = ["start", "", 1];
  function refuse(what: string, cure: string): never {
    throw new TakeupError(`${name}, line ${lastLine}: ${what}.`, { cure });
  }
  for (const [index, line] of text.split("\n").entries()) {
    if (/^\s*(#|$)/.test(line)) continue;
    lastLine = index + 1;
    const match = LINE.exec(line.trim());
    if (!match)
      refuse("this is not a keyword and a text in quotes", 'Write msgstr "text", with \\" for a quote in it.');
    const next = match[1]?.replace(/\d+/, "");
    if (next ? !FOLLOWERS[keyword].includes(next) : keyword === "start") {
      refuse(`${FOLLOWERS[keyword].join(" or ")} should come here`, "Give each msgid one msgstr.");
    }
    if (next === "msgid") english = "";
    keyword = next ?? keyword;
    if (keyword.startsWith("msgid")) english += match[2];
    const stray = match[2].match(/\{\d+\}/g)?.find((value) => !english.includes(value));
    if (stray && english) refuse(`the English text has no ${stray}`, "Use only the values that the msgid has.");
  }
  if (!FOLLOWERS[keyword].includes("msgid") || keyword === "msgctxt") {
    refuse("the file ends before this text's msgstr", "Add it, or remove the entry.");
  }
}

/** `name` is for messages. */
export function parsePo(text: string, name: string): Translations {
  checkLines(text, name);
  const { headers = {}, translations } = po.parse(text);
  const { "": head, ...entries } = translations[""] ?? {};
  return { headers, about: head?.comments?.translator, entries: Object.values(entries) };
}

/** An entry that is marked fuzzy is a guess, which gettext does not use either. */
export function isTranslated({ msgstr, comments }: Entry): boolean {
  return !!msgstr?.some((form) => form.trim()) && !comments?.flag?.includes("fuzzy");
}

export function formatPo({ headers, about, entries }: Translations): string {
  const head = { msgid: "", msgstr: [""], comments: { translator: about } };
  const byText = Object.fromEntries([head, ...entries].map((entry) => [entry.msgid, entry]));
  const utf8 = { ...headers, "Content-Type": "text/plain; charset=utf-8" };
  return po.compile({ charset: "utf-8", headers: utf8, translations: { "": byText } }).toString();
}
