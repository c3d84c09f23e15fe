import { Circle, Mic } from "lucide-react";
import { CommandButton } from "../commands/command-button.ts";
import { useProjectSession } from "../session.ts";
import { toggleArm } from "./commands.ts";
import { useInputs } from "./settings.ts";
import { useOverdub } from "./state.ts";

export function ArmButton({ track }: { track: string }) {
  const session = useProjectSession();
  const isArmed = useInputs(({ inputs }) => Boolean(inputs[session.id]?.[track]?.isArmed));
  const isRecording = useOverdub(({ roll }) => roll !== undefined);
  return (
    <button
      type="button"
      aria-label="Arm"
      title="Arm for recording"
      aria-pressed={isArmed}
      data-switch="armed"
      disabled={isRecording}
      onClick={() => toggleArm(session, track)}
    >
      R
    </button>
  );
}

export function RecordButtons() {
  const { monitored, roll } = useOverdub();
  return (
    <div className="row record-buttons">
      <CommandButton command="monitor" icon={Mic} aria-pressed={monitored.length > 0} />
      <CommandButton command="record" icon={Circle} aria-pressed={roll !== undefined} data-record />
    </div>
  );
}
