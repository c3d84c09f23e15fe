import { FileDown, ListMusic, X } from "lucide-react";
import { useEffect, useEffectEvent } from "react";
import { cueOfAlbum } from "../../timeline/formats/cue/album.ts";
import { formatCue } from "../../timeline/formats/cue/format.ts";
import { labelsOfAlbum } from "../../timeline/formats/label-markers.ts";
import { formatLabels } from "../../timeline/formats/labels.ts";
import { JobProgress } from "../jobs/job-progress.tsx";
import { downloadText } from "../text-file.ts";
import { FailureNote } from "../ui/failure-note.tsx";
import { IconButton } from "../ui/icon-button.tsx";
import { Popup, PopupChoice } from "../ui/popup.tsx";
import { countText } from "../ui/words.ts";
import { DiscGauge } from "./disc-gauge.tsx";
import { Hints } from "./hints.tsx";
import { choose, useAlbumHost } from "./host.ts";
import { LookUp } from "./look-up.tsx";
import { TrackTable } from "./track-table.tsx";
import { type Finder, useFinder } from "./use-finder.ts";

function Lists() {
  const { album, name, refuse } = useAlbumHost();

  function downloadCue() {
    try {
      downloadText(formatCue(cueOfAlbum(album, `${name}.wav`)), `${name}.cue`);
    } catch (error) {
      refuse(error);
    }
  }

  const label = "Download a cue sheet or labels";
  const downloadLabels = () => downloadText(formatLabels(labelsOfAlbum(album)), `${name}.txt`);
  return (
    <Popup label={label} trigger={<IconButton icon={FileDown} label={label} disabled={album.tracks.length === 0} />}>
      <PopupChoice title="Cue sheet" about={`For the whole sound, as ${name}.wav`} onChoose={downloadCue} />
      <PopupChoice title="Labels" about="For Audacity" onChoose={downloadLabels} />
    </Popup>
  );
}

function Findings({ finder: { job, warnings, dismiss } }: { finder: Finder }) {
  if (job.isRunning) {
    return (
      <div className="row album-note">
        <JobProgress progress={job.progress} />
        <button type="button" onClick={job.cancel}>
          Cancel
        </button>
      </div>
    );
  }
  if (warnings.length === 0) return <FailureNote failure={job.failure} />;
  return (
    <div className="row album-note" role="status">
      <p>{warnings.join(" ")}</p>
      <IconButton icon={X} label="Dismiss" onClick={dismiss} />
    </div>
  );
}

export function Tracks({ findsAtOnce }: { findsAtOnce: boolean }) {
  const { tracks } = useAlbumHost().album;
  const finder = useFinder();
  const open = useEffectEvent(() => findsAtOnce && finder.find());
  useEffect(() => {
    open();
    return () => choose(undefined);
  }, []);
  const doubts = tracks.filter(({ isDoubtful }) => isDoubtful).length;
  return (
    <section className="album-tracks" aria-label="Tracks">
      <div className="row album-head">
        <h2 className="grow">
          {countText(tracks.length, "track")}
          {doubts > 0 && `, ${doubts} to check`}
        </h2>
        <Hints finder={finder} />
        <LookUp finder={finder} />
        <Lists />
      </div>
      <Findings finder={finder} />
      {tracks.length > 0 ? (
        <TrackTable />
      ) : (
        <div className="empty">
          <ListMusic aria-hidden />
          {!finder.job.isRunning && <p className="faint">No tracks yet. Find them, or mark where each one starts.</p>}
        </div>
      )}
      <DiscGauge />
    </section>
  );
}
