import { useState } from "react";
import { useStore } from "zustand";
import { declick } from "../../effects/restore/declick.ts";
import type { JobResults } from "../../server/api.ts";
import { JobProgress } from "../jobs/job-progress.tsx";
import { runJob } from "../jobs/run-job.ts";
import { useJob } from "../jobs/use-job.ts";
import { useDesk } from "../stage/desk.ts";
import { FailureNote } from "../ui/failure-note.tsx";
import { newId } from "../ui/new-id.ts";
import { ParamControl } from "../ui/param-control.tsx";
import { countText } from "../ui/words.ts";
import { CLICK_LABEL, isClickMarker, withClicksMended, withoutClickMarkers } from "./click-markers.ts";
import { inOrder } from "./markers.ts";

/** Only the severe clicks, unless the user asks for more. */
const THRESHOLD = { ...declick.params.threshold, default: 60 };

export function ClickFinder() {
  const { document, recording } = useDesk();
  const count = useStore(document, ({ edits }) => edits.markers.filter(isClickMarker).length);
  const [threshold, setThreshold] = useState(THRESHOLD.default);
  const job = useJob<JobResults["clicks"]>();
  const { change } = document.getState();
  const choose = (value: unknown) => setThreshold(Number(value ?? THRESHOLD.default));

  function mark({ clicks }: JobResults["clicks"]) {
    if (clicks.length === 0 && count === 0) return;
    const found = clicks.map((span) => ({ ...span, id: newId(), label: CLICK_LABEL }));
    change("Find clicks", (edits) => ({
      ...edits,
      markers: inOrder([...withoutClickMarkers(edits).markers, ...found]),
    }));
  }

  function find() {
    job.start((watch) => runJob({ kind: "clicks", recording: recording.id, threshold }, watch), mark);
  }

  return (
    <section>
      <h2>Clicks</h2>
      <ParamControl name="threshold" param={THRESHOLD} value={threshold} onTrial={choose} onChange={choose} />
      <div className="row">
        <button type="button" className="grow" onClick={job.isRunning ? job.cancel : find}>
          {job.isRunning ? "Cancel" : "Find clicks"}
        </button>
        <button type="button" disabled={count === 0} onClick={() => change("Mend clicks", withClicksMended)}>
          Mend {countText(count, "click")}
        </button>
        <button type="button" disabled={count === 0} onClick={() => change("Unmark clicks", withoutClickMarkers)}>
          Unmark
        </button>
      </div>
      {job.isRunning && <JobProgress progress={job.progress} />}
      {job.result?.clicks.length === 0 && <p className="faint">None stands out so far. Lower the threshold.</p>}
      {job.result?.hasMore && (
        <p className="faint">Only the first are marked. Raise the threshold, or put Declick in the rack.</p>
      )}
      <FailureNote failure={job.failure} />
    </section>
  );
}
