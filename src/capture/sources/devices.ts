/** The devices of this machine, what they can do, and which of them a plain name stands for. */
import { launch } from "../../media/ffmpeg/launch.ts";
import { findProgram } from "../../media/programs.ts";
import type { Device, DeviceModes } from "../../schedule/channels/device.ts";
import { type DeviceAddress, parseAddress, videoNode } from "./address.ts";
import {
  type NativeFormat,
  parseAvfoundation,
  parseDshow,
  parsePulseFormats,
  parseSources,
} from "./drivers/listings.ts";
import {
  parseAvfoundationModes,
  parseDecklinkModes,
  parseDshowModes,
  parseV4l2Inputs,
  parseV4l2Modes,
} from "./drivers/modes.ts";
import { failure } from "./source.ts";

/** A driver that hangs must not hold up the list. */
const ANSWER_MS = 8000;
const WATCH_MS = 3000;
const TESTS: Device[] = [
  { address: "test:tone", name: "Test tone", kind: "test" },
  { address: "test:picture", name: "Test picture", kind: "test" },
];
const SYSTEM_CURES: Record<string, string> = {
  darwin: "Install a loopback device, such as BlackHole, and play through it.",
  win32: "Enable Stereo Mix in the sound settings, or install a loopback device, such as VB-CABLE.",
};

/** All that ffmpeg prints. It ends with an error after most lists. */
async function askFfmpeg(...args: string[]): Promise<string> {
  if (!findProgram("ffmpeg")) return "";
  const lines: string[] = [];
  const signal = AbortSignal.timeout(ANSWER_MS);
  const run = await launch("ffmpeg", args, { path: "Devices", signal, onLine: (line) => lines.push(line) });
  const output = await run.stdout.toArray().catch(() => []);
  await run.logged;
  return [Buffer.concat(output), ...lines].join("\n");
}

/** Nothing where the program is not installed. */
async function askProgram(name: string, ...args: string[]): Promise<string> {
  const program = findProgram(name);
  if (!program) return "";
  const { execa } = await import("execa");
  return (await execa(program, args, { reject: false, timeout: ANSWER_MS, cleanup: false, env: { LC_ALL: "C" } }))
    .stdout;
}

async function listDriver(driver: string): Promise<Device[]> {
  const listing = ["-f", driver, "-list_devices", "true", "-i", ""];
  if (driver === "avfoundation") return parseAvfoundation(await askFfmpeg(...listing));
  if (driver === "dshow") return parseDshow(await askFfmpeg(...listing));
  return parseSources(await askFfmpeg("-sources", driver), driver);
}

/** By ffmpeg's names, the usual one first. */
export function platformDrivers(): string[] {
  if (process.platform === "darwin") return ["avfoundation"];
  return process.platform === "win32" ? ["dshow"] : ["pulse", "alsa", "v4l2"];
}

/** They are looked for anew each time. */
export async function listDevices(): Promise<Device[]> {
  const found = await Promise.all([...platformDrivers(), "decklink"].map(listDriver));
  const hasScreen = process.platform === "win32" || (process.platform !== "darwin" && process.env.DISPLAY);
  return [
    ...found.flat(),
    ...(hasScreen ? [{ address: "screen:", name: "Screen", kind: "screen" } as const] : []),
    ...TESTS,
  ];
}

async function findPlain({ driver }: DeviceAddress, name: string): Promise<string> {
  const kind = driver === "default" || driver === "microphone" ? "sound" : driver;
  const [usual] = platformDrivers();
  if (usual === "avfoundation" && kind === "sound") return "avfoundation:audio=default";
  if (usual !== "avfoundation" && kind === "screen") return "screen:";
  if (usual === "pulse" && kind === "system") return "pulse:@DEFAULT_MONITOR@";
  const devices = await listDriver(usual === "pulse" && kind === "camera" ? "v4l2" : usual);
  if (usual === "pulse" && kind === "sound") return devices.length > 0 ? "pulse:default" : "alsa:default";
  const found = devices.find((device) => device.kind === kind);
  if (found) return found.address;
  if (kind === "system")
    throw failure({ name }, "no device gives this machine's own sound", SYSTEM_CURES[process.platform]);
  throw failure(
    { name },
    "this machine has no such device",
    "Connect one. `takeup sources list` shows those that there are.",
  );
}

/** Asked for another format than its own, PulseAudio would convert without a word. */
async function pulseFormat(name: string): Promise<NativeFormat | undefined> {
  const isMonitor = name === "@DEFAULT_MONITOR@";
  const [listed, usual] = await Promise.all([
    askProgram("pactl", "list", "short", "sources"),
    isMonitor || /^(default)?$/.test(name) ? askProgram("pactl", `get-default-${isMonitor ? "sink" : "source"}`) : name,
  ]);
  return parsePulseFormats(listed).get(isMonitor ? `${usual}.monitor` : usual);
}

/**
 * When a device is pulled out, PulseAudio moves its readers to another without a word, and a record would go on as the
 * sound of the room. Gives the way to stop watching.
 */
export function watchPulseDevice(name: string, onGone: () => void): () => void {
  const timer = setInterval(async () => {
    const listed = parsePulseFormats(await askProgram("pactl", "list", "short", "sources"));
    if (listed.size > 0 && !listed.has(name)) onGone();
  }, WATCH_MS);
  return () => clearInterval(timer);
}

/** The device that an address stands for, and its own format where that is known. `name` is for messages. */
export async function resolveDevice(
  address: DeviceAddress,
  name: string,
): Promise<{ device: DeviceAddress; native?: NativeFormat }> {
  const isPlain = ["default", "microphone", "camera", "system", "screen"].includes(address.driver);
  const device = isPlain ? (parseAddress(await findPlain(address, name)) as DeviceAddress) : address;
  return { device, native: device.driver === "pulse" ? await pulseFormat(device.name) : undefined };
}

async function modesOf({ driver, name }: DeviceAddress): Promise<Partial<DeviceModes>> {
  const ask = (device: string, ...options: string[]) => askFfmpeg("-f", driver, ...options, "-i", device);
  if (driver === "decklink") return parseDecklinkModes(await ask(name, "-list_formats", "1"));
  if (driver === "dshow") {
    return parseDshowModes(await ask(/^(audio|video)=/.test(name) ? name : `video=${name}`, "-list_options", "true"));
  }
  if (driver === "avfoundation" && !name.startsWith("audio=")) {
    return parseAvfoundationModes(await ask(`${name.replace(/^video=/, "")}:none`, "-video_size", "2x2"));
  }
  if (driver !== "v4l2") return {};
  const node = videoNode(name);
  const log = [await ask(node, "-list_formats", "all"), await ask(node, "-list_standards", "all")].join("\n");
  return {
    ...parseV4l2Modes(log),
    connectors: parseV4l2Inputs(await askProgram("v4l2-ctl", "-d", node, "--list-inputs")),
  };
}

/** All is empty for a source that is no device. */
export async function deviceModes(text: string): Promise<DeviceModes> {
  const none: DeviceModes = { pictures: [], sounds: [], connectors: [], soundConnectors: [], standards: [] };
  const address = parseAddress(text);
  if (address.kind !== "device") return none;
  const { device, native } = await resolveDevice(address, text);
  return {
    ...none,
    ...(native && { sounds: [16, 24].map((bits) => ({ ...native, bits })) }),
    ...(await modesOf(device)),
  };
}
