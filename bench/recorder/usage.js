/** What running processes have used, as Linux tells it. */
import { readdirSync, readFileSync } from "node:fs";

const TICKS_PER_SECOND = 100;

/** A process may be gone at any moment. */
function orElse(fallback, read) {
  try {
    return read();
  } catch {
    return fallback;
  }
}

function statOf(pid) {
  const fields = orElse("", () => readFileSync(`/proc/${pid}/stat`, "latin1"))
    .replace(/.*\) /s, "")
    .split(" ");
  const [user, system, childUser, childSystem] = fields.slice(11, 15).map((ticks) => ticks / TICKS_PER_SECOND);
  return { pid: Number(pid), parent: Number(fields[1]), own: user + system, reaped: childUser + childSystem };
}

/** To the nanosecond, where the process's own count is in hundredths of a second. */
function threadSeconds(pid) {
  const secondsOf = (id) => Number.parseInt(readFileSync(`/proc/${pid}/task/${id}/schedstat`, "latin1"), 10) / 1e9;
  return orElse(0, () => readdirSync(`/proc/${pid}/task`).reduce((sum, id) => sum + secondsOf(id), 0));
}

/** The processor time of a process and all that descend from it, so far. */
export function familySeconds(pid) {
  const all = readdirSync("/proc").flatMap((name) => (/^\d+$/.test(name) ? [statOf(name)] : []));
  const secondsOf = ({ pid, own, reaped }) =>
    all
      .filter(({ parent }) => parent === pid)
      .reduce((sum, child) => sum + secondsOf(child), Math.max(own, threadSeconds(pid)) + reaped);
  return secondsOf(statOf(pid));
}

/** Of one process alone. */
export function usageOf(pid) {
  const [, kibibytes] = /VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "latin1"));
  return { seconds: statOf(pid).own, mebibytes: kibibytes / 1024, files: readdirSync(`/proc/${pid}/fd`).length };
}
