/** The devices of this machine, what they can do, and which of them a plain name stands for. */
import type { Device } from "../../schedule/channels/device.ts";
import { type DeviceAddress, parseAddress } from "./address.ts";
import { askFfmpeg, askProgram } from "./drivers/ask.ts";
import {
  type NativeFormat,
  parseAvfoundation,
  parseDshow,
  parsePulseFormats,
  parseSources,
} from "./drivers/listings.ts";
import { failure } from "./source.ts";

const WATCH_MS = 3000;
const TESTS: Device[] = [
  { address: "test:tone", name: "Test tone", kind: "test" },
  { address: "test:picture", name: "Test picture", kind: "test" },
];
const SYSTEM_CURES: Record<string, string> = {
  darwin: "Install a loopback device, such as BlackHole, and play through it.",
  win32: "Enable Stereo Mix in the sound settings, or install a loopback device, such as VB-CABLE.",
};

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
    "Connect one, or choose another from the list of sources.",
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
