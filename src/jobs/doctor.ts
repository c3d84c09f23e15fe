import { availableParallelism } from "node:os";
import { platformDrivers } from "../capture/sources/devices.ts";
import { fft } from "../dsp/fft.ts";
import { capture } from "../media/ffmpeg/launch.ts";
import { findProgram, installHint } from "../media/programs.ts";

export interface Check {
  name: string;
  /** `limited` means that Takeup works, but for something that few will miss. */
  status: "ok" | "limited" | "missing";
  found: string;
  cure?: string;
}

const OLDEST_NODE = "20.19";
const OLDEST_FFMPEG = "5.1";
/** Formats that a build of ffmpeg can be without, by the encoder that Takeup uses. */
const OPTIONAL_ENCODERS = { MP3: "libmp3lame", AAC: "aac", Opus: "libopus", Vorbis: "libvorbis" };

/** Takeup reads the other protocols itself. */
const FFMPEG_PROTOCOLS = ["rtp", "rtmp", "srt", "https"];

function isOlder(version: string, than: string): boolean {
  return version.localeCompare(than, "en", { numeric: true }) < 0;
}

function checkNode(): Check {
  const found = `${process.versions.node}, ${availableParallelism()} cores`;
  if (!isOlder(process.versions.node, OLDEST_NODE)) return { name: "Node.js", status: "ok", found };
  return { name: "Node.js", status: "missing", found, cure: `Install Node.js ${OLDEST_NODE} or later.` };
}

function checkKernels(): Check {
  const name = "WebAssembly SIMD";
  try {
    fft(new Float32Array(32));
    return { name, status: "ok", found: "the kernels run" };
  } catch (error) {
    const cure = "Takeup needs a processor with SSE4.1 or NEON, and no limit on virtual memory (ulimit -v).";
    return { name, status: "missing", found: String(error), cure };
  }
}

async function checkProgram(name: "ffmpeg" | "ffprobe"): Promise<Check> {
  const path = findProgram(name);
  const cure = installHint("ffmpeg");
  if (!path) return { name, status: "missing", found: "not on the PATH, so only WAV files work", cure };
  const { succeeded, output } = await capture(name, ["-version"], { path });
  if (!succeeded) return { name, status: "missing", found: `${path} does not run`, cure };
  // A build from ffmpeg's repository has no version number, and is taken to be recent.
  const version = /version n?(\d+\.[\d.]*\d)/.exec(String(output))?.[1];
  const found = `${version ?? "a development build"}, ${path}`;
  if (!version || !isOlder(version, OLDEST_FFMPEG)) return { name, status: "ok", found };
  return { name, status: "missing", found, cure: `Install ffmpeg ${OLDEST_FFMPEG} or later.` };
}

async function checkEncoders(): Promise<Check> {
  const listed = String((await capture("ffmpeg", ["-encoders"], { path: "ffmpeg" })).output);
  const absent = Object.entries(OPTIONAL_ENCODERS).filter(([, encoder]) => !listed.includes(` ${encoder} `));
  if (absent.length === 0) return { name: "Encoders", status: "ok", found: Object.keys(OPTIONAL_ENCODERS).join(", ") };
  return {
    name: "Encoders",
    status: "limited",
    found: `cannot write ${absent.map(([format]) => format).join(", ")}`,
    cure: `Install a build of ffmpeg with ${absent.map(([, encoder]) => encoder).join(", ")}.`,
  };
}

/** Which of the `wanted` things ffmpeg lists under a flag. `extras` are named only where it has them. */
async function checkListed(name: string, flag: string, wanted: string[], extras: string[] = []): Promise<Check> {
  const listed = String((await capture("ffmpeg", [flag], { path: "ffmpeg" })).output).split(/[\s,]+/);
  const absent = wanted.filter((word) => !listed.includes(word)).join(", ");
  if (!absent)
    return { name, status: "ok", found: [...wanted, ...extras.filter((word) => listed.includes(word))].join(", ") };
  return {
    name,
    status: "limited",
    found: `cannot record from ${absent}`,
    cure: `Install a build of ffmpeg with ${absent}.`,
  };
}

function checkBuild(): Promise<Check[]> {
  return Promise.all([
    checkEncoders(),
    checkListed("Devices", "-devices", platformDrivers(), ["x11grab", "gdigrab", "decklink", "iec61883"]),
    checkListed("Protocols", "-protocols", FFMPEG_PROTOCOLS),
  ]);
}

/** What is installed, what is missing, and how to get it. */
export async function checkInstallation(): Promise<Check[]> {
  const [ffmpeg, ffprobe] = await Promise.all([checkProgram("ffmpeg"), checkProgram("ffprobe")]);
  return [checkNode(), checkKernels(), ffmpeg, ffprobe, ...(ffmpeg.status === "ok" ? await checkBuild() : [])];
}
