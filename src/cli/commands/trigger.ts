import { Argument, Command } from "commander";
import { TakeupError } from "../../errors.ts";
import type { Answer } from "../../schedule/timers/records.ts";
import { answersText } from "../../schedule/timers/words.ts";
import { count, within } from "../flag-values.ts";
import { findServer, type ServerFlag, serverOption } from "../running-server.ts";
import { type JsonFlag, print } from "./library/with-library.ts";

export function triggerCommand(): Command {
  return new Command("trigger")
    .description("Open or close a trigger's contact, for the timers that listen to it")
    .argument("<number>", "1 to 8", within(1, 8, count))
    .addArgument(new Argument("<event>").choices(["open", "close"]))
    .option("--json", "print the result as JSON")
    .addOption(serverOption())
    .action(async (number: number, event: string, flags: ServerFlag & JsonFlag) => {
      const answers = await (await findServer(flags)).call<Answer[]>(`/triggers/${number}/${event}`, {});
      print(flags, answers, answersText);
      const failure = answers.find(({ failure }) => failure)?.failure;
      if (failure) throw new TakeupError(failure);
    });
}
