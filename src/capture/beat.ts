/**
 * The one timer of all that is recorded. Waking up costs more than most of the work that follows, so sources are read,
 * their bytes passed on and files written in one go, and nothing that has been read waits for a second timer.
 */
export const BEAT_MS = 250;

/** Sockets are read after the first, and promises settle after the second. */
const STAGES = { read: new Set<() => void>(), pass: new Set<() => void>(), write: new Set<() => void>() };

let timer: NodeJS.Timeout | undefined;

function call(listeners: Set<() => void>): void {
  for (const listener of listeners) listener();
}

function beat(): void {
  setImmediate(call, STAGES.pass);
  setImmediate(call, STAGES.write);
  call(STAGES.read);
}

/** Calls `listener` four times a second, until the returned function is called. */
export function onBeat(stage: keyof typeof STAGES, listener: () => void): () => void {
  STAGES[stage].add(listener);
  timer ??= setInterval(beat, BEAT_MS);
  return () => {
    STAGES[stage].delete(listener);
    if (Object.values(STAGES).some(({ size }) => size > 0)) return;
    clearInterval(timer);
    timer = undefined;
  };
}
