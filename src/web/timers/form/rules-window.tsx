import { Plus, X } from "lucide-react";
import { useState } from "react";
import {
  DEFAULT_RULES,
  MOST_PADDING_MINUTES,
  type PaddingRule,
  type TimerRules,
} from "../../../schedule/timers/timer.ts";
import { EVERY_DAY } from "../../../schedule/timers/weekdays.ts";
import { FormWindow } from "../../ui/form-window.tsx";
import { IconButton } from "../../ui/icon-button.tsx";
import { newId } from "../../ui/new-id.ts";
import { binder } from "../../ui/settings/bind.ts";
import { ChoiceSetting, plainOptions, SwitchSetting } from "../../ui/settings/chosen.tsx";
import { SettingGroup, SettingRow } from "../../ui/settings/row.tsx";
import { NumberSetting } from "../../ui/settings/typed.tsx";
import { useChannels, write } from "../data.ts";
import { WeekdayPicker } from "./weekday-picker.tsx";
import { ClockInput } from "./when.tsx";
import "./form.css";

type Row = Partial<PaddingRule> & { key: string };

const MINUTES = { unit: "min", placeholder: "0", max: MOST_PADDING_MINUTES };

function PaddingFields({ row, onChange, onRemove }: { row: Row; onChange(row: Row): void; onRemove(): void }) {
  const field = binder({ value: row, onChange });
  const names = useChannels().map(({ name }) => name);
  return (
    <li className="padding-rule">
      <ChoiceSetting label="Channel" unset="All" options={plainOptions(names)} {...field("channel")}>
        <IconButton icon={X} label="Remove this rule" onClick={onRemove} />
      </ChoiceSetting>
      <SettingGroup label="Programmes that start">
        <div className="row timer-when">
          <WeekdayPicker
            days={row.weekdays ?? EVERY_DAY}
            onChange={(days) => field("weekdays").onChange(days.length < 7 ? days : undefined)}
          />
          <ClockInput type="time" label="From" {...field("from")} />
          <span className="faint">to</span>
          <ClockInput type="time" label="To" {...field("to")} />
        </div>
      </SettingGroup>
      <NumberSetting label="Start earlier by" {...MINUTES} {...field("beforeMinutes")} />
      <NumberSetting label="End later by" {...MINUTES} {...field("afterMinutes")} />
    </li>
  );
}

export function RulesWindow({ rules, onClose }: { rules: TimerRules; onClose(): void }) {
  const { padding, armed: _, ...others } = rules;
  const [rows, setRows] = useState<Row[]>(() => padding.map((rule) => ({ ...rule, key: newId() })));
  const [value, onChange] = useState<Partial<TimerRules>>(others);
  const field = binder<Partial<TimerRules>>({ value, usual: DEFAULT_RULES, onChange });
  const save = () =>
    write("PATCH", "/timers/rules", {
      ...DEFAULT_RULES,
      ...value,
      armed: undefined,
      padding: rows.map(({ key: _, ...rule }) => rule),
    });

  return (
    <FormWindow title="Rules for all timers" action="Save" isWide isSticky onSubmit={save} onClose={onClose}>
      <h3>Padding</h3>
      <p className="faint">Where several rules apply, the largest padding on each side is used.</p>
      <ul className="plain">
        {rows.map((row, index) => (
          <PaddingFields
            key={row.key}
            row={row}
            onChange={(changed) => setRows(rows.with(index, changed))}
            onRemove={() => setRows(rows.toSpliced(index, 1))}
          />
        ))}
      </ul>
      <div>
        <button type="button" onClick={() => setRows([...rows, { key: newId() }])}>
          <Plus aria-hidden />
          Add a padding rule
        </button>
      </div>
      <h3>Merging and keeping</h3>
      <div>
        <SwitchSetting
          label="Timers that touch on one channel become one recording"
          hint="Unless their settings differ. A channel can say otherwise."
          {...field("merge")}
        />
        <SettingRow label="Join their titles with">
          {(control) => (
            <input
              {...control}
              type="text"
              className="short"
              maxLength={20}
              value={value.separator}
              onChange={({ target }) => field("separator").onChange(target.value)}
            />
          )}
        </SettingRow>
        <NumberSetting label="Longest title" unit="characters" min={2} max={1000} isWhole {...field("longestTitle")} />
        <NumberSetting
          label="Keep past timers for"
          unit="days; 0 is for ever"
          hint="Their recordings stay."
          max={36_500}
          {...field("keepDays")}
        />
      </div>
    </FormWindow>
  );
}
