import { EVERY_DAY } from "../../../schedule/timers/weekdays.ts";
import { weekdayName } from "../dates.ts";

/** At least one stays chosen. */
export function WeekdayPicker({ days, onChange }: { days: number[]; onChange(days: number[]): void }) {
  function toggle(day: number) {
    const changed = EVERY_DAY.filter((one) => days.includes(one) !== (one === day));
    if (changed.length > 0) onChange(changed);
  }
  return (
    <div className="weekday-picker row">
      {EVERY_DAY.map((day) => (
        <button
          key={day}
          type="button"
          aria-label={weekdayName(day, "long")}
          aria-pressed={days.includes(day)}
          onClick={() => toggle(day)}
        >
          {weekdayName(day, "short").slice(0, 2)}
        </button>
      ))}
    </div>
  );
}
