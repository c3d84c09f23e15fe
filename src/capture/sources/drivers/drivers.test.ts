import { expect, test } from "vitest";
import { parseAddress } from "../address.ts";
import { rawArguments } from "../ffmpeg/raw.ts";
import { explainFailure } from "../ffmpeg/troubles.ts";
import { deviceInput } from "./inputs.ts";
import { parseAvfoundation, parseDshow, parsePulseFormats, parseSources } from "./listings.ts";
import { parseAvfoundationModes, parseDecklinkModes, parseDshowModes, parseV4l2Modes } from "./modes.ts";

const logOf = (speaker, ...lines) => lines.map((line) => `[${speaker} @ 0x5581e0] [info] ${line}`).join("\r\n");
const brief = (devices) => devices.map(({ kind, address }) => `${kind} ${address}`);

test("Linux lists its microphones, monitors and cameras, and none of ALSA's converters", () => {
  const pulse =
    "Auto-detected sources for pulse:\n  out.monitor [Monitor of Out] (none)\n* usb [Codec [USB] Analog] (audio)";
  expect(parseSources(pulse, "pulse")).toEqual([
    { address: "pulse:out.monitor", name: "Monitor of Out", kind: "system" },
    { address: "pulse:usb", name: "Codec [USB] Analog", kind: "sound", isDefault: true },
  ]);
  const alsa = "  null [Discard all samples] (none)\n  hw:CARD=PCH,DEV=0 [Direct hardware device] (none)";
  expect(brief(parseSources(alsa, "alsa"))).toEqual(["sound alsa:hw:CARD=PCH,DEV=0"]);
  expect(brief(parseSources("  /dev/video0 [Cam: Cam]", "v4l2"))).toEqual(["camera v4l2:/dev/video0"]);
  const formats = parsePulseFormats("3\tusb\tmodule-alsa-card.c\ts24le 2ch 96000Hz\tIDLE");
  expect(formats.get("usb")).toEqual({ rate: 96_000, channels: 2 });
});

test("macOS lists devices by name, and by number where a name would lead elsewhere", () => {
  const video = ["AVFoundation video devices:", "[0] Desk Camera", "[1] Desk", "[2] Capture screen 0"];
  const audio = ["AVFoundation audio devices:", "[0] BlackHole 2ch", "[1] 2i2 USB"];
  expect(brief(parseAvfoundation(logOf("AVFoundation indev", ...video, ...audio)))).toEqual([
    "camera avfoundation:video=Desk Camera",
    "camera avfoundation:video=1",
    "screen avfoundation:video=Capture screen 0",
    "system avfoundation:audio=BlackHole 2ch",
    "sound avfoundation:audio=1",
  ]);
});

test("Windows lists two cameras of one name apart", () => {
  const device = (name, media, id) => [`"${name}" (${media})`, `  Alternative name "@device_${id}"`];
  const lines = [
    ...[device("Cam", "video", "pnp_1"), device("Cam", "video", "pnp_2"), device("Card", "audio, video", "pnp_3")],
    ...[device("Stereo Mix (Realtek(R) Audio)", "audio", "cm_4"), device("Broken", "none", "sw_5")],
  ];
  expect(brief(parseDshow(logOf("dshow", ...lines.flat())))).toEqual([
    "camera dshow:video=@device_pnp_1",
    "camera dshow:video=@device_pnp_2",
    "camera dshow:video=Card",
    "sound dshow:audio=Card",
    "system dshow:audio=Stereo Mix (Realtek(R) Audio)",
  ]);
});

test("each driver's modes are read", () => {
  const v4l2 = logOf(
    "video4linux2,v4l2",
    "Raw       :     yuyv422 :           YUYV 4:2:2 : 640x480 160x120",
    "Compressed:       mjpeg :          Motion-JPEG : {32-2592, 2}x{32-1944, 2}",
    "Raw       : Unsupported :       YVYU 4:2:2 : 640x480",
    " 1,               ff, PAL",
  );
  expect(parseV4l2Modes(v4l2)).toEqual({
    pictures: [
      { size: "640x480", pixelFormat: "yuyv422" },
      { size: "160x120", pixelFormat: "yuyv422" },
      { size: "2592x1944", pixelFormat: "mjpeg" },
    ],
    standards: ["PAL"],
  });
  const mac = logOf("avfoundation", "Supported modes:", "  1280x720@[1.000000 30.000030]fps");
  expect(parseAvfoundationModes(mac).pictures).toEqual([{ size: "1280x720", fps: 30 }]);
  const mode = "  vcodec=mjpeg  min s=640x480 fps=5 max s=640x480 fps=29.97";
  const pins = ['  Crossbar Input pin 2 - "S-Video" related input pin: 3', '  Crossbar Input pin 3 - "Audio Line" '];
  expect(
    parseDshowModes(logOf("dshow", mode, `${mode} (pc, center)`, "  ch= 2, bits=16, rate= 44100", ...pins)),
  ).toEqual({
    pictures: [{ size: "640x480", pixelFormat: "mjpeg", fps: 29.97 }],
    sounds: [{ rate: 44_100, channels: 2, bits: 16 }],
    connectors: [{ value: "2", name: "S-Video" }],
    soundConnectors: [{ value: "3", name: "Audio Line" }],
  });
  const card = "\tformat_code\tdescription\n\tpal \t\t720x576 at 25000/1000 fps (interlaced, upper field first)";
  expect(parseDecklinkModes(card)).toMatchObject({ pictures: [{ size: "720x576", fps: 25 }], standards: ["pal"] });
});

test("a card and its sound device get their own settings, and one clock", () => {
  const input = { size: "720x576", connector: "1", standard: "PAL", rate: 32_000, bits: 24, hue: 10 };
  const commandFor = (...addresses) => {
    const inputs = addresses.map((address) => deviceInput(parseAddress(address), input, address));
    return rawArguments(inputs, { name: "card", input, encoding: {} }).join(" ");
  };
  expect(commandFor("v4l2:1", "alsa:hw:2")).toMatch(
    /-video_size 720x576 -channel 1 -standard PAL -i \/dev\/video1 .*-isync 0 .*-sample_rate 32000 .*-i hw:2 .*hue=h=10.* pcm_s24le/,
  );
  expect(commandFor("v4l2:1", "alsa:hw:2")).not.toContain("wallclock");
  expect(commandFor("dshow:Cam", "dshow:audio=Mic")).toMatch(/wallclock.* -i video=Cam .*wallclock.* -i audio=Mic/);
  expect(commandFor("avfoundation:audio=Mic")).toMatch(/-i none:Mic .*-ar 32000 .*-f wav/);
});

test.each([
  ["alsa", "cannot open audio device hw:1 (Device or resource busy)", "the device is busy"],
  ["v4l2", "ioctl(VIDIOC_S_INPUT): Device or resource busy", "the device is busy"],
  ["dshow", "Could not run graph (sometimes caused by a device already in use by other application)", "is busy"],
  ["v4l2", "Cannot open video device /dev/video0: Permission denied", "permission"],
  ["dshow", "Could not find video device with name [Cam] among source devices of type video", "no such device"],
  ["avfoundation", "Selected framerate (25.000000) is not supported by the device", "cannot deliver"],
  ["decklink", "Unknown input format: 'decklink'", "cannot read decklink devices"],
  [undefined, "method DESCRIBE failed: 401 Unauthorized", "name and password"],
  [undefined, "Failed to resolve hostname nowhere: Name or service not known", "no such host"],
  [undefined, "rtsp://anna:s3cret@camera/: Odd fault", "rtsp://anna:***@camera/: Odd fault"],
])("%s: %s is explained", (format, complaint, cause) => {
  expect(explainFailure({ name: "desk", format }, { errors: [complaint] }).message).toContain(cause);
});
