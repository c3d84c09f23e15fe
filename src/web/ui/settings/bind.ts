/** Settings are objects whose keys may all be left out, so that one can lie over another. */

export interface Bound<Value> {
  value: Value | undefined;
  /** What holds while there is no value. */
  usual?: Value;
  onChange(value: Value | undefined): void;
}

export interface SettingsProps<Settings> {
  value: Settings | undefined;
  usual?: Settings;
  onChange(value: NoInfer<Settings>): void;
}

function isBlank(value: unknown): boolean {
  return value === undefined || (typeof value === "object" && value !== null && Object.keys(value).length === 0);
}

/** Without the keys that are undefined, or hold an empty list or object. */
export function tidy<Settings extends object>(settings: Settings): Settings {
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => !isBlank(value))) as Settings;
}

/** Gives the way to tie a field to a key. */
export function binder<Settings extends object>({ value, usual, onChange }: SettingsProps<Settings>) {
  return <Key extends keyof Settings>(key: Key): Bound<NonNullable<Settings[Key]>> => ({
    value: value?.[key] ?? undefined,
    usual: usual?.[key] ?? undefined,
    onChange: (changed) => onChange(tidy({ ...value, [key]: changed } as Settings)),
  });
}
