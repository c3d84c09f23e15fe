/** ffmpeg's arguments for each kind of device. */
import type { Input } from "../../../schedule/channels/input.ts";
import { type DeviceAddress, type TestAddress, videoNode } from "../address.ts";
import { pcmCodec } from "../ffmpeg/output.ts";
import type { RawInput } from "../ffmpeg/raw.ts";
import { TONE_PEAK } from "../test-signal.ts";

type Opener = (name: string, input: Input) => Omit<RawInput, "name" | "args"> & { options: string[]; device: string };

/** A device's sound comes in portions this long, so that meters move and little is ever in transit. */
const PORTION_SECONDS = 0.05;
const COMPRESSED = /^(mjpeg|h264|hevc|dvvideo)$/;
const SOUND = { hasPicture: false, hasSound: true };
const PICTURE = { hasPicture: true, hasSound: false };
const BOTH = { hasPicture: true, hasSound: true };

/** Those that have a value. */
function flags(values: Record<string, string | number | undefined>): string[] {
  return Object.entries(values).flatMap(([name, value]) => (value === undefined ? [] : [`-${name}`, String(value)]));
}

/** Few devices deliver 24 bits packed in three bytes, and nearly all deliver them in four. */
function soundFlags({ rate, channels, bits }: Input): string[] {
  return flags({ sample_rate: rate, channels, "c:a": bits === 24 ? "pcm_s32le" : pcmCodec(bits) });
}

function pulsePortion({ rate = 48_000, channels = 2, bits = 16 }: Input): number {
  return Math.ceil(rate * PORTION_SECONDS) * channels * (bits === 16 ? 2 : 4);
}

const dshow: Opener = (name, input) => {
  const device = /^(audio|video)=/.test(name) ? name : `video=${name}`;
  const [hasPicture, hasSound] = [/(^|:)video=/.test(device), /(^|:)audio=/.test(device)];
  const { size, fps, pixelFormat = "", connector, soundConnector, rate, channels, bits } = input;
  const picture = { video_size: size, framerate: fps, crossbar_video_input_pin_number: connector, rtbufsize: "256M" };
  const coding = { [COMPRESSED.test(pixelFormat) ? "c:v" : "pixel_format"]: pixelFormat || undefined };
  const sound = {
    sample_rate: rate,
    channels,
    // ffmpeg can ask for no more than 16.
    sample_size: bits === 16 ? bits : undefined,
    audio_buffer_size: 1000 * PORTION_SECONDS,
    crossbar_audio_input_pin_number: soundConnector,
  };
  const options = flags({ ...(hasPicture && { ...picture, ...coding }), ...(hasSound && sound) });
  return { format: "dshow", options, device, hasPicture, hasSound, clock: `dshow ${device}` };
};

const OPENERS: Record<string, Opener> = {
  pulse: (name, input) => ({
    format: "pulse",
    options: [...flags({ name: "Takeup", fragment_size: pulsePortion(input) }), ...soundFlags(input)],
    device: name || "default",
    clock: "wall",
    ...SOUND,
  }),
  alsa: (name, input) => ({
    format: "alsa",
    options: soundFlags(input),
    device: name || "default",
    clock: "wall",
    ...SOUND,
  }),
  v4l2: (name, { size, fps, pixelFormat, connector, standard }) => ({
    format: "v4l2",
    options: flags({
      ts: "abs",
      video_size: size,
      framerate: fps,
      input_format: pixelFormat,
      channel: connector,
      standard,
    }),
    device: videoNode(name),
    clock: "wall",
    ...PICTURE,
  }),
  dv: (name) => ({ format: "iec61883", options: [], device: name || "auto", clock: "dv", ...BOTH }),
  // ffmpeg's own 29.97 frames a second are refused by most cameras.
  avfoundation(name, { size, fps = 30, pixelFormat }) {
    const device = name.replace(/^(audio|video)=/, "") || "default";
    const common = { format: "avfoundation", clock: "avfoundation" };
    if (name.startsWith("audio=")) return { ...common, options: [], device: `none:${device}`, ...SOUND };
    const options = flags({ video_size: size, framerate: fps, pixel_format: pixelFormat });
    return { ...common, options, device: `${device}:none`, fps, ...PICTURE };
  },
  dshow,
  decklink: (name, { standard, pixelFormat, connector, soundConnector, channels, bits = 16 }) => ({
    format: "decklink",
    options: flags({
      format_code: standard,
      raw_format: pixelFormat,
      video_input: connector,
      audio_input: soundConnector,
      channels,
      audio_depth: bits === 16 ? 16 : 32,
    }),
    device: name,
    clock: "decklink",
    ...BOTH,
  }),
  screen(_, { fps = 25 }) {
    const common = { options: flags({ framerate: fps }), clock: "wall", fps, ...PICTURE };
    if (process.platform === "win32") return { format: "gdigrab", device: "desktop", ...common };
    return { format: "x11grab", device: process.env.DISPLAY ?? ":0", ...common };
  },
};

/** `address` names a driver: a plain name has been resolved. `name` is for messages. */
export function deviceInput(address: DeviceAddress, input: Input, name: string): RawInput {
  const { options, device, format = "", ...rest } = OPENERS[address.driver](address.name, input);
  // A device states its format, so nothing is gained by waiting for seconds of it.
  return { name, format, args: ["-analyzeduration", "100000", "-f", format, ...options, "-i", device], ...rest };
}

/** Colour bars with a clock, and the line-up tone. */
export function testInput({ signal, seconds }: TestAddress, input: Input, name: string): RawInput {
  const { size = "640x360", fps = 25, rate = 48_000, channels = 2 } = input;
  const length = seconds ? `:d=${seconds}` : "";
  const copies = Array.from({ length: channels }, (_, channel) => `|c${channel}=c0`).join("");
  // The filter's own peak is an eighth of full scale.
  const tone = `sine=f=1000:r=${rate}${length},volume=${8 * TONE_PEAK},pan=${channels}c${copies}`;
  const hasPicture = signal === "picture";
  const graph = hasPicture ? `testsrc2=s=${size}:r=${fps}${length}[out0];${tone}[out1]` : tone;
  const args = [...(seconds ? [] : ["-re"]), "-f", "lavfi", "-i", graph];
  return { name, format: "lavfi", args, hasPicture, hasSound: true };
}
