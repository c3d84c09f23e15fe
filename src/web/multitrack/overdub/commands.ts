import { once } from "../commands/command.ts";
import type { ProjectSession } from "../session.ts";
import { needTrack } from "../work.ts";
import { overdubOf } from "./overdub.ts";
import { inputOf, setInput } from "./settings.ts";
import { useOverdub } from "./state.ts";
import { rejectLanded } from "./takes.ts";

const isMonitoring = () => useOverdub.getState().monitored.length > 0;
const isRecording = () => useOverdub.getState().roll !== undefined;

export function toggleArm({ id }: ProjectSession, track: string): void {
  setInput(id, track, { isArmed: !inputOf(id, track).isArmed });
}

export const RECORDING = {
  arm: {
    ...once("Arm the track", ["Alt+A"], (session) => toggleArm(session, needTrack(session))),
    isOn: ({ id, work }: ProjectSession) => Boolean(inputOf(id, work.getState().track ?? "").isArmed),
  },
  monitor: {
    ...once("Monitor the inputs", ["Alt+I"], (session) => overdubOf(session).monitor(!isMonitoring())),
    isOn: isMonitoring,
  },
  record: {
    ...once("Record", ["Alt+R"], (session) =>
      isRecording() ? overdubOf(session).stop() : overdubOf(session).record({ opensInputs: true }),
    ),
    isOn: isRecording,
  },
  rejectTake: once("Reject the take", [], rejectLanded),
};
