import { Argument, Command } from "commander";
import { TakeupError } from "../../errors.ts";
import type { ProjectInfo } from "../../store/records.ts";
import { findServer, type RunningServer, type ServerFlag, serverOption } from "../running-server.ts";

async function idOf(server: RunningServer, project: string): Promise<string> {
  const all = await server.call<ProjectInfo[]>("/projects");
  const named = all.filter(({ name }) => name === project);
  const found = all.find(({ id }) => id === project) ?? (named.length === 1 ? named[0] : undefined);
  if (found) return found.id;
  const cause =
    named.length > 1 ? `${named.length} projects are called "${project}".` : `There is no project "${project}".`;
  throw new TakeupError(cause, { cure: "`takeup library projects` lists their ids." });
}

export function transportCommand(): Command {
  return new Command("transport")
    .description("Locate, play, record into or stop a project that is open in the studio")
    .argument("<project>", "its id, or its name")
    .addArgument(new Argument("<verb>").choices(["locate", "preload", "play", "monitor", "record", "stop"]))
    .argument("[time]", "for locate: seconds, h:mm:ss.s, or a timecode")
    .addOption(serverOption())
    .addHelpText("after", "\nExample:\n  takeup transport Concert locate 00:01:30:00 && takeup transport Concert play")
    .action(async (project: string, verb: string, at: string | undefined, flags: ServerFlag) => {
      if ((verb === "locate") !== (at !== undefined)) {
        throw new TakeupError(at === undefined ? "locate needs a time." : `${verb} takes no time.`, {
          wrongCall: true,
        });
      }
      const server = await findServer(flags);
      await server.call(`/projects/${encodeURIComponent(await idOf(server, project))}/transport`, { verb, at });
    });
}
