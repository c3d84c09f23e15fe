import { Command } from "commander";
import { choice } from "../flag-values.ts";
import { withJobFlags } from "../flags.ts";
import { type JobFlags, runJob } from "../run-job.ts";
import { describeAnalysis } from "../summary.ts";

export function analyzeCommand(): Command {
  const command = new Command("analyze")
    .description("Measure loudness, peaks and damage")
    .argument("<input>", "a sound file or a video")
    .addOption(choice("--only <part>", "measure one part, which is quicker", ["loudness"]));
  return withJobFlags(command).action((input: string, flags: JobFlags & { only?: "loudness" }) =>
    runJob(
      flags,
      async (job) => {
        const { analyzeFile } = await import("../../jobs/analyze.ts");
        return analyzeFile(input, { ...job, only: flags.only });
      },
      describeAnalysis,
    ),
  );
}
