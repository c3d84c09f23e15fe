import { EVERY_DAY, WEEKDAY_NAMES } from "../../../schedule/timers/weekdays.ts";

/** At least one stays chosen. */
export function WeekdayPicker({ days, onChange }: { days: number[]; onChange(days: number[]): void }) {
  function toggle(day: number) {
    const changed = EVERY_DAY.filter((one) => days.includes(one) !== (one === day));
    if (changed.length > 0) onChange(changed);
  }
  return (
    <div className="weekday-picker row">
      {WEEKDAY_NAMES.map((name, index) => (
        <button
          key={name}
          type="button"
          aria-label={name}
          aria-pressed={days.includes(index + 1)}
          onClick={() => toggle(index + 1)}
        >
          {name.slice(0, 2)}
        </button>
      ))}
    </div>
  );
}
