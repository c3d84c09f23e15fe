import { useState } from "react";
import type { Period } from "../../../schedule/timers/period.ts";
import type { TimerInfo } from "../../../schedule/timers/records.ts";
import { MOST_PADDING_MINUTES } from "../../../schedule/timers/timer.ts";
import type { Failure } from "../../../server/api.ts";
import { failureOf } from "../../api.ts";
import { RecordSettingsForm } from "../../record/settings/record-form.tsx";
import { FormWindow } from "../../ui/form-window.tsx";
import { binder } from "../../ui/settings/bind.ts";
import { ChoiceSetting, plainOptions, SwitchSetting } from "../../ui/settings/chosen.tsx";
import { Fold, SettingGroup } from "../../ui/settings/row.tsx";
import { NumberSetting, TextSetting } from "../../ui/settings/typed.tsx";
import { useChannels, write } from "../data.ts";
import { dayText } from "../dates.ts";
import { changeOf, draftOf, type Fields, fieldsOf, newFields } from "./fields.ts";
import { ForecastNote } from "./forecast-note.tsx";
import { ClockInput, TimeFields, TriggerFields } from "./when.tsx";
import "./form.css";

interface Props {
  timer?: TimerInfo;
  /** The start of the time at which it was opened. */
  at?: string;
  /** For a new one. */
  times?: Period;
  onClose(): void;
}

const PADDING = { unit: "min", placeholder: "By the rules", max: MOST_PADDING_MINUTES };

export function TimerWindow({ timer, at, times, onClose }: Props) {
  const channels = useChannels();
  const [edited, setFields] = useState<Fields>(() => (timer ? fieldsOf(timer) : newFields(times)));
  const [hasSeconds, showSeconds] = useState<boolean>();
  const [refusal, setRefusal] = useState<Failure>();
  const form = { value: edited, onChange: setFields };
  const field = binder<Fields>(form);
  const name = edited.channel ?? channels.at(0)?.name;
  const draft = draftOf({ ...edited, channel: name });
  const path = timer ? `/timers/${timer.id}` : "/timers";
  const body = draft && (timer ? changeOf(draft) : draft);

  function button(title: string, path: string, body: unknown) {
    const act = () => write("POST", path, body).then(onClose, (error) => setRefusal(failureOf(error)));
    return (
      <button type="button" onClick={act}>
        {title}
      </button>
    );
  }

  const isSkipped = at !== undefined && timer?.skipped?.includes(at);
  const buttons = timer && (
    <>
      {button(timer.deleted ? "Restore" : "Delete", "/timers/actions", {
        action: timer.deleted ? "restore" : "remove",
        ids: [timer.id],
      })}
      {timer.repeat &&
        at &&
        button(`${isSkipped ? "Record on" : "Skip"} ${dayText(Date.parse(at))}`, `${path}/skips`, {
          at,
          skipped: !isSkipped,
        })}
    </>
  );

  return (
    <FormWindow
      title={timer ? "Change the timer" : "New timer"}
      action="Save"
      isWide
      isSticky
      onSubmit={() => write(timer ? "PATCH" : "POST", path, body)}
      {...{ onClose, buttons, refusal }}
    >
      <div>
        <TextSetting label="Title" placeholder={name} maxLength={255} {...field("title")} />
        {channels.length > 0 ? (
          <ChoiceSetting
            label="Channel"
            options={plainOptions(channels.map(({ name }) => name))}
            {...field("channel")}
            value={name}
          />
        ) : (
          <TextSetting
            label="Channel"
            required
            hint="There is no source yet. Add one of this name on the Record screen."
            {...field("channel")}
          />
        )}
        <TimeFields {...form} hasSeconds={hasSeconds} />
        <SwitchSetting label="Switched on" {...field("enabled")} usual />
        <Fold title="Padding, priority, trigger and zone">
          <NumberSetting label="Start earlier by" {...PADDING} {...field("beforeMinutes")} />
          <NumberSetting label="End later by" {...PADDING} {...field("afterMinutes")} />
          <NumberSetting
            label="Priority"
            unit="The higher wins a conflict"
            placeholder="0"
            min={-100}
            max={100}
            isWhole
            {...field("priority")}
          />
          <TriggerFields {...form} />
          <TextSetting label="Time zone" required suggestions={Intl.supportedValuesOf("timeZone")} {...field("zone")} />
          <SettingGroup label="Ends on" hint="Only for a recording of over a day">
            <div className="row">
              <ClockInput type="date" label="End date" {...field("endDate")} />
            </div>
          </SettingGroup>
          <SwitchSetting label="Set the times to the second" value={hasSeconds} onChange={showSeconds} />
          <TextSetting label="Description" {...field("description")} />
        </Fold>
        <RecordSettingsForm {...field("record")} usual={channels.find((channel) => channel.name === name)?.record} />
      </div>
      {body && <ForecastNote path={path} body={body} />}
    </FormWindow>
  );
}
