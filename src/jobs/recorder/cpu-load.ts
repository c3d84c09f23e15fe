import { cpus } from "node:os";

const SHORTEST_MS = 1000;

function cpuTimes() {
  const all = cpus().map(({ times }) => times);
  const sum = (part: (times: (typeof all)[number]) => number) => all.reduce((total, times) => total + part(times), 0);
  return {
    atMs: performance.now(),
    idle: sum(({ idle }) => idle),
    busy: sum(({ user, nice, sys, irq }) => user + nice + sys + irq),
  };
}

/** Gives the share of all cores that was in use since it was last asked. Encoders are other processes, and count too. */
export function cpuGauge(): () => number {
  let before = cpuTimes();
  let load = 0;
  return () => {
    if (performance.now() - before.atMs < SHORTEST_MS) return load;
    const now = cpuTimes();
    const busy = now.busy - before.busy;
    load = busy > 0 ? busy / (busy + Math.max(0, now.idle - before.idle)) : 0;
    before = now;
    return load;
  };
}
