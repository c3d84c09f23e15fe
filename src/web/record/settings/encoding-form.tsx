import type { LiveEncoding, VideoEncoding } from "../../../schedule/channels/encoding.ts";
import { binder, type SettingsProps } from "../../ui/settings/bind.ts";
import { ChoiceSetting, plainOptions, SwitchSetting } from "../../ui/settings/chosen.tsx";
import { Fold } from "../../ui/settings/row.tsx";
import { NumberSetting, TextSetting } from "../../ui/settings/typed.tsx";
import { CodecOptions } from "./codec-options.tsx";
import { DEPTHS, RATES, SIZE_FIELD } from "./offers.ts";

function VideoForm(props: SettingsProps<VideoEncoding>) {
  const field = binder(props);
  return (
    <Fold title="Picture">
      <TextSetting label="Picture codec" placeholder="The format's own" {...field("codec")} />
      <TextSetting label="Size" placeholder="As the source" {...SIZE_FIELD} {...field("size")} />
      <ChoiceSetting
        label="Another shape is"
        unset="Fitted in (default)"
        options={[
          ["keep", "Fitted in"],
          ["crop", "Cropped"],
          ["stretch", "Stretched"],
        ]}
        {...field("fit")}
      />
      <NumberSetting
        label="Frame rate"
        unit="a second"
        placeholder="As the source"
        min={0.001}
        max={1000}
        {...field("fps")}
      />
      <NumberSetting
        label="Picture bit rate"
        unit="kbit/s"
        placeholder="Automatic"
        min={16}
        max={2_000_000}
        {...field("bitrate")}
      />
      <TextSetting label="Pixel format" placeholder="Automatic" {...field("pixelFormat")} />
      <ChoiceSetting
        label="Fields"
        unset="As the source"
        options={[
          ["progressive", "Progressive"],
          ["top", "Interlaced, top first"],
          ["bottom", "Interlaced, bottom first"],
        ]}
        {...field("fieldOrder")}
      />
      <CodecOptions label="Picture codec's options" {...field("options")} />
    </Fold>
  );
}

interface Props extends SettingsProps<LiveEncoding> {
  /** False leaves out the picture's settings. */
  hasPicture?: boolean;
}

/** `usual` is what it lies over, such as a preset. */
export function EncodingForm({ hasPicture = true, ...props }: Props) {
  const field = binder(props);
  return (
    <>
      <ChoiceSetting
        label="Format"
        unset="Automatic"
        options={plainOptions(["copy", "wav", "flac", "mp3", "mp4", "mkv", "ts"])}
        {...field("format")}
      />
      <Fold title="Sound">
        <ChoiceSetting label="Sample rate" unset="As the source" options={RATES} {...field("rate")} />
        <ChoiceSetting label="Depth" unset="As the source" options={DEPTHS} {...field("bits")} />
        <NumberSetting
          label="Sound bit rate"
          unit="kbit/s"
          placeholder="Automatic"
          min={6}
          max={1536}
          {...field("bitrate")}
        />
        <NumberSetting label="Or quality" unit="1 to 10" min={1} max={10} {...field("quality")} />
        <SwitchSetting label="Mono" {...field("mono")} />
        <TextSetting label="Sound codec" placeholder="The format's own" {...field("audioCodec")} />
        <CodecOptions label="Sound codec's options" {...field("audioOptions")} />
      </Fold>
      {hasPicture && <VideoForm {...field("video")} />}
    </>
  );
}
