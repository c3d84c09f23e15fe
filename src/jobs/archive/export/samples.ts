/** An export's sound as bare samples. They are counted here, so no fault in a file can shift what comes after it. */
import { formatTime } from "../../../dsp/time.ts";
import { isTimed, soundFrom } from "../reading/filters.ts";
import { openClip } from "../reading/open-clip.ts";
import { openAt, timeText } from "../reading/opening.ts";
import { leadOf, type RecordedFile } from "../reading/recorded-file.ts";
import { decode, type Reading, type Work } from "./decoding.ts";
import { type Cut, type SoundShape, secondsOf } from "./plan.ts";

const SILENCE = Buffer.alloc(2 ** 16);
/** So far the sound may stray from the picture, for the sake of going on from file to file with no sample lost. */
const LARGEST_SLIP_SECONDS = 0.04;
/** So far it may run ahead or behind where two files join. */
const INTERLEAVING_SECONDS = 2;
const WORTH_SAYING_SECONDS = 1;

/** Whether the file, and not the index, knows best where its sound ends. */
function endsByItself(file: RecordedFile): boolean {
  return isTimed(file) || file.format === "matroska";
}

/** Without `to`, it is read to its end. */
function soundReading({ library }: Work, shape: SoundShape, from: number, to: number | undefined): Reading {
  return async (file, clip) => {
    // Matroska's times are rounded to milliseconds, so its samples are counted from the start.
    const isCounted = file.format === "matroska" && !isTimed(file);
    const opening = await (isCounted ? openAt(file, 0) : openClip(library, clip, file, { from, to }));
    // AAC pads its last frame, and MP4 says by how much.
    const stated = file.format === "mov" ? leadOf(file) + Number(file.sound?.duration) : undefined;
    const end = to === undefined ? stated : to + LARGEST_SLIP_SECONDS;
    const chain = [
      ...soundFrom(file, opening, from, shape.sampleRate),
      ...(end && end > from ? [`atrim=end=${timeText(end - from)}`] : []),
    ];
    const coding = ["-ar", `${shape.sampleRate}`, "-ac", `${shape.channels}`, "-f", shape.coding];
    return { opening, args: ["-map", `0:${file.sound?.index}`, "-af", chain.join(), ...coding] };
  };
}

export async function* samplesOf(work: Work, cuts: Cut[], shape: SoundShape): AsyncGenerator<Buffer> {
  const { sampleRate, frameBytes } = shape;
  const bytesOf = (seconds: number) => Math.round(seconds * sampleRate) * frameBytes;
  const total = bytesOf(secondsOf(cuts));
  let written = 0;
  let start = 0;

  function* pass(bytes: Buffer, limit: number): Generator<Buffer> {
    const part = bytes.subarray(0, Math.max(0, Math.min(limit, total) - written));
    written += part.length;
    work.signal?.throwIfAborted();
    work.onProgress("joining the sound", written / total);
    if (part.length > 0) yield part;
  }

  function* padTo(seconds: number): Generator<Buffer> {
    const limit = Math.min(total, Math.max(bytesOf(seconds), Math.ceil(written / frameBytes) * frameBytes));
    while (written < limit) yield* pass(SILENCE, limit);
  }

  for (const [index, { source, from, to, joins }] of cuts.entries()) {
    const end = start + to - from;
    // Beside a picture, a file's sound need not begin or end with it. The rest is in the next file.
    const slack = source && endsByItself(source.file) && cuts[index + 1]?.joins ? INTERLEAVING_SECONDS : 0;
    if (source?.file.sound) {
      const lead = leadOf(source.file);
      const reached = from + written / frameBytes / sampleRate - start;
      const goesOn = joins && Math.abs(lead - reached) < LARGEST_SLIP_SECONDS;
      const first = goesOn ? lead : Math.max(lead, isTimed(source.file) ? reached : from);
      if (!goesOn) yield* padTo(Math.min(end, start + first - from));
      const limit = bytesOf(end + slack);
      for await (const bytes of decode(
        work,
        source.clip.id,
        soundReading(work, shape, first, slack ? undefined : to),
      )) {
        yield* pass(bytes, limit);
        if (written >= Math.min(limit, total)) break;
      }
      const lacking = (bytesOf(end - slack) - written) / frameBytes / sampleRate;
      if (lacking > WORTH_SAYING_SECONDS) {
        work.warn(`${source.file.path}: lacks ${formatTime(lacking, 1)} of its sound. Silence stands in for it.`);
      }
    }
    yield* padTo(source?.file.sound ? end - slack : end);
    start = end;
  }
}
