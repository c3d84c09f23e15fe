/** When a timer records. */
import { useState } from "react";
import { weekdayOf } from "../../../schedule/clock.ts";
import { EVERY_DAY, ruleOfWeekdays, weekdaysOfRule } from "../../../schedule/timers/weekdays.ts";
import { type Bound, binder, type SettingsProps } from "../../ui/settings/bind.ts";
import { ChoiceSetting, type Options, plainOptions } from "../../ui/settings/chosen.tsx";
import { SettingGroup } from "../../ui/settings/row.tsx";
import { TextSetting } from "../../ui/settings/typed.tsx";
import { TRIGGER_NUMBERS } from "../gamepad.ts";
import type { Fields } from "./fields.ts";
import { WeekdayPicker } from "./weekday-picker.tsx";

type Props = SettingsProps<Fields>;
type Kind = "once" | "days" | "rule";

const KINDS: Options<Kind> = [
  ["once", "Once"],
  ["days", "On days of the week"],
  ["rule", "By a calendar rule"],
];
const EVENTS = [
  ["close", "Closes"],
  ["open", "Opens"],
] as const;
const ACTIONS = [
  ["start", "Start recording"],
  ["stop", "Stop recording"],
] as const;

interface ClockProps extends Bound<string> {
  type: "date" | "time";
  label: string;
  required?: boolean;
}

/** A time takes seconds once it has some, or on being asked to. */
export function ClockInput({
  label,
  value = "",
  onChange,
  usual: _,
  hasSeconds,
  ...input
}: ClockProps & { hasSeconds?: boolean }) {
  const step = input.type === "time" && (hasSeconds || value.length > 5) ? 1 : undefined;
  return (
    <input
      {...input}
      aria-label={label}
      step={step}
      value={value}
      onChange={({ target }) => onChange(target.value || undefined)}
    />
  );
}

export function TimeFields({ hasSeconds, ...props }: Props & { hasSeconds?: boolean }) {
  const field = binder(props);
  const { repeat, trigger, date } = props.value ?? {};
  const days = repeat === undefined ? undefined : weekdaysOfRule(repeat);
  const [kind, setKind] = useState<Kind>(days ? "days" : repeat ? "rule" : "once");

  function choose(chosen: Kind = "once") {
    const weekly = ruleOfWeekdays(days ?? (date ? [weekdayOf(Date.parse(date))] : EVERY_DAY));
    setKind(chosen);
    field("repeat").onChange(chosen === "once" ? undefined : weekly);
  }

  return (
    <>
      <SettingGroup label={trigger ? "Listens" : "Records"}>
        <div className="row timer-when">
          <ClockInput type="date" label={repeat ? "First date" : "Date"} required {...field("date")} />
          <ClockInput type="time" label="Start" required hasSeconds={hasSeconds} {...field("from")} />
          <span className="faint">to</span>
          <ClockInput type="time" label="End" required hasSeconds={hasSeconds} {...field("to")} />
        </div>
      </SettingGroup>
      <ChoiceSetting label="Repeat" options={KINDS} value={kind} onChange={choose} />
      {kind === "days" && (
        <SettingGroup label="Days">
          <WeekdayPicker days={days ?? EVERY_DAY} onChange={(days) => field("repeat").onChange(ruleOfWeekdays(days))} />
        </SettingGroup>
      )}
      {kind === "rule" && (
        <TextSetting
          label="RRULE"
          required
          hint="Such as FREQ=MONTHLY;BYDAY=1SA, for each month's first Saturday"
          {...field("repeat")}
        />
      )}
    </>
  );
}

export function TriggerFields(props: Props) {
  const { value: trigger, onChange } = binder(props)("trigger");
  return (
    <>
      <ChoiceSetting
        label="Trigger"
        unset="None: it goes by the clock"
        options={plainOptions(TRIGGER_NUMBERS)}
        value={trigger?.number}
        onChange={(number) => onChange(number ? { event: "close", action: "start", ...trigger, number } : undefined)}
      />
      {trigger && (
        <>
          <ChoiceSetting
            label="When its contact"
            options={EVENTS}
            value={trigger.event}
            onChange={(event = "close") => onChange({ ...trigger, event })}
          />
          <ChoiceSetting
            label="Then"
            options={ACTIONS}
            value={trigger.action}
            onChange={(action = "start") => onChange({ ...trigger, action })}
          />
        </>
      )}
    </>
  );
}
