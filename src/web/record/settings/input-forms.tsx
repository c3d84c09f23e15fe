/** How a source is opened. Each kind of source is offered only what it heeds. */
import type { DeviceModes } from "../../../schedule/channels/device.ts";
import type { Input } from "../../../schedule/channels/input.ts";
import { binder, type SettingsProps } from "../../ui/settings/bind.ts";
import { ChoiceSetting, plainOptions, SwitchSetting } from "../../ui/settings/chosen.tsx";
import { Fold } from "../../ui/settings/row.tsx";
import { NumberSetting, TextSetting } from "../../ui/settings/typed.tsx";
import { isSoundDevice, useDevices } from "../sources/devices.ts";
import { DEPTHS, RATES, SIZE_FIELD } from "./offers.ts";

type Props = SettingsProps<Input> & { modes: DeviceModes | undefined; kind: "device" | "browser" | "stream" };

function named(list: { value: string; name: string }[] = []) {
  return list.map(({ value, name }) => [value, name] as const);
}

export function SoundInput({ modes, kind, ...props }: Props) {
  const field = binder(props);
  const devices = (useDevices().data ?? []).filter(isSoundDevice).map(({ address, name }) => [address, name] as const);
  const rates = [...new Set(modes?.sounds.map(({ rate }) => rate))];
  const connectors = named(modes?.soundConnectors);
  return (
    <Fold title="Sound input">
      <ChoiceSetting
        label="Sound from"
        unset="The source itself"
        options={[[false, "Nowhere: no sound"], ...(kind === "device" ? devices : [])]}
        {...field("sound")}
      />
      {kind === "device" && <ChoiceSetting label="Mixed with" unset="Nothing" options={devices} {...field("mix")} />}
      {connectors.length > 0 && (
        <ChoiceSetting label="Sound connector" unset="As it is set" options={connectors} {...field("soundConnector")} />
      )}
      {kind !== "stream" && (
        <ChoiceSetting
          label="Sample rate"
          unset="The device's own"
          options={rates.length > 1 ? plainOptions(rates, "Hz") : RATES}
          {...field("rate")}
        />
      )}
      {kind === "device" && (
        <ChoiceSetting label="Depth" unset="The device's own" options={DEPTHS} {...field("bits")} />
      )}
      {kind !== "stream" && (
        <NumberSetting label="Channels" placeholder="Its own" min={1} max={64} isWhole {...field("channels")} />
      )}
    </Fold>
  );
}

export function PictureInput({ modes, kind, ...props }: Props) {
  const field = binder(props);
  const { pictures = [], standards = [] } = modes ?? {};
  const sizes = pictures.length > 0 ? pictures.map(({ size }) => size) : SIZE_FIELD.suggestions;
  const fitting = pictures.filter(({ size }) => size === (props.value?.size ?? size));
  const connectors = named(modes?.connectors);
  return (
    <Fold title="Picture input">
      {kind !== "browser" && (
        <SwitchSetting label="Take the picture, and not only the sound" {...field("picture")} usual />
      )}
      {connectors.length > 0 && (
        <ChoiceSetting label="Connector" unset="As it is set" options={connectors} {...field("connector")} />
      )}
      {standards.length > 0 && (
        <ChoiceSetting label="Standard" unset="As it is set" options={plainOptions(standards)} {...field("standard")} />
      )}
      {kind !== "stream" && (
        <TextSetting
          label="Size"
          placeholder="The device's own"
          {...SIZE_FIELD}
          suggestions={sizes}
          {...field("size")}
        />
      )}
      {kind !== "stream" && (
        <NumberSetting
          label="Frame rate"
          unit="a second"
          placeholder="Its own"
          min={0.001}
          max={1000}
          {...field("fps")}
        />
      )}
      {kind === "device" && (
        <TextSetting
          label="Pixel format"
          placeholder="The device's own"
          suggestions={fitting.flatMap(({ pixelFormat }) => pixelFormat ?? [])}
          {...field("pixelFormat")}
        />
      )}
      {kind === "device" && (
        <NumberSetting label="Brightness" unit="−1 to 1" placeholder="0" min={-1} max={1} {...field("brightness")} />
      )}
      {kind === "device" && (
        <NumberSetting label="Contrast" unit="0 to 3" placeholder="1" max={3} {...field("contrast")} />
      )}
      {kind === "device" && (
        <NumberSetting label="Saturation" unit="0 to 3" placeholder="1" max={3} {...field("saturation")} />
      )}
      {kind === "device" && (
        <NumberSetting label="Hue" unit="degrees" placeholder="0" min={-180} max={180} {...field("hue")} />
      )}
      {kind !== "browser" && (
        <ChoiceSetting
          label="Frames are timed by"
          unset="Automatic"
          options={[
            ["source", "The source"],
            ["clock", "This machine's clock"],
          ]}
          {...field("timestamps")}
        />
      )}
    </Fold>
  );
}
