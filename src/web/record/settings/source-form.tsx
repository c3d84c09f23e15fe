import { useQuery } from "@tanstack/react-query";
import { RefreshCw } from "lucide-react";
import type { ChannelSettings } from "../../../schedule/channels/channel.ts";
import type { DeviceModes } from "../../../schedule/channels/device.ts";
import type { Input } from "../../../schedule/channels/input.ts";
import { api } from "../../api.ts";
import { IconButton } from "../../ui/icon-button.tsx";
import { binder, type SettingsProps } from "../../ui/settings/bind.ts";
import { ChoiceSetting, plainOptions, SwitchSetting } from "../../ui/settings/chosen.tsx";
import { Fold } from "../../ui/settings/row.tsx";
import { NumberSetting, TextSetting } from "../../ui/settings/typed.tsx";
import { browserKindOf } from "../browser/kinds.ts";
import { knownChannels } from "../channels.ts";
import { isSoundDevice, useDevices } from "../sources/devices.ts";
import { DEPTHS, RATES, SIZE_FIELD } from "./offers.ts";

type Props = SettingsProps<Input> & { modes: DeviceModes | undefined };

function named(list: { value: string; name: string }[] = []) {
  return list.map(({ value, name }) => [value, name] as const);
}

function SoundInput({ modes, ...props }: Props) {
  const field = binder(props);
  const devices = (useDevices().data ?? []).filter(isSoundDevice).map(({ address, name }) => [address, name] as const);
  const rates = [...new Set(modes?.sounds.map(({ rate }) => rate))];
  const connectors = named(modes?.soundConnectors);
  return (
    <Fold title="Sound input">
      <ChoiceSetting
        label="Sound from"
        unset="The source itself"
        options={[[false, "Nowhere: no sound"], ...devices]}
        {...field("sound")}
      />
      <ChoiceSetting label="Mixed with" unset="Nothing" options={devices} {...field("mix")} />
      {connectors.length > 0 && (
        <ChoiceSetting label="Sound connector" unset="As it is set" options={connectors} {...field("soundConnector")} />
      )}
      <ChoiceSetting
        label="Sample rate"
        unset="The device's own"
        options={rates.length > 1 ? plainOptions(rates, "Hz") : RATES}
        {...field("rate")}
      />
      <ChoiceSetting label="Depth" unset="The device's own" options={DEPTHS} {...field("bits")} />
      <NumberSetting label="Channels" placeholder="Its own" min={1} max={64} isWhole {...field("channels")} />
    </Fold>
  );
}

function PictureInput({ modes, ...props }: Props) {
  const field = binder(props);
  const { pictures = [], standards = [] } = modes ?? {};
  const sizes = pictures.length > 0 ? pictures.map(({ size }) => size) : SIZE_FIELD.suggestions;
  const fitting = pictures.filter(({ size }) => size === (props.value?.size ?? size));
  const connectors = named(modes?.connectors);
  return (
    <Fold title="Picture input">
      <SwitchSetting label="Take the picture, and not only the sound" {...field("picture")} usual />
      {connectors.length > 0 && (
        <ChoiceSetting label="Connector" unset="As it is set" options={connectors} {...field("connector")} />
      )}
      {standards.length > 0 && (
        <ChoiceSetting label="Standard" unset="As it is set" options={plainOptions(standards)} {...field("standard")} />
      )}
      <TextSetting label="Size" placeholder="The device's own" {...SIZE_FIELD} suggestions={sizes} {...field("size")} />
      <NumberSetting
        label="Frame rate"
        unit="a second"
        placeholder="Its own"
        min={0.001}
        max={1000}
        {...field("fps")}
      />
      <TextSetting
        label="Pixel format"
        placeholder="The device's own"
        suggestions={fitting.flatMap(({ pixelFormat }) => pixelFormat ?? [])}
        {...field("pixelFormat")}
      />
      <NumberSetting label="Brightness" unit="−1 to 1" placeholder="0" min={-1} max={1} {...field("brightness")} />
      <NumberSetting label="Contrast" unit="0 to 3" placeholder="1" max={3} {...field("contrast")} />
      <NumberSetting label="Saturation" unit="0 to 3" placeholder="1" max={3} {...field("saturation")} />
      <NumberSetting label="Hue" unit="degrees" placeholder="0" min={-180} max={180} {...field("hue")} />
      <ChoiceSetting
        label="Frames are timed by"
        unset="Automatic"
        options={[
          ["source", "The source"],
          ["clock", "This machine's clock"],
        ]}
        {...field("timestamps")}
      />
    </Fold>
  );
}

export function SourceForm(props: SettingsProps<ChannelSettings>) {
  const field = binder(props);
  const input = binder(field("input"));
  const devices = useDevices();
  const address = props.value?.address ?? "";
  const device = devices.data?.find((one) => one.address === address);
  const modes = useQuery({
    queryKey: ["device-modes", address],
    queryFn: () => api<DeviceModes>(`/devices/modes?${new URLSearchParams({ address })}`),
    enabled: !!device,
  });
  const isSoundOnly = device ? isSoundDevice(device) : browserKindOf(address) === "microphone";
  const rescan = () => Promise.all([devices.refetch(), device && modes.refetch()]);
  return (
    <>
      <TextSetting label="Name" required {...field("name")} />
      <TextSetting
        label="Address"
        required
        hint={device?.name}
        suggestions={devices.data?.map((one) => one.address) ?? []}
        {...field("address")}
      >
        <IconButton icon={RefreshCw} label="Look for devices again" onClick={rescan} />
      </TextSetting>
      <TextSetting label="Comment" {...field("comment")} />
      <TextSetting
        label="Group"
        suggestions={knownChannels().flatMap(({ group }) => group ?? [])}
        {...field("group")}
      />
      <SwitchSetting label="Keep its tile on the Record screen" {...field("favourite")} />
      <SoundInput {...field("input")} modes={modes.data} />
      {!isSoundOnly && <PictureInput {...field("input")} modes={modes.data} />}
      <Fold>
        <NumberSetting
          label="Reopen after"
          unit="s in which nothing came"
          placeholder="Automatic"
          min={0.1}
          max={3600}
          {...input("stallSeconds")}
        />
        <ChoiceSetting
          label="Processor priority"
          unset="Normal"
          options={[
            ["above-normal", "Above normal"],
            ["high", "High"],
          ]}
          {...input("priority")}
        />
      </Fold>
    </>
  );
}
