/** Timers saved to a file, and read from one. */
import * as z from "zod";
import { naming, TakeupError } from "../../errors.ts";
import { checked, parseJson } from "../../media/json.ts";
import { type Timer, type TimerDraft, type TimerSettings, timerDraftSchema } from "../../schedule/timers/timer.ts";
import type { Library } from "../../store/library.ts";
import { settingsOf, settle } from "./edit.ts";

const VERSION = 1;
const CURE = "`takeup timers export` writes such a file.";

const fileSchema = z.object({ version: z.int(), timers: z.array(timerDraftSchema) });

interface TimerFormat {
  recognizes(text: string): boolean;
  read(text: string, origin: string): TimerDraft[];
}

const OWN_FORMAT: TimerFormat = {
  recognizes: (text) => /^\s*([{/]|```)/.test(text),
  read(text, origin) {
    const data = parseJson(text, origin, CURE);
    const { version } = checked(fileSchema.pick({ version: true }), data, origin, CURE);
    if (version === VERSION) return checked(fileSchema, data, origin, CURE).timers;
    throw new TakeupError(`${origin}: it is of version ${version}, and this Takeup reads ${VERSION}.`, {
      cure: "Update Takeup.",
    });
  },
};

const FORMATS = [OWN_FORMAT];

export function exportTimers(library: Library): z.infer<typeof fileSchema> {
  return {
    version: VERSION,
    timers: library.timers
      .list()
      .filter(({ deleted }) => !deleted)
      .map(settingsOf),
  };
}

/** Checks all of a file's timers. */
export function readTimers(library: Library, text: string, origin: string, nowMs: number): TimerSettings[] {
  const format = FORMATS.find(({ recognizes }) => recognizes(text));
  if (!format) throw new TakeupError(`${origin}: it is no list of timers.`, { cure: CURE, wrongCall: true });
  return format.read(text, origin).map((draft, index) => {
    try {
      return settle(library, draft, nowMs);
    } catch (error) {
      throw naming(`${origin}, timer ${index + 1}`, error);
    }
  });
}

function identityOf({ channel, title, start, end, repeat, trigger }: TimerSettings): string {
  return JSON.stringify([channel, title, Date.parse(start), Date.parse(end), repeat, trigger]);
}

/** Gives those that were added. One that is there already is passed over. */
export function importTimers(library: Library, timers: TimerSettings[]): Timer[] {
  return library.together(() => {
    const known = new Set(
      library.timers
        .list()
        .filter(({ deleted }) => !deleted)
        .map(identityOf),
    );
    return timers.filter((timer) => !known.has(identityOf(timer))).map((timer) => library.timers.add(timer));
  });
}
