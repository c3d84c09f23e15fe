/** The small questions that an order may ask first. */
import { type ReactNode, useState } from "react";
import type { Channel } from "../../schedule/channels/channel.ts";
import type { RecordSettings } from "../../schedule/channels/settings.ts";
import { FormWindow } from "../ui/form-window.tsx";
import { binder } from "../ui/settings/bind.ts";
import { ChoiceSetting, plainOptions } from "../ui/settings/chosen.tsx";
import { LengthSetting, TextSetting } from "../ui/settings/typed.tsx";
import { attempt, closeDialog } from "./desk.ts";
import { statusOf, takesOf } from "./live/status.ts";
import { order, record, snapshot } from "./orders.ts";
import { useChoices, usePresets } from "./settings/choices.ts";

export function Confirmation(props: { title: string; action: string; onSubmit(): unknown; children: ReactNode }) {
  return (
    <FormWindow {...props} onClose={closeDialog}>
      <p>{props.children}</p>
    </FormWindow>
  );
}

export function StartDialog({ channel }: { channel: Channel }) {
  const [title, setTitle] = useState<string>();
  const [settings, setSettings] = useState<RecordSettings>({});
  const field = binder({ value: settings, usual: channel.record, onChange: setSettings });
  const { folders } = useChoices();
  const presets = usePresets().map(({ name }) => name);
  const start = () => void attempt(channel.id, () => record(channel, { title, settings }));
  return (
    <FormWindow title={`Record ${channel.name}`} action="Record" onSubmit={start} onClose={closeDialog}>
      <div className="narrow-settings">
        <TextSetting label="Title" value={title} onChange={setTitle} />
        <TextSetting label="File name" placeholder="Time, channel and title" {...field("name")} />
        <TextSetting
          label="Folder"
          suggestions={folders}
          value={settings.folders?.[0]}
          usual={channel.record?.folders?.[0] ?? folders[0]}
          onChange={(folder) => field("folders").onChange(folder ? [folder] : undefined)}
        />
        <ChoiceSetting label="Preset" unset="None" options={plainOptions(presets)} {...field("preset")} />
        <LengthSetting label="Stop after" placeholder="No limit" {...field("durationSeconds")} />
      </div>
    </FormWindow>
  );
}

export function SnapshotDialog({ channel }: { channel: Channel }) {
  const [name, setName] = useState<string>();
  return (
    <FormWindow
      title={`Snapshot of ${channel.name}`}
      action="Take it"
      onSubmit={() => snapshot(channel.id, name)}
      onClose={closeDialog}
    >
      <div className="narrow-settings">
        <TextSetting label="File name" placeholder="Automatic" value={name} onChange={setName} />
      </div>
    </FormWindow>
  );
}

export function LimitDialog({ channel }: { channel: Channel }) {
  const [take] = takesOf(statusOf(channel.id));
  const [seconds, setSeconds] = useState(take?.durationSeconds);
  const limit = () => order(channel.id, { verb: "limit", take: take?.id, durationSeconds: seconds ?? null });
  return (
    <FormWindow title="Time limit" action="Set" onSubmit={limit} onClose={closeDialog}>
      <div className="narrow-settings">
        <LengthSetting
          label="Stop after"
          hint="Counted from the start, without pauses. Empty lifts the limit."
          placeholder="No limit"
          value={seconds}
          onChange={setSeconds}
        />
      </div>
    </FormWindow>
  );
}
