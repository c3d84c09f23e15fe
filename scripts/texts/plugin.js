/** The step of the page's build that makes its texts translatable, and writes dist/languages. */
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { po } from "gettext-parser";
import { normalizePath } from "vite";
import { identitiesIn, markTexts, parseModule } from "./mark.js";

/** The page, but for its tests and the look-up itself, and the words that the schedule has for it. */
const WORDED = /^(web\/(?!language\/(chosen|translator)\.ts).*(?<!\.test|\.d)\.tsx?|schedule\/.*\/words\.ts)$/;
const CALLS = "say as __say, sayWith as __sayWith, sayAmong as __sayAmong, locale as __locale";

const idOf = (name) => normalizePath(resolve("src", name));

function templateOf(modules) {
  const entries = new Map();
  for (const { name, texts } of modules) {
    for (const { text, plural, values } of texts) {
      const extracted = values
        .map((value, index) => `{${index}}: ${value.replace(/\s+/g, " ").slice(0, 70)}`)
        .join("\n");
      const entry = entries.get(text) ?? {
        msgid: text,
        msgstr: [""],
        comments: { extracted, reference: `src/${name}` },
      };
      entries.set(text, plural ? { ...entry, msgid_plural: plural, msgstr: ["", ""] } : entry);
    }
  }
  return po.compile({
    charset: "utf-8",
    headers: { "Content-Type": "text/plain; charset=utf-8" },
    translations: { "": Object.fromEntries(entries) },
  });
}

export function translatable() {
  const names = readdirSync("src", { recursive: true }).map(normalizePath);
  const parsed = names
    .filter((name) => WORDED.test(name))
    .sort()
    .map((name) => ({ name, ...parseModule(name, readFileSync(idOf(name), "utf8")) }));
  const identities = new Set(parsed.flatMap(identitiesIn));
  const modules = new Map(parsed.map((one) => [idOf(one.name), { name: one.name, ...markTexts(one, identities) }]));
  const head = `import { ${CALLS} } from ${JSON.stringify(idOf("web/language/chosen.ts"))};`;
  return {
    name: "translatable",
    enforce: "pre",
    load(id) {
      const code = modules.get(id)?.code;
      return code && /__(say|locale)/.test(code) ? head + code : undefined;
    },
    closeBundle() {
      cpSync("src/languages", "dist/languages", { recursive: true });
      writeFileSync("dist/languages/takeup.pot", templateOf(modules.values()));
    },
  };
}
