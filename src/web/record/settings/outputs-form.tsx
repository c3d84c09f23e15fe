import { Plus, Trash2 } from "lucide-react";
import type { Output } from "../../../schedule/channels/channel.ts";
import { IconButton } from "../../ui/icon-button.tsx";
import { type Bound, binder } from "../../ui/settings/bind.ts";
import { SwitchSetting } from "../../ui/settings/chosen.tsx";
import { Fold } from "../../ui/settings/row.tsx";
import { TextSetting } from "../../ui/settings/typed.tsx";
import { PresetForm } from "./preset-form.tsx";

const MOST_OUTPUTS = 8;

export function OutputsForm({ value: outputs = [], onChange }: Bound<Output[]>) {
  return (
    <>
      <p className="faint">The channel is sent to each stream that is on, whether or not it is being recorded.</p>
      {[...outputs.entries()].map(([place, output]) => {
        const props = { value: output, onChange: (changed: Output) => onChange(outputs.with(place, changed)) };
        return (
          <div key={`${place} of ${outputs.length}`} className="settings-part">
            <TextSetting
              label={`Stream ${place + 1}`}
              required
              placeholder="rtmp://, srt://, udp://, icecast://…"
              {...binder(props)("address")}
            >
              <IconButton
                icon={Trash2}
                label="Remove this stream"
                onClick={() => onChange(outputs.toSpliced(place, 1))}
              />
            </TextSetting>
            <SwitchSetting
              label="On"
              value={output.isOn}
              onChange={(isOn = false) => props.onChange({ ...output, isOn })}
            />
            <Fold title="Format">
              <PresetForm {...props} />
            </Fold>
          </div>
        );
      })}
      <div className="settings-part">
        <button
          type="button"
          disabled={outputs.length >= MOST_OUTPUTS}
          onClick={() => onChange([...outputs, { address: "", isOn: false }])}
        >
          <Plus aria-hidden />
          Add a stream
        </button>
      </div>
    </>
  );
}
