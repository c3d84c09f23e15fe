/** How to record, for a channel or for a timer. */
import type { ReactNode } from "react";
import { THRESHOLD_DB } from "../../../schedule/channels/level-advice.ts";
import type { RecordSettings } from "../../../schedule/channels/settings.ts";
import { WARN_FREE_MB } from "../../../schedule/channels/status.ts";
import { binder, type SettingsProps } from "../../ui/settings/bind.ts";
import { ChoiceSetting, type Options, plainOptions, SwitchSetting } from "../../ui/settings/chosen.tsx";
import { Fold } from "../../ui/settings/row.tsx";
import { LengthSetting, NumberSetting, TextSetting } from "../../ui/settings/typed.tsx";
import { useChoices } from "./choices.ts";
import { FolderList } from "./folder-list.tsx";
import { PresetForm } from "./preset-form.tsx";
import { SplitHours } from "./split-hours.tsx";

type Props = SettingsProps<RecordSettings>;

const NAME_HINT =
  "Also {date}, {time}, {year}, {month}, {day}, {hour}, {artist}, {part} and {counter}. A / makes a folder.";

const AT_A_CHANGE: Options<"mark" | "split" | "ignore"> = [
  ["mark", "Set a marker"],
  ["split", "Begin a new file"],
  ["ignore", "Do nothing"],
];

export function RecipeSetting(props: Props) {
  const { recipes } = useChoices();
  const bound = binder(props)("recipe");
  const none: Options<false> = bound.usual || bound.value === false ? [[false, "None"]] : [];
  return (
    <ChoiceSetting<string | false>
      label="Recipe"
      hint="Restores, splits and tags each finished file. The recording itself is kept."
      unset="None"
      options={[...none, ...plainOptions(recipes)]}
      {...bound}
    />
  );
}

/** The children go among the rare settings. */
export function FileSettings({ children, ...props }: Props & { children?: ReactNode }) {
  const field = binder(props);
  const { folders } = useChoices();
  return (
    <>
      <FolderList {...field("folders")} />
      <TextSetting label="File names" placeholder="{utc} {channel} {title}" hint={NAME_HINT} {...field("name")} />
      <Fold>
        <TextSetting label="Copy each file to" placeholder="Nowhere" suggestions={folders} {...field("mirror")} />
        <NumberSetting
          label="Leave free"
          unit="MB in each folder"
          placeholder="Automatic"
          {...field("minimumFreeMb")}
        />
        <NumberSetting label="Warn under" unit="MB free" placeholder={`${WARN_FREE_MB}`} {...field("warnFreeMb")} />
        <NumberSetting
          label="Buffer"
          unit="MB, for a slow disk"
          placeholder="Automatic"
          min={1}
          max={65_536}
          {...field("bufferMb")}
        />
        <SwitchSetting label="Replace an earlier recording of the same name" {...field("overwrite")} />
        {children}
      </Fold>
    </>
  );
}

export function SplitSettings(props: Props) {
  const field = binder(props);
  return (
    <>
      <ChoiceSetting
        label="After a pause"
        options={AT_A_CHANGE}
        {...field("atPauses")}
        usual={props.usual?.atPauses ?? "ignore"}
      />
      <ChoiceSetting
        label="At a new title"
        options={AT_A_CHANGE}
        {...field("atTitles")}
        usual={props.usual?.atTitles ?? "mark"}
      />
      <LengthSetting label="New file every" placeholder="Never" {...field("segmentSeconds")} />
      <NumberSetting label="New file before" unit="MB" placeholder="No limit" min={0.001} {...field("segmentMb")} />
      <SplitHours {...field("splitHours")} />
      <Fold>
        <SwitchSetting
          label="Open the source anew for each file"
          hint="This loses a moment."
          {...field("reopenAtSplit")}
        />
      </Fold>
    </>
  );
}

export function TriggerSettings(props: Props) {
  const field = binder(props);
  return (
    <>
      <SwitchSetting label="Wait for sound before recording" {...field("startOnSignal")} />
      <LengthSetting label="Stop after a silence of" placeholder="Never" {...field("stopAfterSilenceSeconds")} />
      <SwitchSetting label="After such a stop, wait for sound again" {...field("rearm")} />
      <NumberSetting
        label="Silence is under"
        unit="dBFS"
        placeholder={`${THRESHOLD_DB}`}
        min={-100}
        max={0}
        {...field("thresholdDb")}
      />
      <LengthSetting label="Stop after" placeholder="No limit" {...field("durationSeconds")} />
      <NumberSetting
        label="Begin earlier by"
        unit="s, from memory"
        placeholder="0"
        max={3600}
        {...field("preRollSeconds")}
      />
      <Fold>
        <SwitchSetting label="Stop if a picture loses its sound" {...field("stopWhenSoundIsLost")} />
        <NumberSetting
          label="The source plays at"
          unit="× its speed"
          hint="For high-speed dubbing. The file is slowed to its true speed and pitch."
          placeholder="1"
          min={0.25}
          max={8}
          {...field("speed")}
        />
      </Fold>
    </>
  );
}

/** Every key, in folds. `usual` is what these settings lie over, such as a timer's channel's. */
export function RecordSettingsForm(props: Props) {
  return (
    <div>
      <RecipeSetting {...props} />
      <Fold title="Format">
        <PresetForm {...props} />
      </Fold>
      <Fold title="Files">
        <FileSettings {...props} />
      </Fold>
      <Fold title="Splitting">
        <SplitSettings {...props} />
      </Fold>
      <Fold title="Starting and stopping">
        <TriggerSettings {...props} />
      </Fold>
    </div>
  );
}
