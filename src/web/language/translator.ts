/** Looks the page's English texts up in a pack. The build writes the calls: see scripts/texts. */
import type { LanguagePack } from "../../server/api.ts";

const PLURAL_ORDER = ["zero", "one", "two", "few", "many", "other"];

/** A pattern with its values put in, as a list. A value is never looked up, for it may be the user's. */
function fill(pattern: string, values: unknown[]): unknown[] {
  return pattern.split(/\{(\d+)\}/).map((part, index) => (index % 2 === 0 ? part : values[Number(part)]));
}

/** Which of a text's forms a count takes. As in gettext, forms that only fractions take are not numbered. */
function pluralForms(code: string): (count: number) => number {
  const rules = new Intl.PluralRules(code);
  const used = new Set<string>(Array.from({ length: 200 }, (_, count) => rules.select(count)));
  const forms = PLURAL_ORDER.filter((form) => used.has(form));
  return (count) => forms.indexOf(rules.select(count));
}

/** Without a pack, every text stays English. */
export function createTranslator(pack?: LanguagePack) {
  const texts = new Map(Object.entries(pack?.texts ?? {}));
  const formOf = pack && pluralForms(pack.code);
  const say = (text: string): string => texts.get(text)?.[0] || text;
  return {
    say,

    /** The tag of a template string. */
    sayWith(parts: readonly string[], ...values: unknown[]): string {
      const pattern = pack && texts.get(parts.reduce((all, part, index) => `${all}{${index - 1}}${part}`))?.[0];
      if (pattern) return fill(pattern, values).map(String).join("");
      return parts.reduce((all, part, index) => `${all}${values[index - 1]}${part}`);
    },

    /** Children for an element. They are one string where they can be, since a title or an option takes no other. */
    sayAmong(pattern: string, ...values: unknown[]): unknown {
      if (values.length === 0) return say(pattern);
      const parts = fill(say(pattern), values);
      return values.every((value) => typeof value === "string" || typeof value === "number") ? parts.join("") : parts;
    },

    /** `pattern` is the singular, such as `{0} recording`. Nothing if the pack lacks it. */
    sayCount(pattern: string, count: number): string | undefined {
      const form = formOf && texts.get(pattern)?.at(formOf(count));
      return form ? fill(form, [count.toLocaleString(pack?.code)]).join("") : undefined;
    },
  };
}
