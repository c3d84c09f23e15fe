import { describe, expect, test } from "vitest";
import { countingFormat } from "../../../test/support/counting.ts";
import { layerEncodings } from "../../schedule/channels/layer-encodings.ts";
import { adviseLevel } from "../../schedule/channels/level-advice.ts";
import { redact } from "../../schedule/channels/redact.ts";
import { BUILT_IN_ENCODINGS } from "../../store/built-in-encodings.ts";
import { pcmLayout } from "../streams/pcm.ts";
import { checkEncoding } from "./arguments.ts";
import { parseDestination, sendingArguments } from "./destination.ts";
import { parseEncoderHelp } from "./encoders.ts";
import { stampOf, videoArguments } from "./picture-arguments.ts";
import { planWriting } from "./plan.ts";

const sound = (codec, channels = 2) => ({ codec, sampleRate: 48_000, channels });
const picture = { codec: "h264", width: 1280, height: 720, fps: 25 };
const camera = (encoding) => ({
  ...{ kind: "matroska", extension: "mkv", pcm: countingFormat(48_000) },
  signal: { sound: sound("pcm_s16le"), picture: { ...picture, stamp: stampOf(encoding) } },
});
const sharp = { video: { options: { crf: "12" } } };
const SOURCES = {
  line: pcmLayout(countingFormat(48_000)),
  radio: { kind: "mpeg-audio", extension: "mp3", signal: { sound: sound("mp3") } },
  aac: { kind: "adts", extension: "aac", signal: { sound: sound("aac") } },
  opus: { kind: "ogg", extension: "ogg", signal: { sound: sound("opus") } },
  television: { kind: "ts", extension: "ts", signal: { sound: sound("ac3", 6), picture } },
  mute: { kind: "ts", extension: "ts", signal: { picture } },
  camera: camera({}),
  sharp: camera(sharp),
  copied: camera({ format: "copy" }),
};

describe("the plan does the least work", () => {
  test.each([
    ["line", {}, "nothing wav wav wav"],
    ["line", { format: "WAV", bits: 16, rate: 48_000 }, "nothing wav wav wav"],
    ["line", { mono: true }, "decoding wav wav wav"],
    ["line", { format: "flac" }, "nothing encoder flac flac"],
    ["line", { format: "m4a" }, "nothing wav wav m4a"],
    ["radio", { format: "copy" }, "nothing bytes mp3 mp3"],
    ["radio", { format: "mp3" }, "nothing bytes mp3 mp3"],
    ["radio", { bitrate: 64 }, "decoding encoder mp3 mp3"],
    ["radio", { format: "wav" }, "decoding wav wav wav"],
    ["aac", { format: "m4a" }, "nothing bytes aac m4a"],
    ["opus", { format: "opus" }, "nothing bytes opus opus"],
    ["opus", { format: "mka" }, "decoding encoder mka mka"],
    ["television", {}, "nothing bytes ts ts"],
    ["television", { format: "mp4", video: { codec: "h264", size: "1280x720" } }, "nothing bytes ts mp4"],
    ["television", { video: { fps: 30 } }, "nothing bytes ts ts"],
    ["television", { video: { fps: 30, fixedFps: true } }, "transcoding bytes mkv mp4"],
    ["television", { video: { fps: 10 } }, "transcoding bytes mkv mp4"],
    ["television", { format: "mov", video: { codec: "avc-intra-100" } }, "transcoding bytes mkv mov"],
    ["television", { format: "flv" }, "transcoding bytes mkv flv"],
    ["television", { format: "webm" }, "transcoding bytes mkv webm"],
    ["television", { video: { bitrate: 500 } }, "transcoding bytes mkv mp4"],
    ["television", { video: { codec: "ffv1" } }, "transcoding bytes mkv mkv"],
    ["television", { format: "mp3" }, "decoding encoder mp3 mp3"],
    ["camera", {}, "nothing bytes mkv mp4"],
    ["camera", { format: "mov", bitrate: 96 }, "nothing bytes mkv mov"],
    ["camera", { format: "wav" }, "decoding wav wav wav"],
    ["camera", sharp, "transcoding bytes mkv mp4"],
    ["copied", { format: "copy" }, "nothing bytes mkv mkv"],
    ["sharp", sharp, "nothing bytes mkv mp4"],
  ])("%s with %j", (source, encoding, expected) => {
    const { needs, writer, workingExtension, finalExtension } = planWriting(SOURCES[source], encoding);
    expect([needs, writer, workingExtension, finalExtension].join(" ")).toBe(expected);
  });

  test("every built-in preset has a plan", () => {
    for (const encoding of Object.values(BUILT_IN_ENCODINGS)) {
      expect(planWriting(SOURCES.camera, encoding).finalExtension).toBe(encoding.format.replace("copy", "mp4"));
    }
  });
});

test.each([
  ["line", { format: "constructor" }, /"constructor" is not a format/],
  ["line", { format: "wav", bitrate: 128 }, /lossless/],
  ["line", { format: "dv" }, /no picture/],
  ["mute", { format: "flac" }, /no sound/],
  ["camera", { format: "webm", video: { codec: "h264" } }, /\.webm file cannot hold H\.264/],
  ["camera", { format: "mp4", audioCodec: "vorbis" }, /with vorbis sound/],
  ["camera", { format: "mxf", rate: 44_100 }, /at 44100 Hz/],
])("%s with %j is refused", (source, encoding, words) => {
  expect(() => planWriting(SOURCES[source], encoding)).toThrow(words);
});

test.each([
  [{ video: { fps: 30 } }, "25"],
  [{ video: { fps: 10 } }, "10"],
  [{ format: "mxf", video: { fps: 50 } }, "50"],
  [BUILT_IN_ENCODINGS.psp, "30000/1001"],
])("%j makes of 25 frames a second %s", (encoding, rate) => {
  expect(videoArguments(encoding, { picture })[1]).toContain(`fps=${rate},`);
});

describe("codec options", () => {
  test.each([
    { "x264-params": "a" },
    { passlogfile: "a" },
    { y: "a.mp4" },
    { vf: "null" },
    { tune: "a/b" },
    { preset: "a=b" },
  ])("%j never reaches ffmpeg", (options) => expect(() => videoArguments({ video: { options } })).toThrow(/option/));

  test("that only the encoder lists need no check beforehand", () => {
    expect(videoArguments({ video: { options: { "aq-mode": "2" } } }).join(" ")).toContain("-aq-mode:v:0 2");
  });

  test("replace the usual ones, which a blank restores", () => {
    const crf = (value) =>
      videoArguments({ video: { options: { crf: value } } })
        .join(" ")
        .match(/-crf:v:0 \d+/g);
    expect([crf("30"), crf("")]).toEqual([["-crf:v:0 30"], ["-crf:v:0 21"]]);
  });

  test("are offered only where they take no free text", () => {
    const help = [
      "Encoder some [thing]:",
      "    Supported pixel formats: yuv420p gray",
      "  -mode              <int>        E..V....... How (from 0 to 1)",
      "     calm            0            E..V.......",
      "  -table             <string>     E..V....... A file",
      "     wild            1            E..V.......",
    ];
    const { options, pixelFormats } = parseEncoderHelp(help.join("\r\n"), "sound");
    expect(pixelFormats).toEqual(["yuv420p", "gray"]);
    expect(options.at(-1)).toEqual({ name: "mode", about: "How (from 0 to 1)", choices: ["calm"] });
  });
});

describe("an address to send to", () => {
  test("keeps any sign in Icecast's password apart from the host", () => {
    expect(parseDestination("icecast://me:p@s%2Fs@localhost/a")).toMatchObject({
      url: "icecast://me@localhost/a",
      options: ["-password", "p%40s%2Fs"],
    });
  });

  test("may carry RTMP's credentials in either form", () => {
    expect(parseDestination("rtmp://me:p%40ss@localhost/live/one").url).toBe("rtmp://me:p@ss@localhost/live/one");
    const long = String.raw`rtmp://localhost/live flashver=FMLE/3.0\20(a;\20b) live=true pubUser=me pubPasswd=p@ss playpath=one`;
    expect(redact(long)).toMatch(/pubUser=me pubPasswd=\*+ playpath=\*+$/);
    expect(parseDestination(long)).toMatchObject({
      url: "rtmp://me:p@ss@localhost/live",
      options: ["-rtmp_app", "live", "-rtmp_playpath", "one", "-rtmp_flashver", "FMLE/3.0 (a; b)"],
    });
  });

  test.each([
    "file:///a.ts",
    "a.ts",
    "udp://localhost",
    "rtmp://me:se%2Fcret@localhost/a",
    "icecast://me:se/cret@localhost/a",
    "ftp://me:secret@localhost/a",
    "rtmp:/a pubPasswd=secret",
  ])("%s is refused without its password", (address) => expect(() => parseDestination(address)).toThrow(/^(?!.*cret)/));

  test.each([
    ["udp://localhost:5000?ttl=1", "television", {}, /-c:v copy .*-c:a copy .*-f mpegts udp.*ttl=1$/],
    ["rtmp://localhost/a/b", "camera", {}, /-c:v copy .*-c:a:0 aac .*-f flv/],
    ["icecast://localhost/a", "aac", {}, /-c:a copy .*audio\/aac/],
    ["icecast://localhost/a.ogg", "line", {}, /libvorbis .*-f ogg/],
    ["srt://localhost:5000", "camera", { format: "mp3" }, /^-map 0:a:0\? -c:a:0 libmp3lame .*-f mpegts/],
  ])("%s takes %s", (address, source, encoding, expected) => {
    expect(sendingArguments(parseDestination(address), SOURCES[source], encoding).join(" ")).toMatch(expected);
  });
});

test.each([
  [-Infinity, 0, { zone: "silent", gainDb: 0 }],
  [-30, 0, { zone: "low", gainDb: 24 }],
  [-10.2, 3, { zone: "safe", gainDb: 7 }],
  [-1, 6, { zone: "high", gainDb: 1, clipsAtSource: false }],
  [-10, -10, { zone: "high", clipsAtSource: true }],
])("a peak of %d dB at a gain of %d dB gets its advice", (peakDb, gainDb, advice) => {
  expect(adviseLevel(peakDb, gainDb)).toMatchObject(advice);
});

test("settings lie over a preset key by key, without what was meant for another codec", () => {
  const preset = { format: "mp4", bitrate: 128, video: { size: "64x48", options: { crf: "18", bf: "2" } } };
  expect(layerEncodings(preset, { quality: 5, video: { options: { crf: "" } } })).toEqual({
    ...{ format: "mp4", quality: 5 },
    video: { size: "64x48", options: { bf: "2" } },
  });
  expect(layerEncodings(preset, { video: { codec: "vp9" } }).video).toEqual({ size: "64x48", codec: "vp9" });
});

describe("before recording starts", () => {
  test("an encoder's own options are taken", () =>
    checkEncoding({ video: { size: "64x48", bitrate: 200, options: { qmin: "20", "aq-mode": "2" } } }));

  test("ffmpeg takes IMX as D-10", () => checkEncoding(BUILT_IN_ENCODINGS["imx-50"]));

  test.each([
    [{ format: "mkv", video: { codec: "nothing" } }, /no encoder "nothing"/],
    [{ video: { pixelFormat: "rgb24" } }, /cannot encode the pixel format rgb24/],
    [{ video: { options: { stats: "a" } } }, /no option "stats"/],
    [{ video: { size: "64x48", options: { preset: "quick" } } }, /ffmpeg cannot record \.mp4.*quick/],
    [{ format: "mp3", video: { fps: 5 } }, /holds no picture/],
    [{ format: "copy", bitrate: 64 }, /takes no settings/],
  ])("%j is refused", (encoding, words) => expect(checkEncoding(encoding)).rejects.toThrow(words));
});
