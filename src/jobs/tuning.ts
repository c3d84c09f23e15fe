import { setFlagsFromString } from "node:v8";

/** Sets V8 up for signal processing. For the start of a process of our own. */
export function tuneEngine(): void {
  // V8 would start each kernel unoptimised and swap in better code only between calls, and some calls are long.
  setFlagsFromString("--no-liftoff");
  // Every thread compiles its JavaScript anew, and with the hot loops in kernels, inlining costs more than it saves.
  setFlagsFromString("--no-turbo-inlining");
}

/** Sets V8 up for passing bytes on, with few kernels and a small heap. */
export function tuneForRecording(): void {
  // Buffers count towards the heap's limit, so that V8 would otherwise mark all of it after every few megabytes.
  setFlagsFromString("--no-incremental-marking");
}
