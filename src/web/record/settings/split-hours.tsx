import type { Bound } from "../../ui/settings/bind.ts";
import { SettingGroup } from "../../ui/settings/row.tsx";
import "./split-hours.css";

const HOURS = Array.from({ length: 24 }, (_, hour) => hour);

export function SplitHours({ value, usual = [], onChange }: Bound<number[]>) {
  const hours = value ?? usual;
  const toggle = (hour: number) => onChange(HOURS.filter((one) => hours.includes(one) !== (one === hour)));
  const isHourly = hours.length === HOURS.length;
  return (
    <SettingGroup label="At these hours">
      <div className="split-hours">
        {HOURS.map((hour) => (
          <button key={hour} type="button" aria-pressed={hours.includes(hour)} onClick={() => toggle(hour)}>
            {hour}
          </button>
        ))}
      </div>
      <div>
        <button type="button" onClick={() => onChange(isHourly ? undefined : HOURS)}>
          {isHourly ? "At no hour" : "Every hour"}
        </button>
      </div>
    </SettingGroup>
  );
}
