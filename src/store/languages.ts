/** The page's language packs: those that are built in, and over them the user's, in the library's `languages`. */
import { readdir } from "node:fs/promises";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { formatPo, isTranslated, parsePo, type Translations } from "../media/po.ts";
import { readTextFile } from "../media/text.ts";
import type { LanguageInfo, LanguageList, LanguagePack } from "./records.ts";
import { failureOf, NotFound } from "./refusals.ts";

const TEMPLATE = createRequire(import.meta.url).resolve("#texts");
const ENGLISH = "en";

/** `pt_br` is `pt-BR`. Nothing if it is not a language's code. */
function codeOf(text: string): string | undefined {
  const code = text.replaceAll("_", "-");
  return /^[a-z]{2,3}(-[a-z]{4})?(-[a-z]{2}|-\d{3})?$/i.test(code) ? Intl.getCanonicalLocales(code)[0] : undefined;
}

function nameOf(code: string): string {
  const name = new Intl.DisplayNames([code, ENGLISH], { type: "language" }).of(code) ?? code;
  return name.charAt(0).toLocaleUpperCase(code) + name.slice(1);
}

async function readPo(path: string): Promise<Translations> {
  return parsePo(await readTextFile(path), path);
}

function textsOf(packs: Translations[]): LanguagePack["texts"] {
  const entries = packs.flatMap((pack) => pack.entries.filter(isTranslated));
  return Object.fromEntries(entries.map(({ msgid, msgstr = [] }) => [msgid, msgstr]));
}

export class Languages {
  readonly #folder: string;

  constructor(home: string) {
    this.#folder = join(home, "languages");
  }

  /** English comes first. A file that cannot be used is listed with the reason. */
  async list(): Promise<LanguageList> {
    const { entries } = await readPo(TEMPLATE);
    const files = await this.#files();
    const describe = async (code: string): Promise<LanguageInfo> => {
      try {
        const { texts } = await this.pack(code);
        return {
          code,
          name: nameOf(code),
          translated: entries.filter(({ msgid }) => Object.hasOwn(texts, msgid)).length,
        };
      } catch (error) {
        return { code, name: codeOf(code) ? nameOf(code) : code, translated: 0, failure: failureOf(error) };
      }
    };
    const codes = [...new Set(files.map(({ code }) => code))].filter((code) => code !== ENGLISH).sort();
    const english = { code: ENGLISH, name: "English", translated: entries.length };
    const languages = [english, ...(await Promise.all(codes.map(describe)))];
    return { folder: this.#folder, texts: entries.length, languages };
  }

  async pack(language: string): Promise<LanguagePack> {
    const code = this.#check(language);
    const packs = await this.#read(code);
    if (packs.length > 0) return { code, texts: textsOf(packs) };
    throw new NotFound(`There is no language pack for "${code}".`, { cure: `Put ${code}.po into ${this.#folder}.` });
  }

  /** Every text of the page as a PO file, with the translations that the language has so far. */
  async template(language = ENGLISH): Promise<{ fileName: string; text: string }> {
    const code = this.#check(language);
    const [template, packs] = await Promise.all([readPo(TEMPLATE), code === ENGLISH ? [] : this.#read(code)]);
    const texts = new Map(Object.entries(textsOf(packs)));
    const entries = template.entries.map((entry) => ({ ...entry, msgstr: texts.get(entry.msgid) ?? entry.msgstr }));
    const named = { "Project-Id-Version": "Takeup", Language: code === ENGLISH ? "" : code.replaceAll("-", "_") };
    const headers = Object.assign(named, ...packs.map((pack) => pack.headers));
    const text = formatPo({ headers, about: packs.findLast(({ about }) => about)?.about, entries });
    return { fileName: code === ENGLISH ? "takeup.pot" : `${code}.po`, text };
  }

  #check(language: string): string {
    const code = codeOf(language);
    if (code) return code;
    throw new NotFound(`"${language}" is not the code of a language.`, { cure: "Name a pack like de.po or pt-BR.po." });
  }

  async #read(code: string): Promise<Translations[]> {
    const files = (await this.#files()).filter((file) => file.code === code);
    return Promise.all(files.map(({ path }) => readPo(path)));
  }

  async #files(): Promise<{ code: string; path: string }[]> {
    const inFolder = async (folder: string) =>
      (await readdir(folder).catch(() => []))
        .filter((name) => /^[^.].*\.po$/i.test(name))
        .map((name) => ({ code: codeOf(name.slice(0, -3)) ?? name, path: join(folder, name) }));
    return [...(await inFolder(dirname(TEMPLATE))), ...(await inFolder(this.#folder))];
  }
}
