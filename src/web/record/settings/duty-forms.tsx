/** What a channel does with nobody there: when it records, and what it keeps. */
import type { ChannelSettings } from "../../../schedule/channels/channel.ts";
import { binder, type SettingsProps } from "../../ui/settings/bind.ts";
import { ChoiceSetting, SwitchSetting } from "../../ui/settings/chosen.tsx";
import { Fold, SettingGroup } from "../../ui/settings/row.tsx";
import { LengthSetting, NumberSetting, TextSetting } from "../../ui/settings/typed.tsx";
import { useChoices } from "./choices.ts";

type Props = SettingsProps<ChannelSettings>;

export function DutyForm(props: Props) {
  const field = binder(props);
  const { value: hours, onChange: setHours } = field("window");
  const timeField = (key: "from" | "to", label: string) =>
    hours && (
      <input
        type="time"
        aria-label={label}
        required
        value={hours[key]}
        onChange={({ target }) => setHours({ ...hours, [key]: target.value })}
      />
    );
  return (
    <>
      <ChoiceSetting
        label="When Takeup starts"
        unset="Do nothing"
        options={[
          ["standby", "Open the source"],
          ["record", "Record"],
        ]}
        {...field("startUp")}
        value={props.value?.startUp === "closed" ? undefined : props.value?.startUp}
      />
      <SwitchSetting
        label="Record every day"
        value={!!hours}
        onChange={(isOn) => setHours(isOn ? { from: "06:00", to: "22:00" } : undefined)}
      />
      {hours && (
        <SettingGroup label="Between">
          <div className="row">
            {timeField("from", "From")} and {timeField("to", "To")}
          </div>
        </SettingGroup>
      )}
      <LengthSetting label="Alarm at a silence of" placeholder="Never" {...field("silenceAlarmSeconds")} />
      <Fold title="Timers and time zone">
        <ChoiceSetting
          label="During a recording"
          unset="A timer records beside it"
          options={[["take-over", "A timer takes over"]]}
          {...field("whenBusy")}
          value={props.value?.whenBusy === "beside" ? undefined : props.value?.whenBusy}
        />
        <ChoiceSetting
          label="Timers that touch"
          unset="As is set for all channels"
          options={[
            [true, "Make one recording"],
            [false, "Make a recording each"],
          ]}
          {...field("merge")}
        />
        <TextSetting
          label="Time zone"
          placeholder="The server's"
          suggestions={Intl.supportedValuesOf("timeZone")}
          {...field("zone")}
        />
      </Fold>
    </>
  );
}

export function KeepingForm(props: Props) {
  const field = binder(binder(props)("retention"));
  return (
    <>
      <NumberSetting
        label="Keep for"
        unit="days"
        placeholder="Ever"
        hint="Older recordings are removed, unless they are protected."
        {...field("days")}
      />
      <NumberSetting label="Keep free" unit="GB" hint="While less is free, the oldest go first." {...field("freeGb")} />
      <TextSetting
        label="Move them to"
        placeholder="Nowhere: delete them"
        suggestions={useChoices().folders}
        {...field("moveTo")}
      />
      <NumberSetting
        label="Remove at most"
        unit="files at a time"
        placeholder="No limit"
        isWhole
        {...field("mostDeletions")}
      />
    </>
  );
}
