/** Has ffmpeg write a working file anew in its final format. The picture is always copied. */
import { TakeupError } from "../../../errors.ts";
import { checkOutcome } from "../../../media/ffmpeg/encode.ts";
import { capture, fileUrl, inputArguments, launch } from "../../../media/ffmpeg/launch.ts";
import { correctW64Size } from "../../../media/ffmpeg/w64-size.ts";
import { onFile } from "../../../media/file-error.ts";
import { muxerFor } from "../formats.ts";
import { type Finishing, MUXER_OPTIONS, pictureOptions, soundOptions, tagText } from "./options.ts";

async function run(finishing: Finishing, output: string[]): Promise<void> {
  const { clip, encoding, to, stretch, path, partPath, signal } = finishing;
  const timing = stretch === 1 ? [] : ["-itsscale:v", `${stretch}`];
  const args = [
    ...["-max_error_rate", "1", "-fflags", "+genpts", ...timing, ...inputArguments(clip.path)],
    ...["-protocol_whitelist", "pipe", "-f", "ffmetadata", "-i", "pipe:0"],
    ...["-map_metadata:g", "1", "-map_chapters", "1", ...output],
    ...(clip.signal.picture ? ["-metadata:s:v:0", "title="] : ["-map_metadata:s:a", "-1"]),
    ...[...(MUXER_OPTIONS[to.muxer] ?? []), "-f", muxerFor(to, encoding), "-y", fileUrl(partPath)],
  ];
  const ffmpeg = await launch("ffmpeg", args, { path, signal, isShielded: true, isTethered: true });
  ffmpeg.stdin.on("error", () => {}).end(tagText(finishing));
  ffmpeg.stdout.resume();
  checkOutcome(await ffmpeg.outcome(), path);
}

/** The working file is about to go, and ffmpeg can leave a stream out with no more than a warning. */
async function checkWhole({ clip, stretch, path, partPath, signal }: Finishing): Promise<number | undefined> {
  const shown = ["-show_entries", "format=duration:stream=codec_type", "-print_format", "json"];
  const probe = await capture("ffprobe", [...shown, "-protocol_whitelist", "file", fileUrl(partPath)], {
    path,
    signal,
    isShielded: true,
  });
  const report: { streams?: { codec_type: string }[]; format?: { duration?: string } } = probe.succeeded
    ? JSON.parse(`${probe.output}`)
    : {};
  const seconds = probe.warnings.some((warning) => warning.startsWith("Estimating"))
    ? Number.NaN
    : Number(report.format?.duration);
  const hasMain = report.streams?.some(({ codec_type }) => codec_type === (clip.signal.picture ? "video" : "audio"));
  if (hasMain && !(seconds < 0.9 * stretch * clip.seconds - 1)) return seconds || undefined;
  throw new TakeupError(`${path}: ffmpeg did not put all of the recording into it.`, {
    cure: `The recording is whole in ${clip.path}. Choose another format.`,
  });
}

async function correctLength({ clip, stretch, path, partPath }: Finishing): Promise<void> {
  const { sampleRate = 0, channels = 0, bits = 0 } = clip.signal.sound ?? {};
  const soundBytes = (Math.round(clip.seconds * sampleRate) * channels * bits) / 8;
  if (stretch === 1 && soundBytes > 0) await onFile(path, "write", correctW64Size(partPath, soundBytes));
}

/** Gives the length that the new file states. */
export async function remux(finishing: Finishing): Promise<number | undefined> {
  const { clip, to } = finishing;
  const [picture, sound] = [pictureOptions(finishing), soundOptions(finishing)];
  const withSound = (tracks: string) =>
    run(finishing, [...picture, ...(clip.signal.sound ? ["-map", tracks] : []), ...sound]);
  // A broadcast may have other languages, which are kept if they fit.
  const keepsAll = sound[1] === "copy" && ["mp4", "mov", "matroska"].includes(to.muxer);
  await (keepsAll ? withSound("0:a?").catch(() => withSound("0:a:0?")) : withSound("0:a:0?"));
  if (to.muxer === "w64") await correctLength(finishing);
  return checkWhole(finishing);
}
