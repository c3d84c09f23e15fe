import { Tabs } from "radix-ui";
import { useState } from "react";
import { flushSync } from "react-dom";
import type { Channel, ChannelSettings } from "../../../schedule/channels/channel.ts";
import { api } from "../../api.ts";
import { isSame } from "../../document/same.ts";
import { refresh } from "../../shell/queries.ts";
import { FormWindow } from "../../ui/form-window.tsx";
import { binder } from "../../ui/settings/bind.ts";
import { SettingGroup } from "../../ui/settings/row.tsx";
import { startSending } from "../browser/send.ts";
import { useSenders } from "../browser/senders.ts";
import { changeChannel } from "../channels.ts";
import { attempt, closeDialog, show } from "../desk.ts";
import { Confirmation } from "../dialogs.tsx";
import { takesOf, useStatus } from "../live/status.ts";
import { PurposePicker } from "../purpose-picker.tsx";
import { DutyForm, KeepingForm } from "./duty-forms.tsx";
import { FilesForm } from "./files-form.tsx";
import { OutputsForm } from "./outputs-form.tsx";
import { PresetForm } from "./preset-form.tsx";
import { RecipeSetting, SplitSettings, TriggerSettings } from "./record-form.tsx";
import { SourceForm } from "./source-form.tsx";
import "../../ui/tabs.css";
import "./channel-dialog.css";

/** Only what differs, so that what was changed elsewhere meanwhile stays. */
function changeBetween(before: ChannelSettings, after: ChannelSettings) {
  const keys = Object.keys({ ...before, ...after }) as (keyof ChannelSettings)[];
  return Object.fromEntries(
    keys.filter((key) => !isSame(before[key], after[key])).map((key) => [key, after[key] ?? null]),
  );
}

function confirmRemoval({ id, name }: Channel): void {
  async function remove() {
    await api(`/channels/${id}`, { method: "DELETE" });
    void useSenders.getState()[id]?.stop();
    await refresh("channels");
  }
  show(
    <Confirmation title={`Remove ${name}?`} action="Remove" onSubmit={remove}>
      Its settings are lost. Its recordings and its timers stay.
    </Confirmation>,
  );
}

export function ChannelDialog({ channel }: { channel: Channel }) {
  const { id } = channel;
  const [settings, setSettings] = useState<ChannelSettings>(channel);
  const [tab, setTab] = useState("Source");
  const isRecording = useStatus(({ channels }) => takesOf(channels[id]).length > 0);
  const props = { value: settings, onChange: setSettings };
  const record = binder(props)("record");
  const sections = [
    { title: "Source", section: <SourceForm {...props} /> },
    { title: "Format", section: <PresetForm {...record} /> },
    { title: "Files", section: <FilesForm {...props} channel={id} /> },
    { title: "Splitting", section: <SplitSettings {...record} /> },
    {
      title: "Unattended",
      section: (
        <>
          <SettingGroup label="Set it up for">
            <PurposePicker {...record} />
          </SettingGroup>
          <RecipeSetting {...record} />
          <TriggerSettings {...record} />
          <div className="settings-part">
            <DutyForm {...props} />
          </div>
        </>
      ),
    },
    { title: "Keeping", section: <KeepingForm {...props} /> },
    { title: "Streaming", section: <OutputsForm {...binder(props)("outputs")} /> },
  ];

  async function save() {
    const change = changeBetween(channel, settings);
    await changeChannel(id, change);
    const sender = useSenders.getState()[id];
    if (!sender || !("address" in change || "input" in change)) return;
    void attempt(id, () => sender.stop().then(() => startSending({ ...settings, id })));
  }

  const removal = (
    <button type="button" className="quiet" disabled={isRecording} onClick={() => confirmRemoval(channel)}>
      Remove…
    </button>
  );
  return (
    <FormWindow
      title={channel.name}
      action="Save"
      isWide
      isSticky
      buttons={removal}
      onSubmit={save}
      onClose={closeDialog}
    >
      <Tabs.Root className="tabs channel-settings" value={tab} onValueChange={setTab}>
        <Tabs.List aria-label="Settings">
          {sections.map(({ title }) => (
            <Tabs.Trigger key={title} value={title}>
              {title}
            </Tabs.Trigger>
          ))}
        </Tabs.List>
        {/* All stay in the form, so that a field which refuses its text can bring up its tab. */}
        {sections.map(({ title, section }) => (
          <Tabs.Content
            key={title}
            value={title}
            forceMount
            hidden={title !== tab}
            onInvalidCapture={() => flushSync(() => setTab(title))}
          >
            <div>{section}</div>
          </Tabs.Content>
        ))}
      </Tabs.Root>
      {isRecording && (
        <p className="faint">
          The recording that is under way follows a change of source, and keeps its other settings.
        </p>
      )}
    </FormWindow>
  );
}
