import { Ellipsis, Lock, Power } from "lucide-react";
import { type CSSProperties, type MouseEvent, type PointerEvent, useRef } from "react";
import { clamp } from "../../../dsp/clamp.ts";
import { changeTrack, moveTrack } from "../../../timeline/editing/tracks.ts";
import type { Project } from "../../../timeline/project/project.ts";
import { useFrames } from "../../transport/use-frames.ts";
import { IconButton } from "../../ui/icon-button.tsx";
import { playTrack } from "../commands/playing.ts";
import { switchTracks, type TrackSwitch } from "../commands/tracks.ts";
import { dragEdit, dragFrom } from "../gestures/drag.ts";
import { ArmButton } from "../overdub/buttons.tsx";
import { inkOf } from "../paint/colours.ts";
import { type ProjectSession, useProjectSession, useWork } from "../session.ts";
import { nearestTrackRow, TRACK_HEIGHTS, type TrackRow } from "../view/rows.ts";
import { currentRows } from "../view/scene.ts";
import { projectOf } from "../work.ts";
import { LaneChoice, NameField, openMenuAt } from "./head-controls.tsx";

const METER_RANGE_DB = 60;
/** A lower head has one line. */
const TWO_LINES = 54;

function Level({ track }: { track: string }) {
  const { sound } = useProjectSession();
  const bar = useRef<HTMLSpanElement>(null);
  useFrames(() => {
    const peakDb = Math.max(...sound.trackLevels(track).map((level) => level.peakDb));
    bar.current?.style.setProperty("scale", `1 ${clamp(1 + peakDb / METER_RANGE_DB, 0, 1).toFixed(2)}`);
  });
  return <span ref={bar} className="head-level" />;
}

function reorder(session: ProjectSession, { track, top }: TrackRow, event: PointerEvent): void {
  const rows = currentRows(session);
  const y = top + event.clientY - event.currentTarget.getBoundingClientRect().top;
  const step = (down: number) => {
    const index = projectOf(session).tracks.findIndex(({ id }) => id === nearestTrackRow(rows, y + down)?.track.id);
    return {
      label: "Move track",
      change: (project: Project) => moveTrack(project, track.id, index),
    };
  };
  dragFrom(event, dragEdit(session, step));
}

function resize(session: ProjectSession, { track, height: from }: TrackRow, event: PointerEvent): void {
  const heightAt = (down: number) => clamp(Math.round(from + down), TRACK_HEIGHTS.least, TRACK_HEIGHTS.most);
  event.preventDefault();
  dragFrom(
    event,
    dragEdit(session, (down: number) => ({
      label: "Track height",
      change: (project) => changeTrack(project, track.id, { height: heightAt(down) }),
    })),
  );
}

export function TrackHead({ row }: { row: TrackRow }) {
  const session = useProjectSession();
  const { track, tracks, height } = row;
  const { id, name } = track;
  const isCurrent = useWork((work) => tracks.includes(work.track ?? ""));
  const switchOf = (flag: TrackSwitch, label: string) => ({
    "aria-label": label,
    title: label,
    "aria-pressed": Boolean(track[flag]),
    "data-switch": flag,
    onClick: () => session.edit(label, (project) => switchTracks(project, tracks, flag)),
  });
  const isBlank = ({ target }: MouseEvent) => !(target as Element).closest("button, input, select, .head-resize");
  return (
    <fieldset
      className="track-head"
      aria-label={name}
      data-current={isCurrent || undefined}
      style={{ height, "--ink-of-track": inkOf(track) } as CSSProperties}
      onPointerDown={(event) => {
        session.work.setState({ track: id });
        if (event.button === 0 && isBlank(event)) reorder(session, row, event);
      }}
      onFocus={() => session.work.setState({ track: id })}
      onDoubleClick={(event) => isBlank(event) && playTrack(session)}
      onContextMenu={(event) => openMenuAt(session, "track", id, event)}
    >
      <div className="row">
        <NameField
          label="Track name"
          name={name}
          onRename={(name) => session.edit("Rename track", (project) => changeTrack(project, id, { name }))}
        />
        {tracks.length > 1 && <span className="faint">+{tracks.length - 1}</span>}
        <ArmButton track={id} />
        <button type="button" {...switchOf("muted", "Mute")}>
          M
        </button>
        <button type="button" {...switchOf("solo", "Solo")}>
          S
        </button>
      </div>
      {height >= TWO_LINES && (
        <div className="row">
          <LaneChoice track={id} />
          <IconButton icon={Power} label="Off" {...switchOf("off", "Off")} />
          <IconButton icon={Lock} label="Lock" {...switchOf("locked", "Lock")} />
          <IconButton icon={Ellipsis} label="Track menu" onClick={(event) => openMenuAt(session, "track", id, event)} />
        </div>
      )}
      <Level track={id} />
      <span className="head-resize" onPointerDown={(event) => resize(session, row, event)} />
    </fieldset>
  );
}
