/** Asks the browser for its microphone, camera or screen. */
import { TakeupError } from "../../../errors.ts";
import type { Input } from "../../../schedule/channels/input.ts";
import type { View } from "../view.ts";
import { BROWSER_KINDS, type BrowserKind } from "./kinds.ts";

/** What a browser does for calls would spoil a recording. */
const UNTOUCHED = { echoCancellation: false, noiseSuppression: false, autoGainControl: false };

const CAUSES: Record<string, [cause: string, cure: string]> = {
  NotAllowedError: ["this browser was not allowed to use it", "Allow it beside the address bar, and try again."],
  NotFoundError: ["this browser finds none", "Plug one in, or choose another source."],
  NotReadableError: ["it cannot be opened", "Close any other program that is using it."],
};

async function ask(kind: BrowserKind, input: Input, chosen: View["inputs"][string]): Promise<MediaStream[]> {
  const [width, height] = input.size?.split("x").map(Number) ?? [];
  const picture = { width, height, frameRate: input.fps };
  // A browser may pass over a mere wish, and refuses to insist on a device that has gone.
  const present = await navigator.mediaDevices.enumerateDevices();
  const exactly = (id?: string) => (present.some(({ deviceId }) => deviceId === id) ? { exact: id } : id);
  const hasSound = input.sound !== false;
  const microphone = {
    ...UNTOUCHED,
    deviceId: exactly(chosen.microphone),
    sampleRate: input.rate,
    channelCount: input.channels ?? 2,
  };
  const devices = navigator.mediaDevices;
  if (kind === "microphone") return [await devices.getUserMedia({ audio: microphone })];
  if (kind === "camera") {
    const video = { ...picture, width: width ?? 1280, height: height ?? 720, deviceId: exactly(chosen.camera) };
    return [await devices.getUserMedia({ video, audio: hasSound && microphone })];
  }
  const shared = await devices.getDisplayMedia({ video: picture, audio: hasSound && UNTOUCHED });
  try {
    if (hasSound && chosen.addsMicrophone) return [shared, await devices.getUserMedia({ audio: microphone })];
    if (kind === "screen" || shared.getAudioTracks().length > 0) return [shared];
    throw new TakeupError("What was shared has no sound.", { cure: "Choose a tab, and switch on sharing its sound." });
  } catch (error) {
    release([shared]);
    throw error;
  }
}

export function release(streams: MediaStream[]): void {
  for (const track of streams.flatMap((stream) => stream.getTracks())) track.stop();
}

/** A second stream is a microphone that is added to what is shared. */
export async function openMedia(kind: BrowserKind, input: Input = {}, chosen: View["inputs"][string] = {}) {
  if (!isSecureContext) {
    throw new TakeupError("A browser gives its microphone and pictures only to localhost or over HTTPS.", {
      cure: "Reach Takeup through an SSH tunnel, or put it behind a proxy with a certificate.",
    });
  }
  if (!navigator.mediaDevices.getDisplayMedia && (kind === "screen" || kind === "tab")) {
    throw new TakeupError("This browser cannot share its screen.", { cure: "Use one on a desktop." });
  }
  return ask(kind, input, chosen).catch((error) => {
    if (!Object.hasOwn(CAUSES, error?.name)) throw error;
    const [cause, cure] = CAUSES[error.name];
    throw new TakeupError(`${BROWSER_KINDS[kind]}: ${cause}.`, { cure, cause: error });
  });
}
