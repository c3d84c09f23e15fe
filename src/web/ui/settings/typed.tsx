/** Settings that are typed. An empty field is no value, and shows what holds instead. */
import { type ComponentProps, useState } from "react";
import { formatTime, parseTime } from "../../../dsp/time.ts";
import type { Bound } from "./bind.ts";
import { type RowProps, SettingRow } from "./row.tsx";

interface Notation<Value> {
  format(value: Value): string;
  /** Undefined for a text that is none. */
  parse(text: string): Value | undefined;
  /** What to type instead. */
  cure: string;
}

type InputProps = Omit<ComponentProps<"input">, "value" | "onChange">;

/** What cannot be read stays in the field, and keeps its form from being submitted. */
function TypedInput<Value>(props: Bound<Value> & InputProps & { notation: Notation<Value> }) {
  const { value, usual, onChange, notation, placeholder, ...input } = props;
  const [typed, setTyped] = useState<{ text: string; isWrong: boolean }>();

  function type(field: HTMLInputElement) {
    const text = field.value.trim();
    const parsed = text ? notation.parse(text) : undefined;
    const isWrong = text !== "" && parsed === undefined;
    field.setCustomValidity(isWrong ? notation.cure : "");
    setTyped({ text: field.value, isWrong });
    if (!isWrong) onChange(parsed);
  }

  return (
    <input
      type="text"
      autoComplete="off"
      spellCheck={false}
      aria-invalid={typed?.isWrong || undefined}
      value={typed?.text ?? (value === undefined ? "" : notation.format(value))}
      placeholder={usual === undefined ? placeholder : notation.format(usual)}
      onChange={({ target }) => type(target)}
      onBlur={() => !typed?.isWrong && setTyped(undefined)}
      {...input}
    />
  );
}

interface TextProps extends Bound<string>, RowProps, InputProps {
  suggestions?: readonly string[];
}

const PLAIN: Notation<string> = { format: String, parse: String, cure: "" };

export function TextSetting({ label, hint, suggestions, children, ...rest }: TextProps) {
  return (
    <SettingRow {...{ label, hint }}>
      {(control) => (
        <>
          <TypedInput {...control} {...rest} notation={PLAIN} list={suggestions && `${control.id}-list`} />
          {suggestions && (
            <datalist id={`${control.id}-list`}>
              {[...new Set(suggestions)].map((text) => (
                <option key={text} value={text} />
              ))}
            </datalist>
          )}
          {children}
        </>
      )}
    </SettingRow>
  );
}

interface NumberProps extends Bound<number>, RowProps {
  unit?: string;
  min?: number;
  max?: number;
  isWhole?: boolean;
  placeholder?: string;
}

export function NumberSetting({ label, hint, unit, min = 0, max = Infinity, isWhole, ...rest }: NumberProps) {
  const notation: Notation<number> = {
    format: String,
    parse(text) {
      const value = Number(text.replace(",", ".").replace("−", "-"));
      const fits = Number.isFinite(value) && value >= min && value <= max && (!isWhole || Number.isInteger(value));
      return fits ? value : undefined;
    },
    cure: `Type a ${isWhole ? "whole " : ""}number from ${min} ${max < Infinity ? `to ${max}` : "up"}.`,
  };
  return (
    <SettingRow {...{ label, hint }}>
      {(control) => (
        <>
          <TypedInput {...control} {...rest} notation={notation} className="short" />
          <span className="faint">{unit}</span>
        </>
      )}
    </SettingRow>
  );
}

const LENGTH: Notation<number> = {
  format: (seconds) => formatTime(seconds),
  parse: (text) => parseTime(text) || undefined,
  cure: "Type a length above zero, such as 90, 45:00 or 1:30:00.",
};

/** In seconds. */
export function LengthSetting({ label, hint, ...rest }: Bound<number> & RowProps & { placeholder?: string }) {
  return (
    <SettingRow {...{ label, hint }}>
      {(control) => (
        <>
          <TypedInput {...control} {...rest} notation={LENGTH} className="short" />
          <span className="faint">h:mm:ss</span>
        </>
      )}
    </SettingRow>
  );
}
