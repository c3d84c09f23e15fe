import { useQuery } from "@tanstack/react-query";
import { RefreshCw } from "lucide-react";
import type { ChannelSettings } from "../../../schedule/channels/channel.ts";
import type { DeviceModes } from "../../../schedule/channels/device.ts";
import { api } from "../../api.ts";
import { IconButton } from "../../ui/icon-button.tsx";
import { binder, type SettingsProps } from "../../ui/settings/bind.ts";
import { ChoiceSetting, SwitchSetting } from "../../ui/settings/chosen.tsx";
import { Fold } from "../../ui/settings/row.tsx";
import { NumberSetting, TextSetting } from "../../ui/settings/typed.tsx";
import { browserKindOf } from "../browser/kinds.ts";
import { knownChannels } from "../channels.ts";
import { isSoundDevice, useDevices } from "../sources/devices.ts";
import { PictureInput, SoundInput } from "./input-forms.tsx";

const DEVICE =
  /^(pulse|alsa|v4l2|dv|avfoundation|dshow|decklink|default|microphone|camera|system|screen|test):|^\/dev\//i;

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
  const kind = browserKindOf(address) ? "browser" : DEVICE.test(address) ? "device" : "stream";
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
      <SoundInput {...field("input")} modes={modes.data} kind={kind} />
      {!isSoundOnly && <PictureInput {...field("input")} modes={modes.data} kind={kind} />}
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
