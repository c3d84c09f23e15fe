import { spawn } from "node:child_process";

/** The pipe that it reads ends without a line only when Takeup has died. */
const WATCH = 'read -r line || kill -KILL "$1"';

/**
 * Has a process killed if this one dies before the returned function is called. A process that waits for a silent
 * source writes nothing, and so would never notice. Windows does this for every child by itself.
 */
export function tether(pid: number): () => void {
  if (process.platform === "win32") return () => {};
  const watcher = spawn("/bin/sh", ["-c", WATCH, "takeup-tether", String(pid)], {
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
  });
  watcher.on("error", () => {});
  watcher.stdin?.on("error", () => {});
  return () => void watcher.stdin?.end("\n");
}
