/** Archives made without a recorder. */
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { createReader, sniff } from "../../src/capture/streams/sniff.ts";

export const TEN = Date.parse("2014-10-02T10:00:00Z");
let count = 0;

/** So many seconds after ten o'clock. */
export function after(seconds) {
  return new Date(TEN + Math.round(1000 * seconds)).toISOString();
}

/** A finished clip that begins `at` seconds after ten, in a take of its own. */
export function clipOf({ at = 0, seconds = 1, ...rest } = {}) {
  const id = `clip-${count++}`;
  const runs = [{ at: after(at), offsetSeconds: 0 }];
  const lists = { runs, marks: [], chores: [], results: [], troubles: [] };
  const facts = { channel: "One", take: id, part: 1, path: `${id}.wav`, bytes: 0, signal: {}, follows: false };
  return {
    id,
    start: after(at),
    end: after(at + seconds),
    seconds,
    state: "done",
    protected: false,
    ...facts,
    ...lists,
    ...rest,
  };
}

/** Writes a file under `folder`, and enters it. */
export function addClip(library, folder, name, contents, fields = {}) {
  const path = join(folder, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, contents);
  const clip = clipOf({ path, bytes: contents.length, ...fields });
  library.clips.add(clip, { folder }, "test");
  return clip;
}

/** Cuts a stream into files as a take does: at the first place where one can begin, after each `every` seconds. */
export function addTake(library, folder, stream, { every = 2, at = 0, channel = "One" } = {}) {
  const reader = createReader(sniff(stream));
  const waiting = [...reader.push(stream), ...reader.end()];
  const { layout } = waiting[0];
  const files = [];
  for (let piece = waiting.shift(); piece; piece = waiting.shift()) {
    const length = every * layout.ticksPerSecond;
    if (piece.canBegin && (files.at(-1)?.ticks ?? length) >= length)
      files.push({ joiner: layout.joiner(), ticks: 0, bytes: [] });
    const left = length - files.at(-1).ticks;
    const halves = left > 0 && piece.ticks > left && layout.cut(piece, left);
    if (halves) {
      waiting.unshift(...halves);
      continue;
    }
    const [before, file] = [files.at(-2), files.at(-1)];
    before?.bytes.push(...(before.joiner.drain(piece) ?? []));
    file.bytes.push(...file.joiner.write(piece, file.ticks > 0));
    file.ticks += piece.ticks;
  }
  const take = `take-${count++}`;
  let start = at;
  return files.map(({ ticks, bytes }, index) => {
    const seconds = ticks / layout.ticksPerSecond;
    const fields = { channel, take, part: index + 1, follows: index > 0, at: start, seconds, signal: layout.signal };
    start += seconds;
    return addClip(library, folder, `${take}-${index + 1}.${layout.extension}`, Buffer.concat(bytes), fields);
  });
}
