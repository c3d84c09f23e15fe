/** Questions to the programs that know the devices. */
import { launch } from "../../../media/ffmpeg/launch.ts";
import { findProgram } from "../../../media/programs.ts";

/** A driver that hangs must not hold up the list. */
const ANSWER_MS = 8000;

/** All that ffmpeg prints. It ends with an error after most lists. */
export async function askFfmpeg(...args: string[]): Promise<string> {
  if (!findProgram("ffmpeg")) return "";
  const lines: string[] = [];
  const signal = AbortSignal.timeout(ANSWER_MS);
  const run = await launch("ffmpeg", args, { path: "Devices", signal, onLine: (line) => lines.push(line) });
  const output = await run.stdout.toArray().catch(() => []);
  await run.logged;
  return [Buffer.concat(output), ...lines].join("\n");
}

/** Nothing where the program is not installed. */
export async function askProgram(name: string, ...args: string[]): Promise<string> {
  const program = findProgram(name);
  if (!program) return "";
  const { execa } = await import("execa");
  return (await execa(program, args, { reject: false, timeout: ANSWER_MS, cleanup: false, env: { LC_ALL: "C" } }))
    .stdout;
}
