import { Command, InvalidArgumentError } from "commander";
import { TakeupError } from "../../errors.ts";
import { STOP_SIGNALS } from "../run-job.ts";

interface Flags {
  port?: number;
  host?: string;
  open?: boolean;
  json?: boolean;
}

const REPEAT_MS = 60_000;

function port(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError("It takes 0 to 65535.");
  return Number(text);
}

function host(text: string): string {
  const bare = text.trim().replace(/^\[(.*)\]$/, "$1");
  if (bare === "") throw new InvalidArgumentError("It takes an address or a name of this machine.");
  return bare;
}

function logError(error: unknown): void {
  console.error(error instanceof TakeupError ? error.message : error);
}

/** One that comes with every piece of a stream would fill the disk with its report. */
function logUnforeseen(): (error: unknown) => void {
  let last = { text: "", atMs: 0 };
  return (error) => {
    if (String(error) === last.text && performance.now() - last.atMs < REPEAT_MS) return;
    last = { text: String(error), atMs: performance.now() };
    logError(error);
  };
}

async function openBrowser(address: string): Promise<void> {
  const { default: open } = await import("open");
  const regret = () => console.error("No browser could be opened. Open the address yourself.");
  await open(address).then((opener) => opener.on("error", regret), regret);
}

async function serveUntilStopped(flags: Flags): Promise<void> {
  const stopped = new Promise((resolve) => {
    for (const signal of STOP_SIGNALS) process.on(signal, resolve);
  });
  const { serve } = await import("../../server/serve.ts");
  const { url, token, close } = await serve({
    port: flags.port,
    host: flags.host,
    names: process.env.TAKEUP_HOSTS?.split(/[\s,]+/).filter(Boolean),
    token: process.env.TAKEUP_TOKEN || undefined,
    onError: logError,
  });
  // A fault in one channel, or anywhere else, must not end all the recordings.
  process.on("uncaughtException", logUnforeseen());
  const address = token ? `${url}/?token=${token}` : url;
  console.log(flags.json ? JSON.stringify({ url, token }) : `Takeup is at ${address}\nCtrl-C stops it.`);
  if (flags.open) await openBrowser(address);
  await stopped;
  await close();
}

export function serveCommand(): Command {
  return new Command("serve")
    .description("Serve the studio and its API")
    .option("--port <n>", "0 for any free one (default: 7833, or the next that is free)", port)
    .option("--host <address>", "any but loopback demands a token (default: 127.0.0.1)", host)
    .option("--open", "open the studio in the browser")
    .option("--json", "print the address as JSON")
    .action(serveUntilStopped);
}
