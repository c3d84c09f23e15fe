import { type ReactNode, useId } from "react";
import "./settings.css";

export interface RowProps {
  label: string;
  /** A line under the control. */
  hint?: ReactNode;
}

interface Control {
  id: string;
  "aria-describedby": string | undefined;
}

export function SettingRow({ label, hint, children }: RowProps & { children(control: Control): ReactNode }) {
  const id = useId();
  return (
    <div className="setting">
      <label htmlFor={id}>{label}</label>
      <div className="row">{children({ id, "aria-describedby": hint ? `${id}-hint` : undefined })}</div>
      {hint && <p id={`${id}-hint`}>{hint}</p>}
    </div>
  );
}

/** A row with several controls, which have labels of their own. */
export function SettingGroup({ label, hint, children }: RowProps & { children: ReactNode }) {
  const id = useId();
  return (
    <fieldset className="setting" aria-labelledby={id}>
      <span id={id}>{label}</span>
      <div className="setting-list">{children}</div>
      {hint && <p>{hint}</p>}
    </fieldset>
  );
}

/** A field that refuses its text opens the folds around it, or the form would fail with no reason in sight. */
export function Fold({ title = "More", children }: { title?: string; children: ReactNode }) {
  return (
    <details
      className="setting-fold"
      onInvalidCapture={({ currentTarget }) => currentTarget.toggleAttribute("open", true)}
    >
      <summary>{title}</summary>
      {children}
    </details>
  );
}
