import { useState } from "react";
import type { ChannelSettings } from "../../../schedule/channels/channel.ts";
import { binder, type SettingsProps } from "../../ui/settings/bind.ts";
import { ChoiceSetting } from "../../ui/settings/chosen.tsx";
import { Fold, SettingGroup } from "../../ui/settings/row.tsx";
import { NumberSetting, TextSetting } from "../../ui/settings/typed.tsx";
import { attempt } from "../desk.ts";
import { order } from "../orders.ts";
import { useChoices } from "./choices.ts";
import { FileSettings } from "./record-form.tsx";

const PICTURE_FORMATS = [
  ["png", "PNG"],
  ["webp", "WebP"],
  ["tiff", "TIFF"],
  ["bmp", "BMP"],
  ["jpg", "JPEG"],
] as const;

export function FilesForm({ channel, ...props }: SettingsProps<ChannelSettings> & { channel: string }) {
  const field = binder(props);
  const snapshots = binder(field("snapshots"));
  const [wasReset, setReset] = useState(false);
  const resetCounter = () =>
    attempt(channel, () => order(channel, { verb: "count-from", next: 1 }).then(() => setReset(true)));
  return (
    <>
      <FileSettings {...field("record")}>
        <TextSetting
          label="Shared as"
          placeholder="The first folder, as other machines reach it"
          {...field("sharedAs")}
        />
        <SettingGroup label="{counter} in names">
          <div>
            <button type="button" disabled={wasReset} onClick={resetCounter}>
              {wasReset ? "The next is 1" : "Count from 1 again"}
            </button>
          </div>
        </SettingGroup>
      </FileSettings>
      <Fold title="Snapshots">
        <TextSetting
          label="Their folder"
          placeholder="With the recordings"
          suggestions={useChoices().folders}
          {...snapshots("folder")}
        />
        <TextSetting label="Their names" placeholder="As the recordings'" {...snapshots("name")} />
        <ChoiceSetting label="Their format" options={PICTURE_FORMATS} {...snapshots("format")} usual="jpg" />
        <NumberSetting
          label="Their quality"
          unit="1 to 100, for JPEG and WebP"
          min={1}
          max={100}
          isWhole
          {...snapshots("quality")}
        />
      </Fold>
    </>
  );
}
