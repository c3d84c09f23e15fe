import { MASTER } from "../../../timeline/automation/lane.ts";
import { once } from "../commands/command.ts";
import { useSettings } from "../settings.ts";
import { autoLevel } from "./auto-level.ts";
import { showInserts } from "./inserts.tsx";
import { useConsole } from "./settings.ts";

const isShown = () => useSettings.getState().bottomPanel === "console";
const isCompact = () => useConsole.getState().isCompact;

export const CONSOLE = {
  console: {
    ...once("Console", ["B"], () => void useSettings.setState({ bottomPanel: isShown() ? null : "console" })),
    isOn: isShown,
  },
  compactConsole: {
    ...once("Compact strips", ["Shift+B"], () => void useConsole.setState({ isCompact: !isCompact() })),
    isOn: isCompact,
  },
  inserts: once("Inserts of the track", [], (session) => showInserts(session, session.work.getState().track ?? MASTER)),
  autoLevel: once("Level the master by what was played", [], autoLevel),
};
