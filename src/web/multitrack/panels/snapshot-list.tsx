import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Trash2 } from "lucide-react";
import { useState } from "react";
import type { Snapshot, SnapshotInfo } from "../../../server/api.ts";
import { paste } from "../../../timeline/editing/paste.ts";
import { api, failureOf } from "../../api.ts";
import { read } from "../../shell/queries.ts";
import { useWrite } from "../../shell/use-write.ts";
import { FailureNote } from "../../ui/failure-note.tsx";
import { IconButton } from "../../ui/icon-button.tsx";
import { Popup, PopupChoice } from "../../ui/popup.tsx";
import { TextField } from "../../ui/text-field.tsx";
import { countText, instantText, soundText } from "../../ui/words.ts";
import { CommandButton } from "../commands/command-button.ts";
import { type ProjectSession, useProjectSession } from "../session.ts";
import { editMode } from "../settings.ts";
import { cursorOf, editAndSelect, projectOf } from "../work.ts";
import "./panels.css";

async function insert(session: ProjectSession, { id, name }: SnapshotInfo): Promise<void> {
  const destination = {
    at: cursorOf(session),
    track: session.work.getState().track ?? projectOf(session).tracks.at(0)?.id,
  };
  const snapshot = await api<Snapshot>(`/snapshots/${id}`);
  editAndSelect(session, `Insert ${name}`, (project) => paste(project, snapshot.project, destination, editMode()));
}

export function SnapshotList() {
  const session = useProjectSession();
  const [search, setSearch] = useState("");
  const listing = read<SnapshotInfo[]>("library", `/snapshots?${new URLSearchParams({ search })}`);
  const { data: snapshots, error } = useQuery({ ...listing, placeholderData: keepPreviousData });
  const { write, failure } = useWrite("library");
  return (
    <>
      <div className="row panel-tools">
        <input
          type="search"
          aria-label="Search the snapshots"
          placeholder="Search"
          onChange={({ target }) => setSearch(target.value)}
        />
        <CommandButton command="saveSnapshot" />
      </div>
      <FailureNote failure={error ? failureOf(error) : failure} />
      {snapshots?.length === 0 && (
        <p className="empty faint">
          {search ? "No snapshot has those words." : "Save a selection here to use it again in any project."}
        </p>
      )}
      <ul className="plain panel-rows snapshot-rows" aria-label="Snapshots" hidden={!snapshots?.length}>
        {snapshots?.map((snapshot) => {
          const { id, name, format, tracks, clips, created } = snapshot;
          return (
            <li key={id} className="row">
              <button
                type="button"
                aria-label={`Insert ${name}`}
                title="At the cursor, from the current track down"
                onClick={() => insert(session, snapshot).catch(session.refuse)}
              >
                Insert
              </button>
              <TextField
                aria-label={`Name of ${name}`}
                value={name}
                onCommit={(text) => write("PATCH", `/snapshots/${id}`, { name: text })}
              />
              <span className="grow clipped faint">
                {[soundText(format), countText(tracks, "track"), countText(clips, "clip"), instantText(created)].join(
                  " · ",
                )}
              </span>
              <Popup label="Delete the snapshot" trigger={<IconButton icon={Trash2} label={`Delete ${name}`} />}>
                <PopupChoice
                  title="Delete it for good"
                  about="This cannot be undone."
                  onChoose={() => write("DELETE", `/snapshots/${id}`)}
                />
              </Popup>
            </li>
          );
        })}
      </ul>
    </>
  );
}
