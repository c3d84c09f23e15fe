import { CalendarClock, Plus } from "lucide-react";
import { useState } from "react";
import type { TimerInfo } from "../../../schedule/timers/records.ts";
import { failureOf } from "../../api.ts";
import { FailureNote } from "../../ui/failure-note.tsx";
import { keyOf, useEntries } from "../data.ts";
import { EntryRows } from "./rows.tsx";
import { SelectionBar } from "./selection-bar.tsx";
import "./list.css";

interface Props {
  list: "coming" | "past" | "deleted";
  timers: TimerInfo[];
  onOpen(id: string, start: string): void;
  onAdd(): void;
}

const PAGE_ROWS = 200;
const NOTHING = { past: "No timer has had its time yet.", deleted: "No timer is waiting to be restored." };

function NoTimers({ onAdd }: Pick<Props, "onAdd">) {
  return (
    <div className="welcome empty">
      <CalendarClock aria-hidden />
      <h3>Record with nobody at the desk</h3>
      <p className="faint">
        A timer records a channel once, every week, or on a trigger. Give it a recipe, and the programme arrives
        restored, split and tagged. Takeup must be running, but this page need not be open.
      </p>
      <button type="button" className="primary" onClick={onAdd}>
        <Plus aria-hidden />
        Set a timer
      </button>
    </div>
  );
}

export function TimerList({ list, timers, onOpen, onAdd }: Props) {
  const { data: entries, error } = useEntries(`/timers/plan/${list}`);
  const [chosen, setChosen] = useState(new Set<string>());
  const [rows, setRows] = useState(PAGE_ROWS);
  if (!entries) return <div className="empty">{error && <FailureNote failure={failureOf(error)} />}</div>;
  if (entries.length === 0)
    return list === "coming" ? <NoTimers onAdd={onAdd} /> : <p className="empty faint">{NOTHING[list]}</p>;

  const byId = new Map(timers.map((timer) => [timer.id, timer]));
  const listed = [...new Set(entries.flatMap(({ members }) => members.map(({ timer }) => timer)))];
  const choose = (ids: string[], isChosen: boolean) =>
    setChosen(new Set(isChosen ? [...chosen, ...ids] : [...chosen].filter((id) => !ids.includes(id))));
  const selected = listed.filter((id) => chosen.has(id)).flatMap((id) => byId.get(id) ?? []);
  const merged = entries.flatMap(({ members }) => (members.length > 1 ? members.map(({ timer }) => timer) : []));

  return (
    <>
      <SelectionBar
        {...{ list, selected, merged }}
        count={listed.length}
        onChooseAll={(isChosen) => choose(listed, isChosen)}
      />
      <ul className="timer-list plain" aria-label="Timers">
        {entries.slice(0, rows).map((entry) => (
          <EntryRows key={keyOf(entry)} entry={entry} timers={byId} chosen={chosen} onChoose={choose} onOpen={onOpen} />
        ))}
        {entries.length > rows && (
          <li className="empty">
            <button type="button" onClick={() => setRows(2 * rows)}>
              Show more
            </button>
          </li>
        )}
      </ul>
    </>
  );
}
