import { useCallback, useState } from "react";
import { bytesText } from "../../../amounts.ts";
import type { Period } from "../../../schedule/timers/period.ts";
import { failureOf } from "../../api.ts";
import { FailureNote } from "../../ui/failure-note.tsx";
import { Popup } from "../../ui/popup.tsx";
import { countText } from "../../ui/words.ts";
import type { Player, Tuning } from "../player/player.ts";
import { useClips, useErrand } from "../queries.ts";
import { ClipRow, deleteClip, mayDelete } from "./clip-row.tsx";

const PAGE_ROWS = 100;

export interface ListProps {
  player: Player;
  channel: Tuning;
  day: Period;
}

export function ClipList({ player, channel, day }: ListProps) {
  const { data: clips, error } = useClips(channel.name, day);
  const { ask, failure } = useErrand();
  const [rows, setRows] = useState(PAGE_ROWS);
  const [ids, setIds] = useState<string[]>([]);
  const choose = useCallback(
    (id: string, isChosen: boolean) => setIds((all) => (isChosen ? [...all, id] : all.filter((one) => one !== id))),
    [],
  );
  if (!clips) return <div className="empty">{error && <FailureNote failure={failureOf(error)} />}</div>;
  if (clips.length === 0) return <p className="empty faint">Nothing was recorded on this day.</p>;
  const deletable = clips.filter(mayDelete);
  const chosen = deletable.filter(({ id }) => ids.includes(id));

  async function deleteChosen() {
    for (const clip of chosen) await deleteClip(clip);
  }

  return (
    <>
      <div className="archive-list-head row">
        <input
          type="checkbox"
          aria-label="Choose all that can be deleted"
          checked={chosen.length > 0 && chosen.length === deletable.length}
          onChange={({ target }) => setIds(target.checked ? deletable.map(({ id }) => id) : [])}
        />
        <span className="faint grow">
          {countText(clips.length, "clip")}, {bytesText(clips.reduce((sum, { bytes }) => sum + bytes, 0))}
        </span>
        {chosen.length > 0 && (
          <Popup label="Delete" trigger={<button type="button">Delete {countText(chosen.length, "clip")}</button>}>
            <p>This deletes their files for good. What their recipes made stays.</p>
            <button type="button" className="primary" onClick={() => ask(deleteChosen)}>
              Delete for good
            </button>
          </Popup>
        )}
      </div>
      <FailureNote failure={failure} />
      <ul className="plain" aria-label="Clips">
        {clips
          .toReversed()
          .slice(0, rows)
          .map((clip) => (
            <ClipRow
              key={clip.id}
              clip={clip}
              player={player}
              zone={channel.zone}
              isChosen={chosen.includes(clip)}
              onChoose={choose}
            />
          ))}
      </ul>
      {clips.length > rows && (
        <button type="button" className="quiet archive-more" onClick={() => setRows(rows + PAGE_ROWS)}>
          Show earlier ones
        </button>
      )}
    </>
  );
}
