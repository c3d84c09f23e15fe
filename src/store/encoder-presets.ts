import type { EncoderPreset, LiveEncoding } from "../schedule/channels/encoding.ts";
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

function over<Settings extends object>(under: Settings | undefined, upper: Settings | undefined): Settings {
  const said = Object.entries({
    ...under,
    ...Object.fromEntries(Object.entries(upper ?? {}).filter(([, value]) => value !== undefined)),
  });
  return Object.fromEntries(said.filter(([, value]) => value !== undefined && value !== "")) as Settings;
}

/** Key by key, except that what was meant for another codec, or for another way to spend bits, is left behind. */
export function layerEncodings(under: LiveEncoding, upper: LiveEncoding): LiveEncoding {
  const differs = (lower?: string, higher?: string) => higher !== undefined && higher !== lower;
  const { video, audioOptions, bits, bitrate, quality, ...rest } = under;
  const spending = (upper.bits ?? upper.bitrate ?? upper.quality) === undefined ? { bits, bitrate, quality } : {};
  const soundOptions = over(differs(under.audioCodec, upper.audioCodec) ? {} : audioOptions, upper.audioOptions);
  const lowerVideo = differs(video?.codec, upper.video?.codec)
    ? { ...video, options: undefined, pixelFormat: undefined }
    : video;
  const options = over(lowerVideo?.options, upper.video?.options);
  const unlessEmpty = <Value extends object>(value: Value) => (Object.keys(value).length > 0 ? value : undefined);
  const picture = over({ ...over(lowerVideo, upper.video), options: unlessEmpty(options) }, {});
  const layered = over<LiveEncoding>({ ...rest, ...spending }, upper);
  return over<LiveEncoding>({ ...layered, audioOptions: unlessEmpty(soundOptions), video: unlessEmpty(picture) }, {});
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
