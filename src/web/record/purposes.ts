/** Answers to "what are you recording?": a recipe, and the triggers that suit the medium. */
import type { RecordSettings } from "../../schedule/channels/settings.ts";
import { tidy } from "../ui/settings/bind.ts";

/** The pre-roll keeps a soft beginning that is under the threshold. */
const BY_LEVEL = { startOnSignal: true, preRollSeconds: 2, atPauses: "mark" } as const;

interface Purpose {
  title: string;
  about: string;
  settings: RecordSettings;
}

export const PURPOSES: Purpose[] = [
  { title: "Anything", about: "It records until you stop it, and is left as it is.", settings: {} },
  {
    title: "LP",
    about: "It begins when the needle drops and ends after 20 s of silence. Then it is restored and split into tracks.",
    settings: { ...BY_LEVEL, recipe: "vinyl", stopAfterSilenceSeconds: 20 },
  },
  {
    title: "78",
    about: "It begins when the needle drops and ends after 10 s of silence. Then it is restored, in mono.",
    settings: { ...BY_LEVEL, recipe: "shellac", stopAfterSilenceSeconds: 10 },
  },
  {
    title: "Cassette",
    about: "It begins with the first sound and ends after 30 s of silence. Then it is restored and split into tracks.",
    settings: { ...BY_LEVEL, recipe: "cassette", stopAfterSilenceSeconds: 30 },
  },
  {
    title: "Speech",
    about: "It records until you stop it. Then hiss and rumble are reduced, and it is levelled.",
    settings: { recipe: "speech", atPauses: "ignore" },
  },
  {
    title: "Radio",
    about: "It records until you stop it, with a marker at each new title. Then it is levelled.",
    settings: { recipe: "radio", atPauses: "ignore", atTitles: "mark" },
  },
];

export function purposeOf(settings: RecordSettings | undefined): Purpose | undefined {
  return PURPOSES.find((purpose) => purpose.settings.recipe === settings?.recipe);
}

/** What the purpose before had set goes, unless the user has changed it. */
export function withPurpose(settings: RecordSettings | undefined, purpose: Purpose): RecordSettings {
  const before = new Map<string, unknown>(Object.entries(purposeOf(settings)?.settings ?? {}));
  const own = Object.entries(settings ?? {}).filter(([key, value]) => key !== "recipe" && before.get(key) !== value);
  return tidy({ ...Object.fromEntries(own), ...purpose.settings });
}
