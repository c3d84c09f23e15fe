import type { EncoderPreset, LiveEncoding } from "../schedule/channels/encoding.ts";
import { layerEncodings } from "../schedule/channels/layer-encodings.ts";
import { BUILT_IN_ENCODINGS } from "./built-in-encodings.ts";
import type { Database } from "./database.ts";
import { checkName, fold } from "./names.ts";
import type { Preferences } from "./preferences.ts";
import { Conflict, NotFound } from "./refusals.ts";

const KEY = "encoder-presets";
const BUILT_IN = Object.entries(BUILT_IN_ENCODINGS).map(([name, encoding]) => ({ name, encoding, isBuiltIn: true }));

/** "Xbox 360" finds `xbox-360`. */
function named(name: string): (preset: EncoderPreset) => boolean {
  const plain = (text: string) => fold(text.trim()).replace(/[\s-]+/g, "-");
  return (preset) => plain(preset.name) === plain(name);
}

/** Encodings by name. */
export class EncoderPresets {
  readonly #database: Database;
  readonly #preferences: Preferences;

  constructor(database: Database, preferences: Preferences) {
    this.#database = database;
    this.#preferences = preferences;
  }

  /** The user's own come last. */
  list(): EncoderPreset[] {
    return [...BUILT_IN, ...this.#own()];
  }

  /** The user's own has the last word, in case a later Takeup brings one of the same name. */
  get(name: string): EncoderPreset {
    const preset = this.list().findLast(named(name));
    if (preset) return preset;
    const cure = `There are ${this.list()
      .map((known) => known.name)
      .join(", ")}.`;
    throw new NotFound(`There is no encoder preset "${name}".`, { cure, wrongCall: true });
  }

  /** Replaces one of the same name. */
  save(given: string, encoding: LiveEncoding): EncoderPreset {
    const preset = {
      name: checkName(given, "A preset's name"),
      encoding: layerEncodings({}, encoding),
      isBuiltIn: false,
    };
    this.#replace(preset.name, [preset]);
    return preset;
  }

  delete(name: string): void {
    this.#replace(this.get(name).name, []);
  }

  /** The encoding over its preset. */
  resolve({ preset, encoding = {} }: { preset?: string; encoding?: LiveEncoding }): LiveEncoding {
    return layerEncodings(preset ? this.get(preset).encoding : {}, encoding);
  }

  #own(): EncoderPreset[] {
    return this.#preferences.get<EncoderPreset[]>(KEY) ?? [];
  }

  #replace(name: string, presets: EncoderPreset[]): void {
    this.#database.write(() => {
      if (this.list().findLast(named(name))?.isBuiltIn) {
        throw new Conflict(`The preset "${name}" is built in, and stays as it is.`, {
          cure: "Save yours under another name.",
        });
      }
      const others = this.#own().filter((preset) => !named(name)(preset));
      this.#preferences.set(
        KEY,
        [...others, ...presets].sort((a, b) => a.name.localeCompare(b.name)),
      );
    });
  }
}
