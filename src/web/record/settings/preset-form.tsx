import { Save, Trash2 } from "lucide-react";
import { useState } from "react";
import type { LiveEncoding } from "../../../schedule/channels/encoding.ts";
import { layerEncodings } from "../../../schedule/channels/layer-encodings.ts";
import { api } from "../../api.ts";
import { refresh } from "../../shell/queries.ts";
import { useWrite } from "../../shell/use-write.ts";
import { FailureNote } from "../../ui/failure-note.tsx";
import { FormWindow } from "../../ui/form-window.tsx";
import { IconButton } from "../../ui/icon-button.tsx";
import { binder, type SettingsProps, tidy } from "../../ui/settings/bind.ts";
import { ChoiceSetting, plainOptions } from "../../ui/settings/chosen.tsx";
import { TextSetting } from "../../ui/settings/typed.tsx";
import { usePresets } from "./choices.ts";
import { EncodingForm } from "./encoding-form.tsx";

interface Encoded {
  preset?: string;
  encoding?: LiveEncoding;
}

function presetPath(name: string): string {
  return `/encoder-presets/${encodeURIComponent(name)}`;
}

/** A preset, and what is changed of it. Other keys of `value` are left as they are. */
export function PresetForm<Settings extends Encoded>(props: SettingsProps<Settings> & { hasPicture?: boolean }) {
  const { value, usual, onChange, hasPicture } = props;
  const field = binder(props as SettingsProps<Encoded>);
  const presets = usePresets();
  const { write, failure } = useWrite("presets");
  const [saving, setSaving] = useState<{ name?: string }>();
  const chosen = presets.find(({ name }) => name === (value?.preset ?? usual?.preset));
  const under = layerEncodings(chosen?.encoding, value?.preset ? undefined : usual?.encoding);
  const whole = layerEncodings(under, value?.encoding);

  async function save(name = "") {
    await api(presetPath(name), { method: "PUT", body: { encoding: whole } });
    await refresh("presets");
    onChange(tidy({ ...value, preset: name, encoding: undefined } as Settings));
  }

  /** What the preset held stays in the form. */
  function remove(name: string) {
    write("DELETE", presetPath(name));
    onChange(tidy({ ...value, preset: undefined, encoding: whole } as Settings));
  }

  return (
    <>
      <ChoiceSetting
        label="Preset"
        unset="None"
        options={plainOptions(presets.map(({ name }) => name))}
        {...field("preset")}
      >
        <IconButton
          icon={Save}
          label="Save as a preset"
          onClick={() => setSaving({ name: chosen?.isBuiltIn ? undefined : chosen?.name })}
        />
        {chosen && !chosen.isBuiltIn && (
          <IconButton icon={Trash2} label="Delete this preset" onClick={() => remove(chosen.name)} />
        )}
      </ChoiceSetting>
      <FailureNote failure={failure} />
      <EncodingForm {...field("encoding")} usual={under} hasPicture={hasPicture} />
      {saving && (
        <FormWindow
          title="Save as a preset"
          action="Save"
          onSubmit={() => save(saving.name)}
          onClose={() => setSaving(undefined)}
        >
          <TextSetting label="Preset's name" required value={saving.name} onChange={(name) => setSaving({ name })} />
        </FormWindow>
      )}
    </>
  );
}
