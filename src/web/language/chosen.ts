/** The language of this page. Modules hold texts in their constants, so they wait here until its pack has come. */
import type { Failure, LanguagePack } from "../../server/api.ts";
import { createTranslator } from "./translator.ts";

const STORAGE_KEY = "takeup.language";
const PATIENCE_MS = 10_000;
export const ENGLISH = "en";

/** Workers have no storage, and a browser may refuse it. */
function storedChoice(): string {
  try {
    return window.localStorage.getItem(STORAGE_KEY) ?? ENGLISH;
  } catch {
    return ENGLISH;
  }
}

/** It cannot go through `api`, which has texts and so waits for it. */
async function load(code: string): Promise<{ pack?: LanguagePack; failure?: Failure }> {
  try {
    const response = await fetch(`/api/languages/${code}`, { signal: AbortSignal.timeout(PATIENCE_MS) });
    return response.ok ? { pack: await response.json() } : { failure: await response.json() };
  } catch {
    return { failure: { message: "The language pack did not arrive.", cure: "Load the page again." } };
  }
}

const chosen = storedChoice();
export const { pack, failure } = chosen === ENGLISH ? {} : await load(chosen);
export const { say, sayWith, sayAmong, sayCount } = createTranslator(pack);
/** For dates. In English they are written as the browser writes them. */
export const locale = pack?.code;

export function chooseLanguage(code: string): void {
  localStorage.setItem(STORAGE_KEY, code);
  location.reload();
}
