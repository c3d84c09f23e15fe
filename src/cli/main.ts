#!/usr/bin/env node
import { createRequire } from "node:module";

// A reader that has seen enough, as `head` does, or a terminal that was closed, is no failure of the work.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE" && !(error.code === "EIO" && stream.isTTY)) throw error;
  });
}

const { run }: typeof import("./program.ts") =
  process.argv[2] === "record" ? createRequire(import.meta.url)("#record") : await import("./program.ts");
process.exitCode = await run(process.argv.slice(2));
