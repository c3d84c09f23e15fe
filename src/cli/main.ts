#!/usr/bin/env node
import { tuneEngine } from "../jobs/tuning.ts";
import { run } from "./program.ts";

// A reader that has seen enough, as `head` does, or a terminal that was closed, is no failure of the work.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE" && !(error.code === "EIO" && stream.isTTY)) throw error;
  });
}

// A recorder runs few kernels and much JavaScript, and any flag makes Node compile its own modules anew.
if (process.argv[2] !== "record") tuneEngine();
process.exitCode = await run(process.argv.slice(2));
