import { LocateFixed, Plus, Trash2 } from "lucide-react";
import { useEffect, useMemo } from "react";
import { changeMarker, type MarkerChanges, removeMarkers, trackMarkers } from "../../../timeline/editing/markers.ts";
import type { ProjectMarker } from "../../../timeline/project/project.ts";
import { IconButton } from "../../ui/icon-button.tsx";
import { TextField } from "../../ui/text-field.tsx";
import { useRowWindow } from "../../ui/use-row-window.ts";
import { setMarker } from "../commands/markers.ts";
import { useProject, useProjectSession, useWork } from "../session.ts";
import { TimeField } from "../time-field.tsx";
import { goTo } from "../view/navigate.ts";
import { cursorOf } from "../work.ts";
import { MarkerDetails, Slots } from "./marker-details.tsx";
import "./panels.css";

function MarkerRow({ marker, title }: { marker: ProjectMarker; title: string }) {
  const session = useProjectSession();
  const isChosen = useWork((work) => work.marker === marker.id);
  const { id, at, end, label, slot } = marker;
  const name = label || title;
  const change = (step: string, changes: MarkerChanges) =>
    session.edit(step, (project) => changeMarker(project, id, changes));
  return (
    <li className="row" data-chosen={isChosen || undefined} onFocus={() => session.work.setState({ marker: id })}>
      <IconButton icon={LocateFixed} label={`Go to ${name}`} onClick={() => goTo(session, at)} />
      <TimeField
        aria-label={`Time of ${name}`}
        value={at}
        onCommit={(to) => change("Move marker", { at: to, end: end && end + to - at })}
      />
      <TextField
        className="grow"
        aria-label={`Name of ${name}`}
        placeholder={title}
        value={label}
        onCommit={(text) => change("Rename marker", { label: text })}
      />
      <span className="row-figure">
        {[label && marker.kind !== "mark" && title, slot && `#${slot}`].filter(Boolean).join(" ")}
      </span>
      <IconButton
        icon={Trash2}
        label={`Delete ${name}`}
        onClick={() => session.edit("Delete marker", (project) => removeMarkers(project, [id]))}
      />
    </li>
  );
}

export function MarkerList() {
  const session = useProjectSession();
  const [project, current] = [useProject((whole) => whole), useWork((work) => work.marker)];
  const markers = useMemo(() => project.markers.toSorted((a, b) => a.at - b.at), [project.markers]);
  const { first, end, padding, scroller, reveal } = useRowWindow(markers.length);
  const row = markers.findIndex(({ id }) => id === current);
  useEffect(() => reveal(row), [row, reveal]);
  const tracks = trackMarkers(project);
  const titleOf = (marker: ProjectMarker) =>
    ({ mark: "Mark", pause: "Pause", track: `Track ${tracks.indexOf(marker) + 1}` })[marker.kind];

  return (
    <>
      <div className="row panel-tools">
        {Object.entries({ mark: "Mark", track: "Track", pause: "Pause" }).map(([kind, title]) => (
          <button
            key={kind}
            type="button"
            aria-label={`Add a ${kind === "mark" ? kind : `${kind} marker`}`}
            onClick={() => setMarker(session, { kind: kind as ProjectMarker["kind"], at: cursorOf(session) })}
          >
            <Plus aria-hidden />
            {title}
          </button>
        ))}
      </div>
      <div className="panel-rows marker-rows" {...scroller}>
        {markers.length === 0 && (
          <p className="empty faint">A mark names a place. A track marker starts a track of the album.</p>
        )}
        <ol className="plain" aria-label="Markers" style={padding}>
          {markers.slice(first, end).map((marker) => (
            <MarkerRow key={marker.id} marker={marker} title={titleOf(marker)} />
          ))}
        </ol>
      </div>
      {row >= 0 && <MarkerDetails marker={markers[row]} />}
      <Slots />
    </>
  );
}
