/** As much of the package as Takeup uses. It brings no types. */
declare module "gettext-parser" {
  interface Entry {
    msgid: string;
    msgid_plural?: string;
    msgstr?: string[];
    comments?: { flag?: string; translator?: string };
  }
  interface Catalogue {
    charset: string;
    headers?: Record<string, string>;
    /** By context, then by `msgid`. */
    translations: Record<string, Record<string, Entry> | undefined>;
  }
  const po: { parse(text: string): Catalogue; compile(catalogue: Catalogue): Buffer };
}
