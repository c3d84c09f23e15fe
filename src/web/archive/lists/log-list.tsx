import { useState } from "react";
import type { LogEntry } from "../../../schedule/archive/clip.ts";
import { failureOf } from "../../api.ts";
import { FailureNote } from "../../ui/failure-note.tsx";
import { useLog } from "../queries.ts";
import { timeText } from "../times.ts";
import type { ListProps } from "./clip-list.tsx";

const TROUBLES: LogEntry["kind"][] = [
  "gap",
  "silence",
  "dropped",
  "space",
  "missed",
  "conflict",
  "recovered",
  "clock",
  "failure",
];

export function LogList({ player, channel: { name, zone }, day }: ListProps) {
  const [isOfAll, setOfAll] = useState(false);
  const [isTroublesOnly, setTroublesOnly] = useState(false);
  const { data: log, error } = useLog(isOfAll ? undefined : name, day);
  const entries = log?.filter(({ kind }) => !isTroublesOnly || TROUBLES.includes(kind));
  return (
    <>
      <div className="archive-list-head row">
        <label className="row">
          <input type="checkbox" checked={isTroublesOnly} onChange={() => setTroublesOnly(!isTroublesOnly)} />
          Only troubles
        </label>
        <label className="row">
          <input type="checkbox" checked={isOfAll} onChange={() => setOfAll(!isOfAll)} />
          All channels
        </label>
      </div>
      {error && <FailureNote failure={failureOf(error)} />}
      {entries?.length === 0 && <p className="empty faint">The log has nothing of this on this day.</p>}
      <ul className="archive-log plain" aria-label="Log">
        {entries?.map(({ id, kind, at, channel, message }) => (
          <li key={id} data-trouble={TROUBLES.includes(kind) || undefined}>
            <button type="button" className="quiet" title="Go there" onClick={() => player.go(Date.parse(at))}>
              {timeText(Date.parse(at), zone)}
            </button>
            <p>
              {isOfAll && channel && <strong>{channel} </strong>}
              {message}
            </p>
          </li>
        ))}
      </ul>
    </>
  );
}
