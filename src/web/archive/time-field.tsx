import { type ComponentProps, useState } from "react";
import { TextField } from "../ui/text-field.tsx";
import { dateText, readTime, timeText } from "./times.ts";

interface Props extends Pick<ComponentProps<"input">, "id" | "className" | "placeholder"> {
  label: string;
  ms: number | undefined;
  /** A time that is typed without a date is on its day, and one on another day is shown with its date. */
  nearMs: number;
  zone: string;
  onTime(ms: number): void;
  onClear?(): void;
}

export function TimeField({ label, ms, nearMs, zone, onTime, onClear, ...rest }: Props) {
  const [isWrong, setWrong] = useState(false);
  // A running clock would undo the selection that typing is to replace.
  const [held, setHeld] = useState<string>();
  const date = ms === undefined || dateText(ms, zone) === dateText(nearMs, zone) ? "" : `${dateText(ms, zone)} `;
  const text = ms === undefined ? "" : date + timeText(ms, zone, 2);

  function commit(typed: string) {
    try {
      if (typed.trim() === "") onClear?.();
      else onTime(readTime(typed, nearMs, zone));
      setWrong(false);
    } catch {
      setWrong(true);
    }
  }

  return (
    <span className="archive-time" onBlurCapture={() => setHeld(undefined)}>
      <TextField
        aria-label={label}
        title={`${label}: a time such as 20:15:30, or 2026-01-05 20:15`}
        aria-invalid={isWrong || undefined}
        style={{ width: `calc(${Math.max(11, text.length)}ch + 0.75rem)` }}
        value={held ?? text}
        onCommit={commit}
        onFocus={({ target }) => {
          setHeld(text);
          setWrong(false);
          target.select();
        }}
        onKeyUp={({ key, currentTarget }) => (key === "Enter" || key === "Escape") && currentTarget.blur()}
        {...rest}
      />
      {isWrong && <span role="alert">Write it as 20:15:30</span>}
    </span>
  );
}
