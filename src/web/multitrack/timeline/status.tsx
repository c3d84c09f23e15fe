import { useStore } from "zustand";
import { rangeOf, type Selection, selectedClips } from "../../../timeline/editing/selection.ts";
import type { Project } from "../../../timeline/project/project.ts";
import { countText } from "../../ui/words.ts";
import { shiftText } from "../gestures/drag.ts";
import { useProject, useProjectSession, useWork } from "../session.ts";
import { useSettings } from "../settings.ts";
import { timeText } from "../time-field.tsx";

const USUAL_HINT = "Space plays. S splits at the cursor. Ctrl+K finds any command.";

function selectionText(project: Project, selection: Selection, track: string | undefined): string {
  const trackName = (id?: string) => project.tracks.find((one) => one.id === id)?.name;
  const { start, end, tracks } = rangeOf(project, selection);
  const clips = selectedClips(project, selection);
  if (tracks.length === 0) return trackName(track) ?? "";
  const what =
    selection.kind === "range" ? "Range" : clips.length === 1 ? clips[0].name : countText(clips.length, "clip");
  const where = tracks.length === 1 ? trackName(tracks[0]) : countText(tracks.length, "track");
  return `${what} on ${where} · ${timeText(start, project)} – ${timeText(end, project)}`;
}

/** Read out as it changes, for those who work by the keyboard alone. */
function Chosen() {
  const { selection, track } = useWork((work) => work);
  useSettings((settings) => settings.unit);
  return (
    <span role="status">
      {selectionText(
        useProject((project) => project),
        selection,
        track,
      )}
    </span>
  );
}

export function Status() {
  const session = useProjectSession();
  const hint = useStore(session.view, (state) => state.hint);
  const [refusal, nudging] = [useWork((work) => work.refusal), useWork((work) => work.nudging)];
  const news = nudging && `${nudging.label} ${shiftText(session, nudging.by)}. Enter keeps it, Escape takes it back.`;
  return (
    <div className="readout row">
      {refusal ? (
        <span className="refusal grow" role="alert">
          {refusal.message} {refusal.cure}
        </span>
      ) : (
        <span className={news ? "grow" : "grow faint"}>{news ?? hint ?? USUAL_HINT}</span>
      )}
      <Chosen />
    </div>
  );
}
