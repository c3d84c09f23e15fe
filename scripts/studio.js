/** The built server and the system's Chromium, for the page's tests, benchmarks and screenshots. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { findHeadlessChromium, installHint } from "../build/media/programs.js";

const MAIN = fileURLToPath(new URL("../dist/cli/main.js", import.meta.url));

async function serve(home, port) {
  const child = spawn(process.execPath, [MAIN, "serve", "--port", port, "--json"], {
    env: { ...process.env, TAKEUP_HOME: home },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(child, "exit");
  for await (const line of createInterface(child.stdout)) return { child, exited, url: new URL(JSON.parse(line).url) };
  throw new Error("The server did not start.");
}

/** Serves the library in the folder `home`. `kill` gives it no warning, and `restart` brings back the same address. */
export async function startServer(home) {
  let running = await serve(home, "0");
  const { origin, port } = running.url;
  return {
    url: origin,
    pid: () => running.child.pid,
    async kill() {
      running.child.kill("SIGKILL");
      await running.exited;
    },
    async restart() {
      running = await serve(home, port);
    },
  };
}

/** A microphone and a camera that Chromium makes up, and leave to use them. */
const FAKE_DEVICES = ["--use-fake-device-for-media-stream", "--use-fake-ui-for-media-stream"];

export function launchChromium() {
  const executablePath = findHeadlessChromium();
  if (!executablePath) throw new Error(`Chromium is missing. ${installHint("chromium")}`);
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic", ...FAKE_DEVICES] });
}
