/** Runs the commands that the configuration file names. */
import { spawn } from "node:child_process";
import { TakeupError } from "../../errors.ts";
import { systemCause } from "../../media/file-error.ts";
import type { Clip } from "../../schedule/archive/clip.ts";
import type { Configuration } from "../../store/configuration.ts";

export type HookName = keyof Configuration["hooks"];

/** By the names of their placeholders. */
export type HookValues = Record<string, string | string[] | undefined>;

const KEPT_CHARACTERS = 1000;
/** What it last said may still be in the pipe as it exits, and what it left running may hold the pipe open. */
const LAST_WORDS_MS = 200;
const HAS_GROUPS = process.platform !== "win32";

/** Of a file, or of all the files of a recording. */
export function clipValues(...clips: Clip[]): HookValues {
  const last = clips[clips.length - 1];
  return {
    file: last.path,
    files: clips.map(({ path }) => path),
    results: clips.flatMap(({ results }) => results),
    channel: last.channel,
    title: last.title,
    start: clips[0].start,
    end: last.end,
    seconds: clips.reduce((sum, { seconds }) => sum + seconds, 0).toFixed(3),
  };
}

/** A list that stands alone becomes as many arguments. Braces around any other word are left as they are. */
export function fillArguments(templates: string[], values: HookValues): string[] {
  return templates.flatMap((template) => {
    const whole = values[/^\{(\w+)\}$/.exec(template)?.[1] ?? ""];
    if (Array.isArray(whole)) return whole;
    return template.replace(/\{(\w+)\}/g, (text, name) => (Object.hasOwn(values, name) ? asText(values[name]) : text));
  });
}

function asText(value: HookValues[string]): string {
  return [value ?? []].flat().join("\n").replaceAll("\0", "");
}

/** A script can quote these, which it cannot do with text that is put into its own words. */
function environmentOf(values: HookValues): NodeJS.ProcessEnv {
  const variable = (name: string) => `TAKEUP_${name.replace(/[A-Z]/g, "_$&").toUpperCase()}`;
  const own = Object.entries(values).filter(([, value]) => !Array.isArray(value));
  return { ...process.env, ...Object.fromEntries(own.map(([name, value]) => [variable(name), asText(value)])) };
}

/** Does nothing if the hook is not set. Throws a TakeupError if it fails or overruns, and the reason if it is aborted. */
export async function runHook(
  { hooks, hookSeconds }: Pick<Configuration, "hooks" | "hookSeconds">,
  name: HookName,
  values: HookValues,
  signal?: AbortSignal,
): Promise<void> {
  const command = hooks[name];
  if (!command) return;
  signal?.throwIfAborted();
  const [program, ...templates] = command;
  const child = spawn(program, fillArguments(templates, values), {
    env: environmentOf(values),
    stdio: ["ignore", "ignore", "pipe"],
    detached: HAS_GROUPS,
    windowsHide: true,
  });
  let said = "";
  child.stderr?.setEncoding("utf8").on("data", (text) => {
    said = (said + text).slice(-KEPT_CHARACTERS);
  });

  const ended = new Promise<string | undefined>((resolve) => {
    const conclude = (code: number | null, stoppedBy: string | null) =>
      resolve(code === 0 ? undefined : stoppedBy ? `was stopped by ${stoppedBy}` : `ended with code ${code}`);
    child.on("error", (error) => resolve(`could not be started: ${systemCause(error) ?? error.message}`));
    child
      .on("close", conclude)
      .on("exit", (code, stoppedBy) => setTimeout(conclude, LAST_WORDS_MS, code, stoppedBy).unref());
  });
  let isLate = false;
  function kill(): void {
    try {
      if (HAS_GROUPS && child.pid) process.kill(-child.pid, "SIGKILL");
      else child.kill();
    } catch {
      // It has just ended by itself.
    }
  }
  const timer = setTimeout(() => {
    isLate = true;
    kill();
  }, hookSeconds * 1000);
  signal?.addEventListener("abort", kill);
  const fault = await ended;
  clearTimeout(timer);
  signal?.removeEventListener("abort", kill);
  child.stderr?.destroy();

  if (fault === undefined) return;
  signal?.throwIfAborted();
  const subject = `The ${name} hook, ${program},`;
  if (isLate) {
    throw new TakeupError(`${subject} was stopped after ${hookSeconds} s.`, {
      cure: "Raise hookSeconds in config.json.",
    });
  }
  const lastLine = said.trim().split("\n").at(-1);
  throw new TakeupError(`${subject} ${fault}${lastLine ? `: ${lastLine}` : "."}`, { cure: "Check it in config.json." });
}
