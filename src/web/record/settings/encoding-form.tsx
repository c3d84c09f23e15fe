import type { LiveEncoding, VideoEncoding } from "../../../schedule/channels/encoding.ts";
import { type Bound, binder, type SettingsProps } from "../../ui/settings/bind.ts";
import { ChoiceSetting, plainOptions, SwitchSetting } from "../../ui/settings/chosen.tsx";
import { Fold } from "../../ui/settings/row.tsx";
import { NumberSetting, TextSetting } from "../../ui/settings/typed.tsx";
import { useCodec, useEncoders } from "./choices.ts";
import { CodecOptions } from "./codec-options.tsx";
import { DEPTHS, RATES, SIZE_FIELD } from "./offers.ts";

/** The first of `codecs` is the format's usual one. */
function CodecSetting({ label, codecs, ...field }: Bound<string> & { label: string; codecs: string[] }) {
  const titles = new Map(useEncoders().codecs.map(({ name, title }) => [name, title]));
  const options = codecs.map((name) => [name, titles.get(name) ?? name] as const);
  return <ChoiceSetting label={label} unset="Automatic" options={options} {...field} />;
}

function VideoForm({ codecs, ...props }: SettingsProps<VideoEncoding> & { codecs: string[] }) {
  const field = binder(props);
  const details = useCodec(props.value?.codec ?? props.usual?.codec ?? codecs[0]);
  return (
    <Fold title="Picture">
      <CodecSetting label="Picture codec" codecs={codecs} {...field("codec")} />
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
      <SwitchSetting label="Repeat the frames of a slower source" {...field("fixedFps")} />
      <NumberSetting
        label="Picture bit rate"
        unit="kbit/s"
        placeholder="Automatic"
        min={16}
        max={2_000_000}
        {...field("bitrate")}
      />
      <ChoiceSetting
        label="Pixel format"
        unset="Automatic"
        options={plainOptions(details?.pixelFormats)}
        {...field("pixelFormat")}
      />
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
      <CodecOptions label="Picture codec's options" known={details?.options} {...field("options")} />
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
  const { formats } = useEncoders();
  const { format, audioCodec } = { ...props.usual, ...props.value };
  const chosen = formats.filter((one) => !format || one.format === format);
  const audioCodecs = [...new Set(chosen.flatMap((one) => one.audioCodecs))];
  const videoCodecs = [...new Set(chosen.flatMap((one) => one.videoCodecs))];
  const details = useCodec(audioCodec ?? (format && audioCodecs[0]));
  return (
    <>
      <ChoiceSetting
        label="Format"
        unset="Automatic"
        hint={!format && "A compressed source is copied, plain sound becomes WAV, and a camera MP4."}
        options={[
          ["copy", "As the source sends it"],
          ...formats.map((one) => [one.format, one.format.toUpperCase()] as const),
        ]}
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
        <CodecSetting label="Sound codec" codecs={audioCodecs} {...field("audioCodec")} />
        <CodecOptions label="Sound codec's options" known={details?.options} {...field("audioOptions")} />
      </Fold>
      {hasPicture && videoCodecs.length > 0 && <VideoForm codecs={videoCodecs} {...field("video")} />}
    </>
  );
}
