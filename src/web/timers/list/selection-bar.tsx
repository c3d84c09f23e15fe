import type { TimerInfo } from "../../../schedule/timers/records.ts";
import type { TimerAction } from "../../../schedule/timers/timer.ts";
import { useWrite } from "../../shell/use-write.ts";
import { FailureNote } from "../../ui/failure-note.tsx";
import { countText } from "../../ui/words.ts";

interface Props {
  list: "coming" | "past" | "deleted";
  selected: TimerInfo[];
  /** The ids of the timers that share a recording. */
  merged: string[];
  count: number;
  onChooseAll(isChosen: boolean): void;
}

type Offer = [action: TimerAction, title: string, isOffered: boolean];

function offersFor({ list, selected, merged }: Props): Offer[] {
  if (list === "deleted")
    return [
      ["restore", "Restore", true],
      ["forget", "Delete for good", true],
    ];
  const isComing = list === "coming";
  const isOneChannel = selected.every(({ channel, trigger }) => channel === selected[0].channel && !trigger);
  return [
    ["enable", "Switch on", selected.some(({ enabled }) => !enabled)],
    ["disable", "Switch off", isComing && selected.some(({ enabled }) => enabled)],
    ["merge", "Merge", isComing && selected.length > 1 && isOneChannel],
    ["split", "Split", isComing && selected.some(({ id }) => merged.includes(id))],
    ["release", "Merge by the rules again", isComing && selected.some(({ group }) => group !== undefined)],
    ["remove", "Delete", true],
  ];
}

export function SelectionBar(props: Props) {
  const { selected, count, onChooseAll } = props;
  const { write, failure } = useWrite("timers");
  const offers = selected.length > 0 ? offersFor(props).filter(([, , isOffered]) => isOffered) : [];
  const ids = selected.map(({ id }) => id);
  return (
    <div className="timer-selection">
      <label className="row faint">
        <input
          type="checkbox"
          checked={selected.length === count}
          onChange={({ target }) => onChooseAll(target.checked)}
        />
        {selected.length > 0 ? `${selected.length} of ${countText(count, "timer")}` : countText(count, "timer")}
      </label>
      {offers.map(([action, title]) => (
        <button key={action} type="button" onClick={() => write("POST", "/timers/actions", { action, ids })}>
          {title}
        </button>
      ))}
      {selected.length > 0 && <FailureNote failure={failure} />}
    </div>
  );
}
