/** Reading and joining streams as the recorder does, without it. */
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createReader, sniff } from "../../src/capture/streams/sniff.ts";

/** The pieces of a stream that comes in portions of these sizes, in turn. */
export function piecesOf(bytes, sizes = [65_536], kind = sniff(bytes, true)) {
  const reader = createReader(kind);
  const pieces = [];
  for (let at = 0, turn = 0; at < bytes.length; turn++) {
    const size = sizes[turn % sizes.length];
    pieces.push(...reader.push(bytes.subarray(at, at + size)));
    at += size;
  }
  return [...pieces, ...reader.end()];
}

export function secondsIn(pieces) {
  return pieces.reduce((sum, { ticks, layout }) => sum + ticks / layout.ticksPerSecond, 0);
}

/** The pieces in groups, each of which begins at the first place where a file can, at least `seconds` after the last. */
export function groupsOf(pieces, seconds) {
  const groups = [];
  const queue = [...pieces].reverse();
  for (let due = 0, piece = queue.pop(); piece; piece = queue.pop()) {
    if (due <= 0 && piece.canBegin) {
      groups.push([]);
      due = Math.round(seconds * piece.layout.ticksPerSecond);
    }
    const [first, rest] = (due < piece.ticks && piece.layout.cut(piece, Math.max(1, due))) || [piece];
    if (rest) queue.push(rest);
    groups.at(-1)?.push(first);
    due -= first.ticks;
  }
  return groups;
}

/** One file of runs of pieces, with a pause between each and the next. It is then offered the pieces `after`. */
export function joined(runs, after = []) {
  const joiner = runs[0].find(({ canBegin }) => canBegin).layout.joiner();
  const written = runs.flatMap((run) =>
    run.slice(run.findIndex(({ canBegin }) => canBegin)).flatMap((piece, i) => joiner.write(piece, i > 0)),
  );
  for (const piece of after) {
    const rest = joiner.drain(piece);
    if (!rest) break;
    written.push(...rest);
  }
  return Buffer.concat([...written, ...(joiner.end?.() ?? [])]);
}

/** Files of about `seconds` each. */
export function segmentsOf(pieces, seconds) {
  const groups = groupsOf(pieces, seconds);
  return groups.map((group, i) => joined([group], groups.slice(i + 1).flat()));
}

/** What one run of ffmpeg makes of some inputs, which are bytes or options. `outputs` are options, by any name. */
export function convertedEach(inputs, outputs) {
  const folder = mkdtempSync(join(tmpdir(), "takeup-test-"));
  try {
    const reading = inputs.flatMap((input, i) => {
      if (typeof input === "string") return input.split(" ");
      writeFileSync(join(folder, `in-${i}`), input);
      return ["-i", join(folder, `in-${i}`)];
    });
    const writing = Object.entries(outputs).flatMap(([name, how]) => [...how.split(" "), join(folder, name)]);
    execFileSync("ffmpeg", ["-v", "error", "-xerror", ...reading, ...writing]);
    return Object.fromEntries(Object.keys(outputs).map((name) => [name, readFileSync(join(folder, name))]));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** The sound of each of some files, as 16-bit samples. */
export function decodedEach(files) {
  return Object.values(convertedEach(files, { ...files.map((_, i) => `-map ${i}:a -f s16le`) }));
}
