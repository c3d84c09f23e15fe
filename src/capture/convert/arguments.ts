/** From an encoding to ffmpeg's arguments, and whether they will work. */
import { devNull } from "node:os";
import { TakeupError } from "../../errors.ts";
import { capture, fileUrl, firstComplaint } from "../../media/ffmpeg/launch.ts";
import type { LiveEncoding } from "../../schedule/channels/encoding.ts";
import { describeEncoder, type Kind } from "./encoders.ts";
import { askedFormat, type LiveFormat, muxerFor, pictureFormat, wrongEncoding } from "./formats.ts";
import { choosePictureCodec, videoArguments } from "./picture-arguments.ts";
import { asksForPicture, asksForSound } from "./plan.ts";
import { planSound, soundArguments, soundEncoder } from "./sound-arguments.ts";

export { soundArguments, videoArguments };

const TRIAL_SIGNAL = { sound: { codec: "pcm_s16le", sampleRate: 48_000, channels: 2, bits: 16 } };
const MOST_REMEMBERED = 100;
const passed = new Set<string>();

async function checkInstalled(encoder: string, kind: Kind, pixelFormat?: string): Promise<void> {
  const details = await describeEncoder(encoder, kind);
  if (!details) {
    throw new TakeupError(`This ffmpeg has no encoder "${encoder}".`, {
      cure: "Choose another codec, or install an ffmpeg that has it.",
      wrongCall: true,
    });
  }
  const { pixelFormats } = details;
  if (!pixelFormat || pixelFormats.length === 0 || pixelFormats.includes(pixelFormat)) return;
  throw wrongEncoding(
    `${encoder} cannot encode the pixel format ${pixelFormat}`,
    `It takes ${pixelFormats.join(", ")}.`,
  );
}

/** Only the encoders know which of their values, sizes and rates go together, and whether their hardware is there. */
async function tryOut(encoding: LiveEncoding, format: LiveFormat): Promise<void> {
  const source = (graph: string) => ["-f", "lavfi", "-i", graph];
  const picture = asksForPicture(encoding) && format.pictures.length > 0;
  // A profile may be meant for the size that the source will have, and most that are bound to one are for this.
  const size = encoding.video?.options ? "1920x1080" : "320x240";
  const outcome = await capture(
    "ffmpeg",
    [
      ...source("anullsrc=d=0.1:r=48000"),
      ...(picture
        ? [...source(`color=s=${size}:d=${1.5 / Math.min(25, encoding.video?.fps ?? 25)}`), ...videoArguments(encoding)]
        : []),
      ...[...soundArguments(encoding, TRIAL_SIGNAL, format), "-f", muxerFor(format, encoding), "-y", fileUrl(devNull)],
    ],
    { path: "The recording" },
  );
  if (outcome.succeeded) return;
  throw wrongEncoding(
    `ffmpeg cannot record .${format.extension} with these settings: ${firstComplaint(outcome)}`,
    "Change the codec, its options, the size or the rate.",
  );
}

/** Refuses what could never be recorded. It starts no process where the source may simply be copied. */
export async function checkEncoding(encoding: LiveEncoding): Promise<void> {
  const asked = askedFormat(encoding);
  const [forSound, forPicture] = [asksForSound(encoding), asksForPicture(encoding)];
  if (encoding.format && !asked && (forSound || forPicture)) {
    throw wrongEncoding(
      "A copy keeps the source's own coding, and takes no settings",
      "Name a format, or leave them out.",
    );
  }
  if (asked?.pictures.length === 0 && forPicture) {
    throw wrongEncoding(
      `A .${asked.extension} file holds no picture`,
      "Choose a format such as mp4, or leave out the picture's settings.",
    );
  }
  const format = asked ?? (forPicture ? pictureFormat(encoding) : undefined);
  const key = JSON.stringify(encoding);
  if (!format || passed.has(key) || (format.extension === "ts" && !forSound && !forPicture)) return;

  const encoder = soundEncoder(planSound(encoding, TRIAL_SIGNAL, format));
  if (format.muxer === "wav" && !encoding.audioOptions) return;
  await Promise.all([
    checkInstalled(encoder, "sound"),
    format.pictures.length > 0 &&
      checkInstalled(choosePictureCodec(encoding).encoder, "picture", encoding.video?.pixelFormat),
  ]);
  if (forPicture || encoding.audioOptions || encoding.bitrate) await tryOut(encoding, format);
  if (passed.size >= MOST_REMEMBERED) passed.clear();
  passed.add(key);
}
