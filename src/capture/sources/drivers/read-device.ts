/** Devices, and the test picture: what is raw, and is encoded as it is read. */
import { TakeupError } from "../../../errors.ts";
import { redact } from "../../../schedule/channels/redact.ts";
import { failureOf } from "../../../store/refusals.ts";
import type { Piece } from "../../streams/layout.ts";
import { type DeviceAddress, parseAddress, type TestAddress } from "../address.ts";
import { resolveDevice, watchPulseDevice } from "../devices.ts";
import { type RawInput, rawArguments } from "../ffmpeg/raw.ts";
import { startFfmpeg } from "../ffmpeg/run.ts";
import { piecesOfOutput } from "../pieces.ts";
import { type Attempt, failure } from "../source.ts";
import { deviceInput, testInput } from "./inputs.ts";
import { watchSound } from "./sound-watch.ts";

const STALL_SECONDS = 5;

async function inputFor(
  address: DeviceAddress | TestAddress,
  { input, memory }: Attempt,
  name: string,
): Promise<RawInput> {
  if (address.kind === "test") return testInput(address, input, name);
  const { device, native } = await resolveDevice(address, name);
  // A device may come back between being asked for its format and being opened.
  memory.formats = { ...memory.formats, ...(native && { [name]: native }) };
  return deviceInput(device, { ...memory.formats[name], ...input }, name);
}

/** The devices that the settings add. */
export async function soundInputs(attempt: Attempt): Promise<RawInput[]> {
  const { sound, mix } = attempt.input;
  const inputs: RawInput[] = [];
  for (const text of sound === false ? [] : [sound, mix]) {
    if (text === undefined) continue;
    const address = parseAddress(text);
    const isDevice = address.kind === "device" || address.kind === "test";
    const added = isDevice ? await inputFor(address, attempt, text) : undefined;
    if (added?.hasSound) inputs.push(added);
    else {
      const cure = "Choose one from the list of sources.";
      throw new TakeupError(`${redact(text)}: only a sound device can be added to a source.`, {
        cure,
        wrongCall: true,
      });
    }
  }
  return inputs;
}

async function* readInputs(attempt: Attempt, inputs: RawInput[]): AsyncGenerator<Piece[]> {
  const running = await startFfmpeg(attempt, { args: rawArguments(inputs, attempt), subjects: inputs });
  const releases = inputs.map(({ name }) => {
    const [, device] = /^pulse:(?!default$|@|\d+$)(.+)/.exec(name) ?? [];
    const giveUp = () => attempt.giveUp(failure({ name }, "the device has gone", "Connect it again."));
    return device ? watchPulseDevice(device, giveUp) : undefined;
  });
  try {
    yield* piecesOfOutput(running.output);
  } finally {
    for (const release of releases) release?.();
  }
}

export async function* readDevice(attempt: Attempt, address: DeviceAddress | TestAddress): AsyncGenerator<Piece[]> {
  const { input, name, memory } = attempt;
  if (address.kind === "test" && address.seconds) attempt.pace = "stored";
  attempt.stallSeconds = STALL_SECONDS + 1 / (input.fps ?? 1);
  const device = await inputFor(address, attempt, name);
  const first = { ...device, hasSound: device.hasSound && input.sound === undefined };
  let hasOpened = false;
  try {
    for await (const pieces of watchSound(attempt, readInputs(attempt, [first, ...(await soundInputs(attempt))]))) {
      hasOpened = true;
      yield pieces;
    }
  } catch (error) {
    // A microphone that has been pulled out must not end the recording of a picture.
    const trouble = failureOf(error);
    const isOfSound = [input.sound, input.mix].some((added) => added && trouble.message.startsWith(`${added}: `));
    if (hasOpened || !memory.hasDelivered || !isOfSound || !first.hasPicture || input.picture === false) throw error;
    let isTold = false;
    for await (const pieces of readInputs(attempt, [first])) {
      yield pieces;
      if (isTold || pieces.length === 0) continue;
      attempt.tell({ type: "sound-lost", atMs: Date.now(), trouble });
      isTold = true;
    }
  }
}
