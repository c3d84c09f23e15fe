import { AudioWaveform, Download, Lock, LockOpen, Play, Trash2 } from "lucide-react";
import { memo } from "react";
import { useLocation } from "wouter";
import { useStore } from "zustand";
import { bytesText } from "../../../amounts.ts";
import { formatTime } from "../../../dsp/time.ts";
import type { ClipInfo } from "../../../schedule/archive/records.ts";
import type { RecordingInfo } from "../../../server/api.ts";
import { fileNameIn } from "../../../timeline/formats/lines.ts";
import { api } from "../../api.ts";
import { FailureNote } from "../../ui/failure-note.tsx";
import { IconButton } from "../../ui/icon-button.tsx";
import { Popup } from "../../ui/popup.tsx";
import { TextField } from "../../ui/text-field.tsx";
import type { Player } from "../player/player.ts";
import { useErrand } from "../queries.ts";
import { dateText, timeText } from "../times.ts";
import { Results, Troubles } from "./clip-details.tsx";
import { ClipRename } from "./clip-rename.tsx";
import { Thumbnail } from "./thumbnail.tsx";

const STATES = { open: "Recording", closed: "Finishing", done: undefined };
const PRESENCES = { there: undefined, deleted: "Its file was deleted or moved", away: "Its disk cannot be reached" };

interface Props {
  clip: ClipInfo;
  player: Player;
  zone: string;
  isChosen: boolean;
  onChoose(id: string, isChosen: boolean): void;
}

/** Of one whose disk is away, only the entry can go. */
export function deleteClip({ id, presence }: ClipInfo): Promise<unknown> {
  return api(`/clips/${id}?forget=${presence === "away"}`, { method: "DELETE" });
}

export function mayDelete(clip: ClipInfo): boolean {
  return clip.state === "done" && !clip.protected;
}

export const ClipRow = memo(function ClipRow({ clip, player, zone, isChosen, onChoose }: Props) {
  const { id, path, signal, state, presence } = clip;
  const { ask, failure } = useErrand();
  const [, navigate] = useLocation();
  const isCurrent = useStore(player.store, ({ stretch }) => stretch?.clip.id === id);
  const [startMs, endMs] = [Date.parse(clip.start), Date.parse(clip.end)];
  const name = fileNameIn(path);
  const isThere = presence === "there";
  const change = (body: Partial<ClipInfo>) => ask(() => api(`/clips/${id}`, { method: "PATCH", body }));
  const edit = async () =>
    navigate(`/edit/${(await api<RecordingInfo>(`/clips/${id}/library`, { method: "POST" })).id}`);
  return (
    <li className="archive-clip" aria-current={isCurrent}>
      <input
        type="checkbox"
        aria-label={`Choose ${name}`}
        checked={isChosen}
        disabled={!mayDelete(clip)}
        onChange={({ target }) => onChoose(id, target.checked)}
      />
      <button
        type="button"
        className="archive-thumbnail"
        aria-label={`Play ${name}`}
        disabled={!isThere}
        onClick={() => player.go(startMs, 1)}
      >
        {signal.picture && isThere && clip.bytes > 0 && clip.seconds >= (state === "open" ? 3 : 0) ? (
          <Thumbnail clip={id} />
        ) : (
          <Play aria-hidden />
        )}
      </button>
      <div className="grow">
        <p className="clipped" title={`${dateText(startMs, zone)} to ${dateText(endMs, zone)}`}>
          <strong>
            {timeText(startMs, zone)}–{timeText(endMs, zone)}
          </strong>{" "}
          {clip.title}
        </p>
        <p className="clipped faint" title={clip.sharedPath ?? path}>
          {formatTime(clip.seconds, 0)} · {bytesText(clip.bytes)} · {name}
        </p>
        <p className="archive-state">{STATES[state] ?? PRESENCES[presence]}</p>
      </div>
      <div className="archive-clip-rest">
        <div className="row">
          <TextField
            className="grow"
            aria-label={`Description of ${name}`}
            placeholder="Description"
            value={clip.description ?? ""}
            onCommit={(description) => change({ description })}
          />
          <ClipRename clip={clip} />
          <IconButton
            icon={clip.protected ? Lock : LockOpen}
            label={`Protect ${name}`}
            aria-pressed={clip.protected}
            onClick={() => change({ protected: !clip.protected })}
          />
          {isThere && (
            <a
              className="button quiet icon"
              href={`/api/clips/${id}/file`}
              aria-label={`Download ${name}`}
              title={`Download ${name}`}
              download
            >
              <Download aria-hidden />
            </a>
          )}
          <IconButton
            icon={AudioWaveform}
            label={`Open ${name} in the editor`}
            disabled={!isThere || !signal.sound || state === "open"}
            onClick={() => ask(edit)}
          />
          <Popup
            label="Delete"
            trigger={<IconButton icon={Trash2} label={`Delete ${name}`} disabled={!mayDelete(clip)} />}
          >
            <p>
              {presence === "away"
                ? "The archive forgets it. Its file stays on that disk."
                : `This deletes ${name} for good. What its recipe made stays.`}
            </p>
            <button type="button" className="primary" onClick={() => ask(() => deleteClip(clip))}>
              {presence === "away" ? "Forget it" : "Delete for good"}
            </button>
          </Popup>
        </div>
        <FailureNote failure={failure} />
        <Troubles clip={clip} />
        <Results clips={[clip]} />
      </div>
    </li>
  );
});
