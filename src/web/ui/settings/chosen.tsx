/** Settings that are picked. */
import type { ReactNode } from "react";
import type { Bound } from "./bind.ts";
import { type RowProps, SettingRow } from "./row.tsx";

export type Options<Value> = readonly (readonly [Value, string])[];

/** Options that are their own titles, with a unit if they have one. */
export function plainOptions<Value>(values: readonly Value[] = [], unit = ""): Options<Value> {
  return values.map((value) => [value, `${value} ${unit}`.trim()]);
}

interface ChoiceProps<Value> extends Bound<Value>, RowProps {
  options: Options<NoInfer<Value>>;
  /** The title of having no value, where there is no usual one. With neither, a value must be chosen. */
  unset?: string;
  /** Beside the list. */
  children?: ReactNode;
}

export function ChoiceSetting<Value>(props: ChoiceProps<Value>) {
  const { label, hint, value, usual, onChange, options, unset, children } = props;
  const titleOf = (one: Value) => options.find(([option]) => option === one)?.[1] ?? String(one);
  const blank = usual === undefined ? unset : `${titleOf(usual)} (default)`;
  const isListed = value === undefined || options.some(([option]) => option === value);
  const all = [
    ...(blank === undefined ? [] : [[undefined, blank] as const]),
    ...options,
    ...(isListed ? [] : [[value, String(value)] as const]),
  ];
  return (
    <SettingRow {...{ label, hint }}>
      {(control) => (
        <>
          <select {...control} value={String(value)} onChange={({ target }) => onChange(all[target.selectedIndex][0])}>
            {all.map(([option, title]) => (
              <option key={String(option)} value={String(option)}>
                {title}
              </option>
            ))}
          </select>
          {children}
        </>
      )}
    </SettingRow>
  );
}

/** It has a value only while it differs from the usual one. */
export function SwitchSetting({ label, hint, value, usual = false, onChange }: Bound<boolean> & RowProps) {
  return (
    <div className="setting">
      <label className="row setting-switch">
        <input
          type="checkbox"
          checked={value ?? usual}
          onChange={({ target }) => onChange(target.checked === usual ? undefined : target.checked)}
        />
        {label}
      </label>
      {hint && <p>{hint}</p>}
    </div>
  );
}
