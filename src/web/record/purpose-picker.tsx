import type { RecordSettings } from "../../schedule/channels/settings.ts";
import type { SettingsProps } from "../ui/settings/bind.ts";
import { PURPOSES, purposeOf, withPurpose } from "./purposes.ts";

export function PurposePicker({ value, onChange }: SettingsProps<RecordSettings>) {
  return (
    <div className="row wraps">
      {PURPOSES.map((purpose) => (
        <button
          key={purpose.title}
          type="button"
          title={purpose.about}
          aria-pressed={purpose === purposeOf(value)}
          onClick={() => onChange(withPurpose(value, purpose))}
        >
          {purpose.title}
        </button>
      ))}
    </div>
  );
}
