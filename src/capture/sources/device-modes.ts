/** What a device can do. */
import type { DeviceModes } from "../../schedule/channels/device.ts";
import { type DeviceAddress, parseAddress, videoNode } from "./address.ts";
import { resolveDevice } from "./devices.ts";
import { askFfmpeg, askProgram } from "./drivers/ask.ts";
import {
  parseAvfoundationModes,
  parseDecklinkModes,
  parseDshowModes,
  parseV4l2Inputs,
  parseV4l2Modes,
} from "./drivers/modes.ts";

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
